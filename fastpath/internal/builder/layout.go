package builder

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// layOut puts the nodes in document order, by one walk over the links.
func (b *Builder) layOut() {
	b.link()
	old := b.tree.Nodes
	out := append(slices.Grow(b.spare[:0], len(old)), old[0])
	parent := uint32(0) // in out
	for node := b.links[0].first; node != 0; {
		l, at := &b.links[node], uint32(len(out))
		if old[node].Flags&store.Continues != 0 {
			out[at-1].Content = b.joined(out[at-1].Content, old[node].Content)
			if b.notes != nil {
				b.notes.nodes[node].joinedTo = out[at-1].Offset
			}
		} else {
			out = append(out, old[node:l.end]...)
			shift(out[at+1:], at-node)
			out[at].Parent, out[at].End = parent, uint32(len(out))
		}
		if l.first != 0 {
			node, parent = l.first, at
			continue
		}
		for node != 0 && b.links[node].next == 0 {
			out[parent].End = uint32(len(out))
			node, parent = old[node].Parent, out[parent].Parent
		}
		node = b.links[node].next
	}
	b.tree.Nodes, b.spare = out, old
}

// shift corrects the indices in a range that has moved. For a move towards the start,
// by has wrapped around, and so does the addition.
func shift(nodes []store.Node, by uint32) {
	for i := 0; by != 0 && i < len(nodes); i++ {
		nodes[i].Parent += by
		nodes[i].End += by
	}
}

// joined returns the span of one text followed by another. It copies the first
// only if that does not end b.decoded, so a run of joins is linear.
func (b *Builder) joined(first, second store.Span) store.Span {
	start := len(b.decoded)
	if first.End == b.tree.DecodedBase()+uint32(start) {
		start -= first.Len()
	} else {
		b.decoded = append(b.decoded, b.text(first)...)
	}
	b.decoded = append(b.decoded, b.text(second)...)
	return b.decodedSince(start)
}
