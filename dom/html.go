package dom

import (
	"io"

	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
)

// InnerHTML returns the node's children as a browser's innerHTML getter writes
// them: <br> has no slash, U+00A0 is &nbsp;, and quotes in text stay as they are.
// The text of a noscript element is written as it was parsed: raw, or escaped if
// scripting was disabled.
//
// It differs from a browser only to keep text from becoming markup. It escapes
// the '>' that would end a comment early, the '<' that would end a script, a
// style or the like early, and the text of such an element where a parser would
// take it for SVG or MathML.
func (n Node) InnerHTML() string {
	text, _ := n.serialize(serialize.Inner, nil) // Only an io.Writer can fail.
	return text
}

// OuterHTML is [Node.InnerHTML] for the node itself. For the document node the
// two are the same.
func (n Node) OuterHTML() string {
	text, _ := n.serialize(serialize.Outer, nil) // Only an io.Writer can fail.
	return text
}

// WriteInnerHTML writes [Node.InnerHTML] to w, in large pieces.
func (n Node) WriteInnerHTML(w io.Writer) error {
	_, err := n.serialize(serialize.Inner, w)
	return err
}

// WriteOuterHTML writes [Node.OuterHTML] to w, in large pieces.
func (n Node) WriteOuterHTML(w io.Writer) error {
	_, err := n.serialize(serialize.Outer, w)
	return err
}

func (n Node) serialize(part func(io.Writer, *store.Tree, uint32) (string, error), w io.Writer) (string, error) {
	if n.tree == nil {
		return "", nil
	}
	return part(w, n.tree, n.index)
}
