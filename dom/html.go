package dom

import (
	"errors"
	"io"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
)

// InnerHTML returns the node's children as a browser's innerHTML getter writes
// them: <br> has no slash, U+00A0 is &nbsp;, and quotes in text stay as they are.
// The text of a noscript element is written as it was parsed: raw, or escaped if
// scripting was disabled. Inside a template it is always escaped, as in a browser.
//
// It differs from a browser only to keep text from becoming markup. It escapes
// a '<' or '>' in a comment or in raw text that would end it, or an ancestor such
// as noscript, in the wrong place. In a style, a script or the like that has an
// SVG or MathML ancestor, it escapes each '<' that could start a tag.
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
func (n Node) WriteInnerHTML(w io.Writer) error { return n.write(serialize.Inner, w) }

// WriteOuterHTML writes [Node.OuterHTML] to w, in large pieces.
func (n Node) WriteOuterHTML(w io.Writer) error { return n.write(serialize.Outer, w) }

// HTMLNode returns a copy of the node and all below it, for libraries that take
// an *html.Node. The copy has no parent or siblings, the caller may edit it, and it
// shares no memory with the tree. Its nodes are one block, so keeping one keeps the
// rest alive. For the zero Node the result is a node of the type html.ErrorNode.
func (n Node) HTMLNode() *html.Node {
	if n.tree == nil {
		return new(html.Node)
	}
	return n.tree.HTMLNode(n.index)
}

// A serializer is serialize.Inner or serialize.Outer.
type serializer func(io.Writer, *store.Tree, uint32) (string, error)

var errNilWriter = errors.New("htmlfast: the writer is nil")

func (n Node) write(part serializer, w io.Writer) error {
	if w == nil {
		return errNilWriter
	}
	_, err := n.serialize(part, w)
	return err
}

func (n Node) serialize(part serializer, w io.Writer) (string, error) {
	if n.tree == nil {
		return "", nil
	}
	return part(w, n.tree, n.index)
}
