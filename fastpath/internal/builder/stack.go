package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// An openElement is an entry of the stack of open elements. Entry 0 is the html
// element, which in a fragment is the document node.
type openElement struct {
	node      uint32
	state     state
	id        tag.ID
	namespace tag.Namespace
}

// class returns the properties of e in its namespace.
func (e openElement) class() tag.Class {
	switch {
	case e.namespace == tag.InHTML:
		return e.id.Class()
	case e.namespace == tag.InSVG && e.id.HostsHTML(),
		e.namespace == tag.InMath && (e.id.HostsText() || e.id == tag.AnnotationXML):
		return tag.Special | tag.Scope
	}
	return 0
}

func (e openElement) is(id tag.ID) bool { return e.id == id && e.namespace == tag.InHTML }

// neighbour returns the entry at a distance from e. It is sound if the stack has one there.
func (e *openElement) neighbour(distance int) *openElement {
	return (*openElement)(unsafe.Add(unsafe.Pointer(e), distance*int(unsafe.Sizeof(*e))))
}

func (b *Builder) current() *openElement { return &b.open[b.top] }

func (b *Builder) has(s state) bool { return b.open[b.top].state&s != 0 }

// push opens e, and works out its state. For a foreign element the caller has set the
// bits about the element itself, because they can depend on its attributes.
func (b *Builder) push(e openElement) {
	e.state = e.under(b.current().state)
	b.top++
	if b.top >= b.maxDepth {
		b.giveUp(TooDeep)
	}
	if b.top == len(b.open) {
		b.open = append(b.open, e)
	}
	b.open[b.top] = e
}

func (b *Builder) pop() {
	b.tree.Nodes[b.current().node].End = uint32(len(b.tree.Nodes))
	b.noteClosed(b.current().node)
	b.top--
}

// popThrough closes the entry at index i and all above it.
func (b *Builder) popThrough(i int) {
	for b.top >= i {
		b.pop()
	}
}

// A removal is an element that left the stack while its child stayed open, and
// so ends where the child does.
type removal struct{ node, child uint32 }

// remove takes the entry at index i out of the stack.
func (b *Builder) remove(i int) {
	if i == b.top {
		b.pop()
		return
	}
	node := b.open[i].node
	b.markClosed(node)
	b.removals = append(b.removals, removal{node, b.open[i+1].node})
	copy(b.open[i:], b.open[i+1:b.top+1])
	b.top--
	b.updateStates(i)
}

// updateStates renews the states from index i up, after a change in the middle of the stack.
func (b *Builder) updateStates(i int) {
	const costPerEntry = 4 // This also pays for the copy that made the change.
	b.spend(costPerEntry * (b.top - i))
	for ; i <= b.top; i++ {
		b.open[i].state = b.open[i].under(b.open[i-1].state)
	}
}

// closeAt closes the element that a search found, and reports whether it found one.
func (b *Builder) closeAt(i int) bool {
	if i < 0 {
		return false
	}
	b.popThrough(i)
	return true
}

func (b *Builder) closeP() {
	if b.has(pInScope) {
		b.closeAt(b.find(tag.P, 0))
	}
}

// generateImpliedEndTags closes li, p and their like, but stops at except.
func (b *Builder) generateImpliedEndTags(except tag.ID) {
	for b.has(onImpliedEnd) && b.current().id != except {
		b.pop()
	}
}

// clearStackTo closes elements until the current one is of the given class or
// bounds table scope.
// Departure: in the standard, an SVG or MathML element of that name does not count.
func (b *Builder) clearStackTo(class tag.Class) {
	for !b.current().id.Is(class | tag.TableScope) {
		b.pop()
	}
}

// inTemplate reports whether a template element is open.
func (b *Builder) inTemplate() bool {
	if b.context.id == tag.Template {
		return len(b.templates) > 1
	}
	return len(b.templates) > 0
}

// isOpen reports whether an element is on the stack.
func (b *Builder) isOpen(node uint32) bool { return b.tree.Nodes[node].End == 0 }

// name returns the name of an open element.
func (b *Builder) name(e openElement) string {
	if e.id != tag.Unknown {
		return e.id.Name()
	}
	return b.text(*b.tree.NameOf(b.tree.Nodes[e.node].Content))
}

// indexOf returns the index of an entry of the stack.
func (b *Builder) indexOf(e *openElement) int {
	return int((uintptr(unsafe.Pointer(e)) - uintptr(unsafe.Pointer(unsafe.SliceData(b.open)))) / unsafe.Sizeof(*e))
}
