package store

import (
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// Attribute returns a in x/net/html's form, for an element in the namespace ns.
func (t *Tree) Attribute(a Attr, ns tag.Namespace) html.Attribute {
	attr := html.Attribute{Key: t.String(a.Key), Val: t.String(a.Value)}
	if ns != tag.InHTML {
		attr.Namespace, attr.Key = tag.SplitAttribute(attr.Key)
	}
	return attr
}

// The html.Nodes that the functions below return share no memory with t.

// HTMLNode returns the subtree of a node as linked html.Nodes. Its root has no
// parent or siblings.
func (t *Tree) HTMLNode(index uint32) *html.Node {
	nodes := make([]html.Node, t.Nodes[index].End-index)
	if index == 0 {
		nodes[0].Type = html.DocumentNode
		t.fill(&nodes[0], nodes[1:], 1)
	} else {
		t.fill(nil, nodes, index)
	}
	return &nodes[0]
}

// SetHTMLChildren makes the children of the document node those of parent,
// which has none.
func (t *Tree) SetHTMLChildren(parent *html.Node) {
	t.fill(parent, make([]html.Node, len(t.Nodes)-1), 1)
}

// HTMLFragment returns the children of the document node, each without a parent
// or siblings.
func (t *Tree) HTMLFragment() []*html.Node {
	count := 0
	for i := 1; i < len(t.Nodes); i = int(t.Nodes[i].End) {
		count++
	}
	if count == 0 {
		return nil
	}
	nodes := make([]html.Node, len(t.Nodes)-1)
	t.fill(nil, nodes, 1)
	roots := make([]*html.Node, 0, count)
	for i := 1; i < len(t.Nodes); i = int(t.Nodes[i].End) {
		roots = append(roots, &nodes[i-1])
	}
	return roots
}

// fill makes out[i] the equal of t.Nodes[first+i], which are whole subtrees under
// one parent. root stands for that parent; if it is nil, they are left unlinked.
func (t *Tree) fill(root *html.Node, out []html.Node, first uint32) {
	nodes := t.Nodes[first:][:len(out)]
	attrs := make([]html.Attribute, t.countAttributes(nodes))
	var few [4]piece
	text := pieces{tree: t}
	switch count := t.pieceCount(); {
	case len(nodes) < count && len(nodes) < len(t.Nodes)-1:
		// A small subtree of a large page does not pay for the table.
	case count <= len(few):
		text.table = few[:]
	default:
		text.table = make([]piece, count)
	}
	for i := range nodes {
		n, o := &nodes[i], &out[i]
		parent := root
		if n.Parent >= first {
			parent = &out[n.Parent-first]
		}
		if parent != nil {
			last := parent.LastChild
			link := &parent.FirstChild
			if last != nil {
				link = &last.NextSibling
			}
			o.Parent, o.PrevSibling, *link, parent.LastChild = parent, last, o, o
		}
		o.Type = html.NodeType(n.Kind)
		if !n.HasName() {
			o.Data = text.get(n.Content)
			continue
		}
		if n.Tag != tag.Unknown {
			o.Data, o.DataAtom = n.Tag.Name(), n.Tag.Atom()
		} else {
			o.Data, o.DataAtom = text.get(t.Attrs[n.Content.Start-1].Key), t.Atom(n)
		}
		if count := n.Content.Len(); count != 0 || n.Flags&Clone != 0 {
			// The capacity is limited so that an append cannot reach the neighbour's.
			own := attrs[:count:count]
			for j, a := range t.Attributes(n) {
				own[j].Key, own[j].Val = text.get(a.Key), text.get(a.Value)
			}
			o.Attr, attrs = own, attrs[count:]
		}
		if n.Namespace != tag.InHTML {
			o.Namespace = n.Namespace.String()
			for j := range o.Attr {
				a := &o.Attr[j]
				a.Namespace, a.Key = tag.SplitAttribute(a.Key)
			}
		}
	}
}

// countAttributes returns at least the number of attributes that nodes have.
func (t *Tree) countAttributes(nodes []Node) int {
	if len(nodes) == len(t.Nodes)-1 {
		return len(t.Attrs) // No two nodes share any.
	}
	count := 0
	for i := range nodes {
		if nodes[i].HasName() {
			count += nodes[i].Content.Len()
		}
	}
	return count
}
