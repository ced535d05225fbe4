package selector

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The scans are the hot loops. What slows them is a branch that the CPU guesses
// wrongly, so they work on blocks, and never branch on a node's kind.

// A window is the range of Nodes or of Attrs that a scan has looked at and the search has
// not yet used. Inside it, only the records that have a bit in hits can lead to a match.
type window struct {
	start, end uint32
	base       uint32 // bit 0 of hits stands for this index
	hits       uint64
}

// first returns the first hit, or the end.
func (w *window) first() uint32 {
	if w.hits == 0 {
		return w.end
	}
	return w.base + uint32(bits.TrailingZeros64(w.hits))
}

// moveTo makes the window start at i, and keeps what it knows from there on.
func (w *window) moveTo(i uint32) {
	if i < w.start || i >= w.end {
		w.end, w.hits = i, 0
	} else if i > w.base {
		w.hits &= ^uint64(0) << ((i - w.base) % blockSize)
	}
	w.start = i
}

// grow adds the next block to a window without hits, and returns its bounds.
func (w *window) grow(limit uint32) (from, to uint32) {
	w.base, w.end = w.end, min(w.end+blockSize, limit)
	return w.base, w.end
}

// candidate returns the next element that the plan cannot rule out, or s.end.
func (q *Query) candidate() uint32 {
	plan, w := &q.program.plan, &q.window
	if plan.byAttribute() {
		return q.candidateByAttribute()
	}
	w.moveTo(q.next)
	for w.hits == 0 && w.end < q.end {
		from, to := w.grow(q.end)
		if plan.everyElement {
			w.hits = elementsOf(q.nodes[from:to])
		} else {
			w.hits = tagsOf(q.nodes[from:to], &plan.tags)
		}
	}
	return w.first()
}

// elementsOf returns a bit for each element of a block.
func elementsOf(block []store.Node) (hits uint64) {
	for i := len(block) - 1; i >= 0; i-- {
		hits = hits<<1 + bitIf(block[i].Kind == store.Element)
	}
	return hits
}

// tagsOf returns a bit for each node of a block that has one of the tags.
func tagsOf(block []store.Node, tags *tagSet) (hits uint64) {
	i := len(block)
	for ; i >= 8; i -= 8 {
		n := (*[8]store.Node)(block[i-8 : i])
		hits = hits<<8 + uint64(tags.pair(&n[0], &n[1])+4*tags.pair(&n[2], &n[3])+
			16*(tags.pair(&n[4], &n[5])+4*tags.pair(&n[6], &n[7])))
	}
	for ; i > 0; i-- {
		hits = hits<<1 + uint64(tags[block[i-1].Tag])
	}
	return hits
}

func (tags *tagSet) pair(a, b *store.Node) uint { return uint(tags[a.Tag]) + 2*uint(tags[b.Tag]) }

// maxLookahead bounds how far the filters run ahead of the nodes, which is work
// lost if the next element's attributes lie elsewhere.
const maxLookahead = 8 * blockSize

// candidateByAttribute runs the filters straight through Attrs up to their first hit,
// and then skips the nodes whose attributes all lie before that. This is quick if Attrs
// is in the order of the nodes, as it mostly is, and it is right in any order.
func (q *Query) candidateByAttribute() uint32 {
	plan, w := &q.program.plan, &q.window
	if q.exhaustive {
		q.filterUpTo(uint32(len(q.tree.Attrs)))
		if w.hits == 0 && !plan.hasTags {
			return q.end
		}
	}
	for i := q.next; ; i++ {
		i += skipFilteredOut(q.nodes[i:q.end], &plan.tags, w.start, w.first())
		if i == q.end {
			return i
		}
		n := &q.nodes[i]
		if plan.tags[n.Tag] != 0 {
			return i
		}
		if n.Content.Len() == 0 {
			continue
		}
		q.exhaustive = q.exhaustive && w.start <= n.Content.Start && n.Content.Start <= w.first()
		w.moveTo(n.Content.Start)
		q.filterUpTo(min(n.Content.End+min(q.end-i-1, maxLookahead), uint32(len(q.tree.Attrs))))
		if w.first() < n.Content.End {
			// An element's attributes are its own, so their hits are of no more use.
			w.moveTo(n.Content.End)
			return i
		}
	}
}

// filterUpTo grows the window on Attrs until it has a hit or reaches limit.
func (q *Query) filterUpTo(limit uint32) {
	filters, w := q.program.plan.filters, &q.window
	for w.hits == 0 && w.end < limit {
		from, to := w.grow(limit)
		for j := range filters {
			w.hits |= q.apply(&filters[j], q.tree.Attrs[from:to])
		}
	}
}

// skipFilteredOut returns how many nodes come before the first that has one of the tags,
// or is an element whose attributes are not in the range from low to high.
func skipFilteredOut(nodes []store.Node, tags *tagSet, low, high uint32) uint32 {
	// stops is not 0 for such a node. Indices into Attrs are below 1<<31, so bit 31 of a
	// difference is set exactly if it is negative, which tests the range without a branch.
	stops := func(n *store.Node) uint32 {
		return ((n.Content.Start-low)|(high-n.Content.End))>>31&(uint32(n.Kind)/elementBit) | uint32(tags[n.Tag])
	}
	i := 0
	for ; i+4 <= len(nodes); i += 4 {
		if n := (*[4]store.Node)(nodes[i : i+4]); stops(&n[0])|stops(&n[1])|stops(&n[2])|stops(&n[3]) != 0 {
			break
		}
	}
	for i < len(nodes) && stops(&nodes[i]) == 0 {
		i++
	}
	return uint32(i)
}

// elementBit is a bit of Kind that an element has, and text, comments and doctypes lack.
const elementBit = uint32(store.Element &^ (store.Text | store.Comment | store.Doctype))
