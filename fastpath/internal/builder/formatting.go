package builder

import (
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

func (b *Builder) evict(i int) {
	b.tree.Nodes[b.formatting[i].node].Flags |= store.Evicted
	b.formatting = append(b.formatting[:i], b.formatting[i+1:]...)
}

// findFormatting returns the index of the last entry for a tag since the last marker, or -1.
func (b *Builder) findFormatting(id tag.ID) int {
	for i := len(b.formatting) - 1; i >= 0 && !b.formatting[i].isMarker(); i-- {
		if b.formatting[i].id == id {
			return i
		}
	}
	return -1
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
	attrs := b.tokenAttrs()
	b.sortAttributes(attrs)
	b.limitTwins(id, attrs)
	b.formatting = append(b.formatting, formatting{b.current().node, id})
}

func (b *Builder) closeEarlierLink() {
	i := b.findFormatting(tag.A)
	if i < 0 {
		return
	}
	link := b.formatting[i]
	b.closeFormatting(tag.A)
	if b.isOpen(link.node) {
		b.remove(b.findNode(link.node))
	}
	if i < len(b.formatting) && b.formatting[i] == link {
		b.evict(i)
	}
}

// limitTwins is the Noah's Ark clause: it leaves two entries that equal a new one.
func (b *Builder) limitTwins(id tag.ID, attrs []store.Attr) {
	same := func(x, y store.Attr) bool {
		return b.text(x.Value) == b.text(y.Value) && b.text(x.Key) == b.text(y.Key)
	}
	twins := 0
	for i := len(b.formatting) - 1; i >= 0 && !b.formatting[i].isMarker(); i-- {
		f := b.formatting[i]
		if f.id == id && slices.EqualFunc(b.tree.Attributes(&b.tree.Nodes[f.node]), attrs, same) {
			if twins++; twins > 2 {
				b.evict(i)
			}
		}
	}
}

// closeFormatting is the part of the adoption agency algorithm that moves no node.
// https://html.spec.whatwg.org/multipage/parsing.html#adoption-agency-algorithm
func (b *Builder) closeFormatting(id tag.ID) {
	if e := b.current(); e.id == id && b.tree.Nodes[e.node].Flags&store.Evicted != 0 {
		b.pop()
		return
	}
	i := b.findFormatting(id)
	if i < 0 {
		b.closeAt(b.find(id, tag.Special))
		return
	}
	if node := b.formatting[i].node; b.isOpen(node) {
		if b.find(id, tag.Scope) < 0 {
			return
		}
		for b.current().node != node {
			if b.current().class()&tag.Special != 0 {
				b.giveUp(AtMisnestedFormatting)
				return
			}
			b.pop()
		}
		b.pop()
	}
	b.evict(i)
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
	t := &b.tree
	attrs, first := t.Attributes(&t.Nodes[f.node]), len(t.Attrs)
	b.reopened++
	for _, a := range attrs {
		b.reopened += 1 + (a.Key.Len()+a.Value.Len())/reopenBytesPerUnit
		b.addAttr(a.Key, a.Value)
	}
	if b.reopened > reopenAllowance+len(t.Source) {
		b.giveUp(TooManyNodes)
	}
	b.insertAs(openElement{id: f.id}, store.SpanOf(first, len(t.Attrs)), store.NoOffset)
	f.node = uint32(len(t.Nodes) - 1)
	t.Nodes[f.node].Flags = store.Clone
}
