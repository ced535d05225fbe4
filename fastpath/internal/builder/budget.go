package builder

import (
	"cmp"
	"math"

	"github.com/htmlfast/htmlfast/internal/store"
)

// Two things can make a parse cost more than its length: clones of formatting
// elements, and searches of the stack and the list. Each has a budget that grows
// with the input.

const (
	// A clone costs one unit for the element and one for each attribute, plus one for each
	// cloneBytesPerUnit bytes of an attribute.
	leastClones       = 1 << 20
	extraClones       = 1 << 16 // beyond one for each byte
	cloneBytesPerUnit = 64

	// The unit of search cost is a look at one entry, which takes about a nanosecond.
	baseSearchBudget    = 1 << 25
	searchBudgetPerByte = 300
)

func cloneBudget(src string, o Options) int {
	return cmp.Or(o.MaxClones, max(leastClones, extraClones+len(src)))
}

// chargeClone charges for a copy of an element that has the given attributes.
func (b *Builder) chargeClone(attrs []store.Attr) {
	b.cloned++
	for _, a := range attrs {
		b.cloned += 1 + (a.Key.Len()+a.Value.Len())/cloneBytesPerUnit
	}
	if b.cloned > b.maxClones {
		b.giveUp(TooManyNodes)
	}
}

// spend charges the cost of a search to the budget.
func (b *Builder) spend(cost int) { b.searchCost += int64(cost) }

// checkSearchBudget gives up if the budget for searches is spent. It is enough to call it
// between tokens, because one token cannot go far past the budget.
func (b *Builder) checkSearchBudget() {
	if b.searchCost > baseSearchBudget+searchBudgetPerByte*int64(len(b.tree.Source)) {
		b.giveUp(TooMuchWork)
	}
}

// decodedSince returns the span of b.decoded[start:].
func (b *Builder) decodedSince(start int) store.Span {
	base := b.tree.DecodedBase()
	if uint64(base)+uint64(len(b.decoded)) >= math.MaxUint32 {
		// The span would not fit 32 bits. That takes hundreds of megabytes of NUL, which
		// triples when it is replaced. The parse ends after this token, so any valid
		// span will do until then.
		b.giveUp(TooMuchText)
		return store.Span{End: 1}
	}
	return store.Span{Start: base + uint32(start), End: base + uint32(len(b.decoded))}
}
