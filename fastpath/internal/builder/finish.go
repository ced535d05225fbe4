package builder

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// finish closes what is open at the end of the input and does the work that waited.
func (b *Builder) finish() {
	if b.mode != inBody || len(b.templates) > 0 {
		b.endOfInput()
	}
	b.popThrough(1)
	html := b.open[0].node
	if len(b.held) > 0 {
		b.release(html)
	}
	b.tree.Nodes[html].End = uint32(len(b.tree.Nodes))
	if len(b.held) > 0 {
		b.release(0)
	}
	nodes := b.tree.Nodes
	nodes[0].End = uint32(len(nodes))

	for _, r := range slices.Backward(b.removals) {
		nodes[r.node].End = max(nodes[r.node].End, nodes[r.child].End)
	}
	if len(b.additions) > 0 && !b.htmlIsClosed {
		b.mergeAttributes(html)
		b.mergeAttributes(b.open[1].node)
	}
	if len(b.joins) > 0 {
		b.joinText()
	}
	if b.notes != nil {
		b.numberNodes()
	}
	if b.linked > 0 {
		b.layOut()
	}
	if b.htmlIsClosed {
		b.dropLastChild()
	}
}

// joinText makes each text node that came in pieces one span. The pieces of one
// node are adjacent in b.joins, because only the newest node can gain any.
func (b *Builder) joinText() {
	for _, more := range b.joins {
		content := &b.tree.Nodes[more.node].Content
		*content = b.joined(*content, more.content)
	}
}

// mergeAttributes gives html or body the attributes of its repeated start tags.
func (b *Builder) mergeAttributes(node uint32) {
	t := &b.tree
	start := len(t.Attrs)
	for _, more := range b.additions {
		if more.node != node {
			continue
		}
		if len(t.Attrs) == start {
			t.Attrs = append(t.Attrs, t.Attributes(&t.Nodes[node])...)
		}
		t.Attrs = append(t.Attrs, t.Attrs[more.content.Start:more.content.End]...)
	}
	if len(t.Attrs) > start {
		b.dropDuplicates(start, t.Nodes[node].Content.Len())
		t.Nodes[node].Content = store.SpanOf(start, len(t.Attrs))
	}
}
