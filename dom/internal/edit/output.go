package edit

import (
	"iter"
	"strings"

	"github.com/htmlfast/htmlfast/internal/store"
)

// An output is the new tree while it is built. It has the old tree's Source, and its Decoded
// starts with the old one, so the spans of old nodes stay as they are.
type output struct {
	tree       *store.Tree
	decoded    strings.Builder // empty until text is added
	expected   int             // about how much text will be added
	steps      int             // the edits and names looked at and the bytes copied, for the tests of linear cost
	attributes []Attribute     // room for listAttributes

	isDraft bool
	origins []Origin // only in a draft
}

func (o *output) begin(old *store.Tree, addedBytes, addedNodes, edits int) {
	o.expected = addedBytes + 16*edits // The text on both sides of a removed node is copied too.
	o.tree = &store.Tree{
		Nodes: make([]store.Node, 0, len(old.Nodes)+addedNodes), Attrs: make([]store.Attr, 0, len(old.Attrs)+edits),
		Source: old.Source, Decoded: old.Decoded, Parsing: old.Parsing,
	}
	o.tree.IsEdited = old.IsEdited || edits > 0
}

// addText appends to the tree's Decoded, and returns the span.
func (o *output) addText(s string) store.Span {
	if o.decoded.Len() == 0 {
		o.decoded.Grow(len(o.tree.Decoded) + len(s) + o.expected)
		o.decoded.WriteString(o.tree.Decoded)
	}
	start := int(o.tree.DecodedBase()) + o.decoded.Len()
	o.decoded.WriteString(s)
	o.steps += len(s)
	o.tree.Decoded = o.decoded.String()
	return store.SpanOf(start, start+len(s))
}

// addNode appends a copy of n under parent, and returns its index. finish sets its End.
func (o *output) addNode(n *store.Node, parent uint32, origin Origin) uint32 {
	if o.isDraft {
		o.origins = append(o.origins, origin)
	}
	index := len(o.tree.Nodes)
	o.tree.Nodes = o.tree.Nodes[:index+1] // begin has made room for all.
	added := &o.tree.Nodes[index]
	*added = *n
	added.Parent, added.End = parent, uint32(index+1)
	return uint32(index)
}

func (o *output) newest() *store.Node { return &o.tree.Nodes[len(o.tree.Nodes)-1] }

// endsInText reports whether the newest node is text that further text under parent joins.
func (o *output) endsInText(parent uint32) bool {
	last := o.newest()
	return last.Kind == store.Text && last.Parent == parent && !o.isDraft
}

// joinText appends s to the newest node, which is text. The node's old text is copied only if
// it is not at the end of Decoded already, so a series of joins is linear.
func (o *output) joinText(s string) {
	o.newest().Flags |= store.Changed
	content := &o.newest().Content
	if content.End != o.tree.DecodedBase()+uint32(len(o.tree.Decoded)) {
		*content = o.addText(o.tree.String(*content))
	}
	content.End = o.addText(s).End
}

// addLeaf adds a text or a comment like n, with other text. An empty text is no node.
func (o *output) addLeaf(n *store.Node, parent uint32, text string) {
	switch {
	case n.Kind == store.Text && text == "":
	case n.Kind == store.Text && o.endsInText(parent):
		o.joinText(text)
	default:
		o.addNode(n, parent, Origin{})
		o.newest().Content = o.addText(text)
	}
}

// copyAttributes gives the newest node the attributes of n, and its name if that is not in
// the table. Their spans are still those of the tree from. It returns all the new records.
func (o *output) copyAttributes(from *store.Tree, n *store.Node) []store.Attr {
	first := len(o.tree.Attrs)
	o.tree.Attrs, o.newest().Content = from.AppendRecords(o.tree.Attrs, n)
	return o.tree.Attrs[first:]
}

// finish works out where each subtree ends, and returns the tree.
func (o *output) finish() *store.Tree {
	nodes := o.tree.Nodes
	for i := len(nodes) - 1; i > 0; i-- {
		parent := &nodes[nodes[i].Parent]
		parent.End = max(parent.End, nodes[i].End)
	}
	dropUnusedText(o.tree)
	return o.tree
}

// dropUnusedText rebuilds Decoded if most of it has been replaced or removed. Otherwise a
// tree that is edited again and again would carry all the text that it ever had.
func dropUnusedText(t *store.Tree) {
	const minDecoded = 64 << 10
	if len(t.Decoded) < minDecoded {
		return
	}
	var used int64
	for span := range spansOf(t) {
		if span.Start >= t.DecodedBase() {
			used += int64(span.Len())
		}
	}
	if 2*used > int64(len(t.Decoded)) {
		return
	}
	var kept strings.Builder
	kept.Grow(int(used))
	for span := range spansOf(t) {
		if base := int(t.DecodedBase()); span.Start >= t.DecodedBase() {
			text := t.String(*span)
			*span = store.SpanOf(base+kept.Len(), base+kept.Len()+len(text))
			kept.WriteString(text)
		}
	}
	t.Decoded = kept.String()
}

// spansOf iterates over the spans of text in a tree whose Attrs all belong to a node.
func spansOf(t *store.Tree) iter.Seq[*store.Span] {
	return func(yield func(*store.Span) bool) {
		for i := range t.Nodes {
			if n := &t.Nodes[i]; (n.Kind == store.Text || n.Kind == store.Comment) && !yield(&n.Content) {
				return
			}
		}
		for i := range t.Attrs {
			if !yield(&t.Attrs[i].Key) || !yield(&t.Attrs[i].Value) {
				return
			}
		}
	}
}
