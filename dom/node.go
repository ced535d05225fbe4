package dom

import (
	"iter"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A Node is a small value that refers to one node of a [Tree], and is valid as
// long as the tree is. Two Nodes are equal if they refer to the same node.
//
// The zero Node refers to nothing: it has the type html.ErrorNode, and no name,
// content or relatives.
type Node struct {
	tree  *store.Tree
	index uint32
}

var nothing = store.Node{Offset: store.NoOffset}

func (n Node) record() *store.Node {
	if n.tree == nil {
		return &nothing
	}
	return &n.tree.Nodes[n.index]
}

// Type returns the node's type.
func (n Node) Type() html.NodeType { return html.NodeType(n.record().Kind) }

// Name returns an element's tag name, or "" for any other node. It is in lower
// case, but for the SVG names that have capitals.
func (n Node) Name() string {
	if r := n.record(); r.Kind == store.Element {
		return n.tree.Name(r)
	}
	return ""
}

// Atom returns the atom of an element's name, or 0 if there is none.
func (n Node) Atom() atom.Atom { return n.tree.Atom(n.record()) }

// Namespace returns "svg" or "math" for those elements, and otherwise "".
func (n Node) Namespace() string { return n.record().Namespace.String() }

// Data returns what html.Node.Data holds: the text of a text node or a comment,
// or the name of an element or a doctype.
func (n Node) Data() string {
	switch r := n.record(); {
	case r.Kind == store.Text, r.Kind == store.Comment:
		return n.tree.String(r.Content)
	case r.HasName():
		return n.tree.Name(r)
	}
	return ""
}

func (n Node) attributes() []store.Attr {
	if r := n.record(); r.HasName() {
		return n.tree.Attributes(r)
	}
	return nil
}

// Attr returns the value of an attribute, and whether the node has it. The name
// is as written in HTML, in any case: "href", "viewBox", "xlink:href".
func (n Node) Attr(name string) (value string, ok bool) {
	for _, a := range n.attributes() {
		if a.Key.Len() == len(name) && ascii.EqualFold(n.tree.String(a.Key), name) {
			return n.tree.String(a.Value), true
		}
	}
	return "", false
}

// Attrs iterates over the node's attributes, in x/net/html's order.
func (n Node) Attrs() iter.Seq[html.Attribute] {
	return func(yield func(html.Attribute) bool) {
		for _, a := range n.attributes() {
			if !yield(n.tree.Attribute(a, n.record().Namespace)) {
				return
			}
		}
	}
}

// Parent returns the node's parent. The document node has none.
func (n Node) Parent() (parent Node, ok bool) {
	if n.index == 0 {
		return Node{}, false
	}
	return Node{n.tree, n.record().Parent}, true
}

// Children iterates over the node's children.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i, end := n.index+1, n.record().End; i < end; i = n.tree.Nodes[i].End {
			if !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Descendants iterates over all nodes below n, in document order.
func (n Node) Descendants() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i, end := n.index+1, n.record().End; i < end; i++ {
			if !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Text returns the text nodes at and below n, joined. Like textContent in a
// browser it includes the text of script and style elements.
func (n Node) Text() string {
	if n.tree == nil {
		return ""
	}
	subtree := n.tree.Nodes[n.index:n.record().End]
	size, last := 0, store.Span{}
	for i := range subtree {
		if subtree[i].Kind == store.Text {
			last = subtree[i].Content
			size += last.Len()
		}
	}
	if size == last.Len() {
		return n.tree.String(last)
	}
	var text strings.Builder
	text.Grow(size)
	for i := range subtree {
		if subtree[i].Kind == store.Text {
			text.WriteString(n.tree.String(subtree[i].Content))
		}
	}
	return text.String()
}

// Offset returns the byte of the source at which the node starts: the '<' of an
// element, a comment or a doctype, or the first byte of text.
//
// It reports false for the document node, for an element that the parser implied
// or cloned, and for every node of a tree that came from the fallback.
func (n Node) Offset() (offset int, ok bool) {
	if r := n.record(); r.Offset != store.NoOffset {
		return int(r.Offset), true
	}
	return 0, false
}

// Position returns the line and column of [Node.Offset], both counted from 1.
// LF, CR and CRLF each end a line, and columns count characters, not bytes.
func (n Node) Position() (line, column int, ok bool) {
	offset, ok := n.Offset()
	if !ok {
		return 0, 0, false
	}
	line, column = n.tree.Position(offset)
	return line, column, true
}
