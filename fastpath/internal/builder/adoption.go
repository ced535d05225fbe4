package builder

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The adoption agency algorithm, which closes a formatting element across blocks.
// https://html.spec.whatwg.org/multipage/parsing.html#adoption-agency-algorithm

const (
	maxAdoptions         = 8 // for one tag
	maxClonesPerAdoption = 3 // how far below the block an element is still cloned
)

// closeFormatting handles the end tag of a formatting element.
func (b *Builder) closeFormatting(id tag.ID) {
	if e := b.current(); e.id == id && b.isEvicted(e.node) {
		b.pop()
		return
	}
	for n := 0; n < maxAdoptions && !b.stopped(); n++ {
		entry := b.findFormatting(id)
		if entry < 0 {
			b.closeAt(b.find(id, tag.Special))
			return
		}
		node := b.formatting[entry].node
		if !b.isOpen(node) {
			b.evict(entry)
			return
		}
		// Departure: the standard asks for this element, not for any with its name.
		if b.find(id, tag.Scope) < 0 {
			return
		}
		at := b.findNode(node)
		block := at + 1
		for block <= b.top && b.open[block].class()&tag.Special == 0 {
			block++
		}
		if block > b.top {
			b.popThrough(at)
			b.evict(entry)
			return
		}
		b.adopt(entry, at, block)
	}
}

// adopt moves the furthest block out of a formatting element, and puts a clone of
// that element inside the block. entry is the element's index in the list; at and
// block are indices in the stack.
func (b *Builder) adopt(entry, at, block int) {
	b.link()
	f, furthest := b.formatting[entry], b.open[block].node
	b.detach(furthest)
	outermost, bookmark := b.wrapBlock(at, block, entry)

	// What wrapBlock closed leaves the stack, and so does the element.
	b.markClosed(f.node)
	kept := slices.DeleteFunc(b.open[at:block], func(e openElement) bool { return !b.isOpen(e.node) })
	next := at + len(kept)
	b.open[next] = b.open[block]
	b.top = next + 1 + copy(b.open[next+2:], b.open[block+1:b.top+1])
	b.open[next+1] = openElement{id: f.id}

	if ancestor := b.open[at-1]; ancestor.id.Is(tag.Fosters) {
		b.foster(outermost)
	} else {
		b.attach(outermost, ancestor.node, 0)
	}
	clone := b.unplacedClone(f)
	b.moveChildren(furthest, clone)
	b.attach(clone, furthest, 0)
	b.open[next+1].node = clone
	b.updateStates(at)

	entry = b.findEntry(f.node)
	if entry < bookmark {
		bookmark--
	}
	b.evict(entry)
	f.node, bookmark = clone, max(bookmark, 0)
	b.spend(len(b.formatting) - bookmark)
	b.formatting = slices.Insert(b.formatting, bookmark, f)
}

// wrapBlock is the standard's "inner loop". It closes the elements between the stack indices at
// and block, and wraps the furthest block in clones of the formatting ones among them. It
// returns the outermost node of the result, and the updated bookmark: the index in the list at
// which adopt puts its own clone.
func (b *Builder) wrapBlock(at, block, bookmark int) (outermost uint32, newBookmark int) {
	outermost = b.open[block].node
	for i := block - 1; i > at; i-- {
		e := &b.open[i]
		if e.namespace != tag.InHTML || e.id.Rule() != tag.AsFormatting || b.isEvicted(e.node) {
			b.markClosed(e.node)
			continue
		}
		entry := b.findEntry(e.node)
		if block-i > maxClonesPerAdoption {
			// Departure: in the standard the element leaves the stack too.
			b.evict(entry)
			if entry <= bookmark {
				bookmark--
			}
			continue
		}
		if outermost == b.open[block].node {
			bookmark = entry + 1
		}
		b.markClosed(e.node)
		e.node = b.unplacedClone(b.formatting[entry])
		b.formatting[entry].node = e.node
		b.attach(outermost, e.node, 0)
		outermost = e.node
	}
	return outermost, bookmark
}

// markClosed makes isOpen false for an element whose true End is worked out when the parse ends.
// Until then any End but 0 will do.
func (b *Builder) markClosed(node uint32) {
	b.tree.Nodes[node].End = node + 1
	b.noteClosed(node)
}

// unplacedClone adds a clone of a formatting element that has no parent yet, and returns its
// index.
func (b *Builder) unplacedClone(f formatting) uint32 {
	attrs := b.cloneAttributes(f.node)
	n, _ := b.addNode()
	n.Set(store.Element, f.id, 0, attrs, store.NoOffset)
	n.Flags = store.Clone
	return b.unplaced()
}
