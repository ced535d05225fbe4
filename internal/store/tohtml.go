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

// HTMLDocument returns the tree as linked html.Nodes.
func (t *Tree) HTMLDocument() *html.Node {
	nodes := make([]html.Node, len(t.Nodes))
	root := &nodes[0]
	root.Type = html.DocumentNode
	t.fill(root, nodes[1:])
	return root
}

// SetHTMLChildren makes the children of the document node those of parent,
// which has none.
func (t *Tree) SetHTMLChildren(parent *html.Node) {
	t.fill(parent, make([]html.Node, len(t.Nodes)-1))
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
	t.fill(nil, nodes)
	roots := make([]*html.Node, 0, count)
	for i := 1; i < len(t.Nodes); i = int(t.Nodes[i].End) {
		roots = append(roots, &nodes[i-1])
	}
	return roots
}

// fill makes out[i] the equal of t.Nodes[i+1]. root stands for the document
// node; if it is nil, its children are left unlinked.
func (t *Tree) fill(root *html.Node, out []html.Node) {
	attrs := make([]html.Attribute, len(t.Attrs))
	nodes := t.Nodes[1:][:len(out)]
	for i := range nodes {
		n, o := &nodes[i], &out[i]
		parent := root
		if n.Parent != 0 {
			parent = &out[n.Parent-1]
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
			o.Data = t.String(n.Content)
			continue
		}
		if n.Tag != tag.Unknown {
			o.Data, o.DataAtom = n.Tag.Name(), n.Tag.Atom()
		} else {
			o.Data, o.DataAtom = t.Name(n), t.Atom(n)
		}
		if n.Content.Len() != 0 || n.Flags&Clone != 0 {
			// The capacity is limited so that an append cannot reach the neighbour's.
			own := attrs[n.Content.Start:n.Content.End:n.Content.End]
			for j, a := range t.Attributes(n) {
				own[j].Key, own[j].Val = t.String(a.Key), t.String(a.Value)
			}
			o.Attr = own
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
