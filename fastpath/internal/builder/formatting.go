package builder

import (
	"hash/maphash"
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A formatting is an entry of the list of active formatting elements. The zero
// entry is a marker.
// https://html.spec.whatwg.org/multipage/parsing.html#the-list-of-active-formatting-elements
type formatting struct {
	node uint32
	id   tag.ID
	hash uint16 // of the attributes, or 0 if it has not been needed
}

func (f formatting) isMarker() bool { return f.node == 0 }

func (b *Builder) addMarker() { b.formatting = append(b.formatting, formatting{}) }

func (b *Builder) clearToMarker() {
	for n := len(b.formatting); n > 0; n-- {
		isMarker := b.formatting[n-1].isMarker()
		b.evict(n - 1)
		if isMarker {
			return
		}
	}
}

// evict removes entry i from the list.
func (b *Builder) evict(i int) {
	b.tree.Nodes[b.formatting[i].node].Flags |= store.Evicted
	b.formatting = append(b.formatting[:i], b.formatting[i+1:]...)
	b.spend(len(b.formatting) - i)
}

// isEvicted reports whether an open formatting element has left the list.
func (b *Builder) isEvicted(node uint32) bool { return b.tree.Nodes[node].Flags&store.Evicted != 0 }

// findFormatting returns the index of the last entry for a tag since the last marker, or -1.
func (b *Builder) findFormatting(id tag.ID) int {
	list := b.formatting
	i := len(list) - 1
	for i >= 0 && list[i].id != id && !list[i].isMarker() {
		i--
	}
	b.spend(len(list) - i)
	if i < 0 || list[i].isMarker() {
		return -1
	}
	return i
}

// findEntry returns the index of the entry for a node that has one.
func (b *Builder) findEntry(node uint32) int {
	i := len(b.formatting) - 1
	for b.formatting[i].node != node {
		i--
	}
	b.spend(len(b.formatting) - i)
	return i
}

// formattingStartTag handles <a>, <b> and their like.
func (b *Builder) formattingStartTag() {
	id := b.token.id
	if id == tag.A {
		b.closeEarlierLink()
	}
	b.reopenFormatting()
	if id == tag.Nobr && b.find(id, tag.Scope) >= 0 {
		b.closeFormatting(id)
		b.reopenFormatting()
	}
	b.insert()
	b.sortAttributes(b.tokenAttrs())
	f := formatting{node: b.current().node, id: id}
	b.applyNoahsArk(&f)
	b.formatting = append(b.formatting, f)
}

func (b *Builder) closeEarlierLink() {
	i := b.findFormatting(tag.A)
	if i < 0 {
		return
	}
	link := b.formatting[i].node
	b.closeFormatting(tag.A)
	if b.isOpen(link) {
		b.remove(b.findNode(link))
	}
	if !b.isEvicted(link) {
		b.evict(b.findEntry(link))
	}
}

// applyNoahsArk is the Noah's Ark clause: of the entries that equal a new one, it keeps
// only the last two.
func (b *Builder) applyNoahsArk(newest *formatting) {
	const maxEqual, costPerEntry = 2, 2
	list := b.formatting
	start, sameTag := len(list), 0
	for ; start > 0 && !list[start-1].isMarker(); start-- {
		if list[start-1].id == newest.id {
			sameTag++
		}
	}
	b.spend(costPerEntry * (len(list) - start))
	if sameTag <= maxEqual {
		return
	}
	newest.hash = b.hashAttributes(newest.node)
	for i, equal := len(list)-1, 0; i >= start; i-- {
		f := &list[i]
		if f.id == newest.id && f.hash == 0 {
			f.hash = b.hashAttributes(f.node)
		}
		if f.id == newest.id && f.hash == newest.hash && b.sameAttributes(f.node, newest.node) {
			equal++
			if equal > maxEqual {
				b.evict(i)
			}
		}
	}
}

func (b *Builder) attributesOf(node uint32) []store.Attr {
	return b.tree.Attributes(&b.tree.Nodes[node])
}

// hashAttributes returns a hash that is not 0.
func (b *Builder) hashAttributes(node uint32) uint16 {
	var hash uint64
	for _, a := range b.attributesOf(node) {
		hash = (hash+maphash.String(seed, b.text(a.Key)))*foldSeed ^ maphash.String(seed, b.text(a.Value))
	}
	return max(uint16(hash>>48), 1)
}

func (b *Builder) sameAttributes(x, y uint32) bool {
	return slices.EqualFunc(b.attributesOf(x), b.attributesOf(y), func(x, y store.Attr) bool {
		return b.text(x.Value) == b.text(y.Value) && b.text(x.Key) == b.text(y.Key)
	})
}

// awaitsReopening reports whether entry i is an element that has been closed.
func (b *Builder) awaitsReopening(i int) bool {
	return i >= 0 && !b.formatting[i].isMarker() && !b.isOpen(b.formatting[i].node)
}

// reopenFormatting is "reconstruct the active formatting elements".
func (b *Builder) reopenFormatting() {
	i := len(b.formatting)
	for b.awaitsReopening(i - 1) {
		i--
	}
	for ; i < len(b.formatting) && !b.stopped(); i++ {
		b.reopen(&b.formatting[i])
	}
}

func (b *Builder) reopen(f *formatting) {
	b.insertAs(openElement{id: f.id}, b.cloneAttributes(f.node), store.NoOffset)
	f.node = b.current().node
	b.tree.Nodes[f.node].Flags = store.Clone
}

// cloneAttributes copies the attributes of an element for a clone of it.
func (b *Builder) cloneAttributes(node uint32) store.Span {
	attrs, first := b.attributesOf(node), len(b.tree.Attrs)
	b.chargeClone(attrs)
	for _, a := range attrs {
		b.addRecord(a)
	}
	return store.SpanOf(first, len(b.tree.Attrs))
}
