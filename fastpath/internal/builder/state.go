package builder

import "github.com/htmlfast/htmlfast/internal/tag"

// A state answers the commonest questions about the stack without a search. An
// entry's state describes the stack from the bottom up to that entry.
type state uint32

const (
	// An element inherits these from its parent, unless its effect clears them.
	pInScope state = 1 << iota
	buttonInScope
	selectInScope
	liToClose          // a new li would close an open one
	definitionToClose  // a new dd or dt would close an open one
	unlistedFormatting // the hot loop has opened formatting that is not in the list yet; see listFormatting

	// These are about the entry itself.
	onHeading
	onImpliedEnd
	onPre
	onForeign
	onHTMLIntegrationPoint
	onTextIntegrationPoint
	closingNeedsWork // its end tag does more than close it

	// These are never in an entry, only in Builder.modeState.
	inSelectOrNilContext // the context changes the rule for input and select
	withoutScripting
	inBodyModes
	inTableModes
	inHeadMode

	// The 14 bits from here on are inherited too. See activeBit.
	firstActiveBit
)

const (
	scoped       = pInScope | buttonInScope | selectInScope
	items        = liToClose | definitionToClose
	anyActive    = ^(firstActiveBit - 1)
	alwaysPassOn = unlistedFormatting | anyActive // inherited even through an integration point
	inherited    = scoped | items | alwaysPassOn

	// The hot loop always runs with one of these set, so it leaves a tag that is
	// blocked by anyMode to a step every time.
	anyMode = inBodyModes | inTableModes | inHeadMode
)

// activeBit returns the bit of state that belongs to a formatting tag, and 0 for any other tag.
// The bit is set in an element of that name and inherited by those inside it, except that a
// table cell clears it. Where the hot loop finds it clear, the list of active formatting
// elements has no entry for the tag after its last marker, so the tag can be opened without a
// search of the list.
func activeBit(id tag.ID) state {
	if id.Rule() != tag.AsFormatting {
		return 0
	}
	bit := firstActiveBit
	for earlier := range id {
		if earlier.Rule() == tag.AsFormatting {
			bit <<= 1
		}
	}
	return bit
}

// An effect derives an element's state from that of its parent: it keeps some of the
// parent's bits, and sets some of its own.
type effect struct{ keeps, sets state }

func (e effect) on(parent state) state { return parent&e.keeps | e.sets }

// effects has the effect of each HTML element that a step opens.
var effects = func() (all [256]effect) {
	for id := range all {
		all[id] = effectOf(tag.ID(id))
	}
	return all
}()

func effectOf(id tag.ID) effect {
	e := effect{keeps: inherited, sets: activeBit(id)}
	for _, rule := range []struct {
		applies      bool
		clears, sets state
	}{
		{id.Is(tag.Scope), scoped, 0},
		{id.ShieldsItems(), items, 0},
		{id.Is(tag.Cell), anyActive, 0},
		{id == tag.P, 0, pInScope},
		{id == tag.Button, pInScope, buttonInScope},
		{id == tag.Select, 0, selectInScope},
		{id == tag.Li, 0, liToClose},
		{id.Is(tag.Definition), 0, definitionToClose},
		{id.Is(tag.Heading), 0, onHeading},
		{id.Is(tag.ImpliedEnd), 0, onImpliedEnd},
		{id.Is(tag.DropsNewline), 0, onPre},
		{!closesPlainly(id), 0, closingNeedsWork},
	} {
		if rule.applies {
			e.keeps &^= rule.clears
			e.sets |= rule.sets
		}
	}
	return e
}

// closesPlainly reports whether the end tag of the current node only closes it.
func closesPlainly(id tag.ID) bool {
	switch id.Rule() {
	case tag.AsInline, tag.AsBlock, tag.AsHeading, tag.AsItem, tag.AsOption, tag.AsForeign:
		return true
	default:
		return id == tag.Button || id == tag.Select
	}
}

// under returns e's state for a parent in the given state.
func (e openElement) under(parent state) state {
	if e.namespace == tag.InHTML {
		return effects[e.id].on(parent)
	}
	own := e.state &^ inherited
	if e.class() != 0 {
		return parent&alwaysPassOn | own
	}
	return parent&inherited | own
}
