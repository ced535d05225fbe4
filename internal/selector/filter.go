package selector

import (
	"math"
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A filter is a test of an attribute, applied without knowing the element. It may
// pass an attribute that the test would fail, but never the reverse.
type filter struct {
	*syntax.Attribute
	keyLength          uint32
	minValue, maxValue uint32 // lengths

	searches bool // the wanted value may stand anywhere in the attribute's
	probe    probe
}

func newFilter(a *syntax.Attribute) filter {
	f := filter{Attribute: a, keyLength: uint32(len(a.Name)), minValue: uint32(len(a.Value)), maxValue: math.MaxUint32}
	switch a.Operator {
	case syntax.Equals:
		f.maxValue = f.minValue
	case syntax.UnicodeFold:
		f.minValue = 0
	case syntax.Word, syntax.Substring:
		f.searches, f.probe = true, newProbe(a.Value)
	default:
	}
	return f
}

// skipFailing returns the first entry of Attrs from from that passes f, or limit.
func (m *matcher) skipFailing(f *filter, from, limit uint32) uint32 {
	const block = 64
	for ; from < limit; from += block {
		attrs := m.tree.Attrs[from:min(from+block, limit)]
		for fits := f.fitting(attrs); fits != 0; fits &= fits - 1 {
			if i := bits.TrailingZeros64(fits); m.mayPass(f, &attrs[i]) {
				return from + uint32(i)
			}
		}
	}
	return limit
}

// fitting returns a bit for each of up to 64 attributes, set if both its lengths fit.
func (f *filter) fitting(attrs []store.Attr) (fits uint64) {
	keyLength, least, spread := f.keyLength, f.minValue, int64(f.maxValue-f.minValue)
	for i := len(attrs) - 1; i >= 0; i-- {
		a := &attrs[i]
		// Each term is negative if its length fits.
		key, value := int64((a.Key.End-a.Key.Start)^keyLength)-1, int64(a.Value.End-a.Value.Start-least)-spread-1
		fits = fits<<1 | uint64(key&value)>>63
	}
	return fits
}

// maxFiltered is the longest value that a filter reads. It may meet one many times.
const maxFiltered = 1024

// mayPass looks at the text of an attribute whose lengths fit. An entry that no
// node refers to can hold any spans.
func (m *matcher) mayPass(f *filter, a *store.Attr) bool {
	value, size := m.from(a.Value), a.Value.Len()
	if uint(size) > uint(min(len(value), maxFiltered)) {
		return true
	}
	if f.searches && !f.probe.mayOccur(value, size) {
		return false
	}
	return ascii.HasPrefixFold(m.from(a.Key), f.Name) && compare(f.Attribute, value[:size], m.folds(f.Attribute, true))
}

// from is store.Tree.From for a span that may lie outside the text.
func (m *matcher) from(s store.Span) string {
	t := m.tree
	if s.Start < t.DecodedBase() {
		return t.Source[s.Start:]
	}
	return t.Decoded[min(s.Start-t.DecodedBase(), uint32(len(t.Decoded))):]
}
