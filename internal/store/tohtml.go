package store

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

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
	var few [4]piece
	text := pieces{tree: t}
	isWholeTree := len(nodes) == len(t.Nodes)-1
	switch count := t.pieceCount(); {
	case len(nodes) < count && !isWholeTree:
		// A small subtree of a large page does not pay for the table.
	case count <= len(few):
		text.table = few[:]
	default:
		text.table = make([]piece, count)
	}
	if isWholeTree {
		// One loop over all attributes is much quicker than a short one for each element.
		attrs := make([]html.Attribute, len(t.Attrs))
		text.fillAttributes(attrs, t.Attrs)
		text.fillNodes(root, out, first, nodes, attrs)
		return
	}
	nodes, attrs := t.Extract(nodes)
	filled := make([]html.Attribute, len(attrs))
	text.fillAttributes(filled, attrs)
	text.fillNodes(root, out, first, nodes, filled)
}

// appendChild is AppendChild without its checks, for a child that has no links yet.
func appendChild(parent, child *html.Node) {
	last := parent.LastChild
	link := &parent.FirstChild
	if last != nil {
		link = &last.NextSibling
	}
	child.Parent, child.PrevSibling, *link, parent.LastChild = parent, last, child, child
}

func (p *pieces) fillAttributes(out []html.Attribute, attrs []Attr) {
	out = out[:len(attrs)]
	for i := range attrs {
		key, hasKey := p.copied(attrs[i].Key)
		value, hasValue := p.copied(attrs[i].Value)
		if !hasKey || !hasValue {
			if !p.tree.isText(attrs[i].Key) || !p.tree.isText(attrs[i].Value) {
				continue // No node refers to this record.
			}
			key, value = p.get(attrs[i].Key), p.get(attrs[i].Value)
		}
		out[i].Key, out[i].Val = key, value
	}
}

// fillNodes is the rest of fill, once attrs has the attributes that nodes refer to.
func (p *pieces) fillNodes(root *html.Node, out []html.Node, first uint32, nodes []Node, attrs []html.Attribute) {
	out = out[:len(nodes)]
	for i := range nodes {
		n, o := &nodes[i], &out[i]
		if at := uint(n.Parent - first); at < uint(len(out)) {
			appendChild(&out[at], o)
		} else if root != nil {
			appendChild(root, o)
		}
		o.Type = html.NodeType(n.Kind)
		if !n.HasName() {
			text, ok := p.copied(n.Content)
			if !ok {
				text = p.add(n.Content)
			}
			o.Data = text
			continue
		}
		o.Data, o.DataAtom = n.Tag.Name(), n.Tag.Atom()
		if start, end := n.Content.Start, n.Content.End; start != end || n.Flags&Clone != 0 {
			o.Attr = attrs[start:end:end] // An append must not reach the next element's.
		}
		if n.Tag == tag.Unknown || n.Namespace != tag.InHTML {
			fillUnusual(o, n, attrs)
		}
	}
}

// fillUnusual finishes an element or a doctype that has a namespace, or a name of its own.
func fillUnusual(o *html.Node, n *Node, attrs []html.Attribute) {
	if n.Tag == tag.Unknown {
		o.Data = attrs[nameIndex(n.Content)].Key
		if n.Kind == Element {
			o.DataAtom = atom.Lookup([]byte(o.Data))
		}
	}
	if n.Namespace != tag.InHTML {
		o.Namespace = n.Namespace.String()
		for i := range o.Attr {
			if a := &o.Attr[i]; strings.HasPrefix(a.Key, "x") { // Only xlink, xml and xmlns are split off.
				a.Namespace, a.Key = tag.SplitAttribute(a.Key)
			}
		}
	}
}
