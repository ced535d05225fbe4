package builder

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// insert adds an HTML element for the current token and opens it.
func (b *Builder) insert() {
	if b.token.has(mixedCase) {
		b.lowerNames()
	}
	if b.framesetOK {
		b.noteContent()
	}
	b.insertAs(openElement{id: b.token.id}, b.token.attrs, b.token.offset)
}

// insertVoid adds an element that has no content.
func (b *Builder) insertVoid() {
	b.insert()
	b.pop()
}

func (b *Builder) insertAs(e openElement, attrs store.Span, offset uint32) {
	n, index := b.addNode()
	n.Set(store.Element, e.id, b.current().node, attrs, offset)
	n.Namespace, e.node = e.namespace, index
	if b.mustFoster() {
		b.fosterNewest()
	}
	b.push(e)
}

// A textRun is a piece of decoded text, and where it starts in the source.
type textRun struct {
	store.Span
	offset uint32
}

func (b *Builder) addLeaf(kind store.Kind, parent uint32, r textRun) {
	n, index := b.addNode()
	n.Set(kind, tag.Unknown, parent, r.Span, r.offset)
	n.End = index + 1
	if b.notes != nil && kind == store.Text {
		b.notePiece(index, r)
	}
}

// An amendment is more content for a node that already exists.
type amendment struct {
	node    uint32
	content store.Span
}

// insertText adds text to the current node, joining it to any that ends that node.
func (b *Builder) insertText(r textRun) {
	if r.Len() == 0 {
		return
	}
	if !b.endsInText() {
		b.addLeaf(store.Text, b.current().node, r)
		return
	}
	node := uint32(len(b.tree.Nodes) - 1)
	if b.notes != nil {
		b.notePiece(node, r)
	}
	last := &b.tree.Nodes[node].Content
	if n := len(b.joins); n > 0 && b.joins[n-1].node == node {
		last = &b.joins[n-1].content
	}
	if last.End == r.Start {
		last.End = r.End
	} else {
		b.joins = append(withRoom(b, b.joins), amendment{node, r.Span})
	}
}

// endsInText reports whether the newest node is text that ends the current node.
// It reports false for text that has links, because layOut joins that.
func (b *Builder) endsInText() bool {
	newest := len(b.tree.Nodes) - 1
	last := &b.tree.Nodes[newest]
	return last.Kind == store.Text && last.Parent == b.current().node && uint32(newest) >= b.linked
}

// currentIsEmpty reports whether the current node has no children.
func (b *Builder) currentIsEmpty() bool {
	node, count := b.current().node, uint32(len(b.tree.Nodes))
	if count == b.linked {
		return b.links[node].first == 0
	}
	return node == count-1
}

// A heldNode is text or a comment that comes after an element which can still gain children:
// head until body starts, body and html until the input ends. Adding it at once would break
// document order if that element then did gain one, so it waits in b.held.
type heldNode struct {
	textRun
	kind   store.Kind
	parent uint32
}

// hold keeps a child of parent back until release adds it.
func (b *Builder) hold(kind store.Kind, parent uint32, r textRun) {
	b.held = append(withRoom(b, b.held), heldNode{r, kind, parent})
	if b.headOrBodyIsLate {
		b.link()
		b.release(parent)
	}
}

// prepareForLateHeadOrBody is for a head or a body that starts in the middle of the tree.
// Holding nodes back can no longer keep the array in document order then. So the
// nodes get links, and from here on a held node is released at once.
func (b *Builder) prepareForLateHeadOrBody() {
	b.headOrBodyIsLate = true
	b.link()
	b.release(b.open[0].node)
	b.release(0)
}

// release adds the held children of parent to the tree. If any of them is text, parent must be
// the current node.
func (b *Builder) release(parent uint32) {
	waiting := b.held[:0]
	for _, h := range b.held {
		switch {
		case h.parent != parent:
			waiting = append(waiting, h)
		case h.kind == store.Text:
			b.insertText(h.textRun)
		default:
			b.addLeaf(h.kind, parent, h.textRun)
		}
	}
	b.held = waiting
}
