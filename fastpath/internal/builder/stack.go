package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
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

// A state answers the commonest questions about the stack without a search. An
// entry's state describes the stack from the bottom up to that entry.
type state uint16

const (
	// Passed down from the parent until an element hides them.
	pInScope state = 1 << iota
	buttonInScope
	selectInScope
	liToClose         // a new li would close an open one
	definitionToClose // a new dd or dt would close an open one

	// About the entry itself.
	onHeading
	onImpliedEnd
	onPre
	onForeign
	onHTMLIntegrationPoint // an HTML integration point
	onTextIntegrationPoint // a MathML text integration point

	// Never in an entry: the short road adds them.
	inSelectOrNilContext // the context changes the rule for input
	inBodyModes
	inTableModes
	inHeadMode

	anyMode = inBodyModes | inTableModes | inHeadMode // stands for the rules that the short road lacks
)

// An effect is what an element does to the state of its parent.
type effect struct{ keeps, sets state }

func (e effect) on(parent state) state { return parent&e.keeps | e.sets }

const (
	scoped = pInScope | buttonInScope | selectInScope
	items  = liToClose | definitionToClose
)

func effectOf(id tag.ID) effect {
	e := effect{keeps: scoped | items}
	for _, rule := range []struct {
		applies     bool
		hides, sets state
	}{
		{id.Is(tag.Scope), scoped, 0},
		{id.Is(tag.Special) && id != tag.Address && id != tag.Div && id != tag.P, items, 0},
		{id == tag.P, 0, pInScope},
		{id == tag.Button, pInScope, buttonInScope},
		{id == tag.Select, 0, selectInScope},
		{id == tag.Li, 0, liToClose},
		{id.Is(tag.Definition), 0, definitionToClose},
		{id.Is(tag.Heading), 0, onHeading},
		{id.Is(tag.ImpliedEnd), 0, onImpliedEnd},
		{id.Is(tag.DropsNewline), 0, onPre},
	} {
		if rule.applies {
			e.keeps &^= rule.hides
			e.sets |= rule.sets
		}
	}
	return e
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

// under returns e's state for a parent in the given state.
func (e openElement) under(parent state) state {
	if e.namespace == tag.InHTML {
		return htmlTags[e.id].on(parent)
	}
	own := e.state &^ (scoped | items)
	if e.class() != 0 {
		return own
	}
	return parent&(scoped|items) | own
}

// neighbour returns the entry at a distance from e. It is sound if the stack has one there.
func (e *openElement) neighbour(distance int) *openElement {
	return (*openElement)(unsafe.Add(unsafe.Pointer(e), distance*int(unsafe.Sizeof(*e))))
}

func (b *Builder) current() *openElement { return &b.open[b.top] }

func (b *Builder) has(s state) bool { return b.open[b.top].state&s != 0 }

// push opens e, whose state so far has only the bits about a foreign element itself.
func (b *Builder) push(e openElement) {
	e.state = e.under(b.current().state)
	if b.top++; b.top >= b.maxDepth {
		b.giveUp(TooDeep)
	}
	if b.top == len(b.open) {
		b.open = append(b.open, e)
	}
	b.open[b.top] = e
}

func (b *Builder) pop() {
	b.tree.Nodes[b.current().node].End = uint32(len(b.tree.Nodes))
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
	b.tree.Nodes[node].End = node + 1
	b.removals = append(b.removals, removal{node, b.open[i+1].node})
	copy(b.open[i:], b.open[i+1:b.top+1])
	b.top--
	b.updateStates(i)
}

// restate renews the states from index i up, after a change in the middle of the stack.
func (b *Builder) updateStates(i int) {
	const stepsEach = 4 // with the copy that came before
	for b.spend(stepsEach * (b.top - i)); i <= b.top; i++ {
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
	return b.text(b.nameRecord(b.tree.Nodes[e.node].Content).Key)
}

// nameRecord returns the record that holds the name of an unknown tag, given
// the range of its attributes.
func (b *Builder) nameRecord(attrs store.Span) *store.Attr { return &b.tree.Attrs[attrs.Start-1] }

// indexOf returns the index of an entry of the stack.
func (b *Builder) indexOf(e *openElement) int {
	return int((uintptr(unsafe.Pointer(e)) - uintptr(unsafe.Pointer(unsafe.SliceData(b.open)))) / unsafe.Sizeof(*e))
}
