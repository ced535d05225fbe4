package store

import (
	"slices"

	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// An element or a doctype owns a range of Attrs, its records. If package tag has no ID for its
// name, the first is a name record, whose key is that name. The others are its attributes, and
// Node.Content is their range. No other file knows where the name record stands.

// HasName reports whether n is an element or a doctype.
func (n *Node) HasName() bool { return n.Kind == Element || n.Kind == Doctype }

// Is reports whether n is the HTML element with the given tag, which is not Unknown.
func (n *Node) Is(id tag.ID) bool { return n.Tag == id && n.Namespace == tag.InHTML }

// IsTemplate reports whether n is an HTML template. The store keeps a template's content as
// its children, but to a browser that content is a separate tree.
func (n *Node) IsTemplate() bool { return n.Is(tag.Template) }

// nameIndex returns the index of the name record that goes with a range of attributes.
func nameIndex(attrs Span) uint32 { return attrs.Start - 1 }

// NameRecord returns the record that holds an Unknown tag's name, and no value. A parser
// appends it just before the tag's attributes.
func NameRecord(name Span) Attr { return Attr{Key: name} }

// NameOf returns where the name of an Unknown tag is stored, given the range of its attributes.
func (t *Tree) NameOf(attrs Span) *Span { return &t.Attrs[nameIndex(attrs)].Key }

// Name returns the name of an element or a doctype.
func (t *Tree) Name(n *Node) string {
	if n.Tag != tag.Unknown {
		return n.Tag.Name()
	}
	return t.String(*t.NameOf(n.Content))
}

// Atom returns the atom of an element's name.
func (t *Tree) Atom(n *Node) atom.Atom {
	if n.Tag != tag.Unknown || n.Kind != Element {
		return n.Tag.Atom()
	}
	return atom.Lookup([]byte(t.Name(n)))
}

// Attributes returns the attributes of an element or a doctype.
func (t *Tree) Attributes(n *Node) []Attr { return t.Attrs[n.Content.Start:n.Content.End] }

// Value returns the value of the attribute among attrs that has exactly the given name.
func (t *Tree) Value(attrs []Attr, name string) (value string, ok bool) {
	for _, a := range attrs {
		if a.Key.Len() == len(name) && t.String(a.Key) == name {
			return t.String(a.Value), true
		}
	}
	return "", false
}

// AppendRecords appends all the records of n, an element or a doctype of t, to dst. It also
// returns the Content that a copy of n has there. The spans of text are still those of t.
func (t *Tree) AppendRecords(dst []Attr, n *Node) ([]Attr, Span) {
	first := n.Content.Start
	if n.Tag == tag.Unknown {
		first = nameIndex(n.Content)
	}
	dst = append(dst, t.Attrs[first:n.Content.End]...)
	return dst, SpanOf(len(dst)-n.Content.Len(), len(dst))
}

// Extract returns a copy of some nodes, and the records that the copy refers to.
// The spans of text and the links are still those of t.
func (t *Tree) Extract(nodes []Node) ([]Node, []Attr) {
	nodes = slices.Clone(nodes)
	var attrs []Attr
	for i := range nodes {
		if n := &nodes[i]; n.HasName() {
			attrs, n.Content = t.AppendRecords(attrs, n)
		}
	}
	return nodes, attrs
}
