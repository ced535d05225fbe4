package selector

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A filter is a test of an attribute, applied without knowing the element. It may
// pass an attribute that the test would fail, but never the reverse. An entry of
// Attrs that no node refers to can hold any spans, so a filter trusts none.
//
// It works on a block of 64 attributes, with one bit for each in a word. A few stages
// clear the bits of those that cannot pass, the cheapest stage first. Working on bits
// needs neither a branch nor a store for each attribute.
type filter struct {
	*syntax.Attribute
	key, keyMask     uint64 // the first eight bytes of the name, with caseBits
	shortest, spread uint32 // the value's length is at least shortest, and at most spread more

	searches bool // the wanted value may stand anywhere in the attribute's
	probe    probe
}

const (
	// blockSize is how many nodes or attributes one word of bits stands for.
	blockSize = 64

	// maxFiltered is the longest value that a filter reads; a longer one simply passes.
	// Clones of an element share their values, so a filter may meet one many times.
	maxFiltered = 1024
)

func newFilter(a *syntax.Attribute) filter {
	f := filter{Attribute: a, keyMask: 1<<(8*min(len(a.Name), 8)) - 1, shortest: uint32(len(a.Value))}
	f.key = (a.NameWord | caseBits) & f.keyMask
	switch a.Operator {
	case syntax.Equals:
		return f
	case syntax.UnicodeFold:
		f.shortest = 0
	case syntax.Word, syntax.Substring:
		f.searches, f.probe = true, newProbe(a.Value)
	default:
	}
	f.spread = math.MaxUint32 - f.shortest
	return f
}

// bitIf returns 1 or 0. It compiles to code without a branch.
func bitIf(condition bool) uint64 {
	if condition {
		return 1
	}
	return 0
}

// apply returns a bit for each attribute of a block, set if it passes f.
func (m *matcher) apply(f *filter, block []store.Attr) uint64 {
	// The stages read only the string that holds most spans: Source, or Decoded in a tree that
	// has no source. A span outside that string passes unchecked.
	text, base := m.tree.Source, uint32(0)
	if text == "" {
		text, base = m.tree.Decoded, m.tree.DecodedBase()
	}
	passed := byKeyLength(block, uint32(len(f.Name)))
	if f.searches {
		passed = f.byProbe(block, passed, text, base)
	}
	passed = f.byKey(block, passed, text, base)
	if f.Operator == syntax.Exists {
		return passed
	}
	for rest := passed; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros64(rest); !m.valueMayPass(f, block[i].Value) {
			passed &^= 1 << i
		}
	}
	return passed
}

// byKeyLength returns a bit for each attribute of a block whose name has the given length.
func byKeyLength(block []store.Attr, length uint32) (passed uint64) {
	fits := func(a *store.Attr) uint64 { return bitIf(a.Key.End-a.Key.Start == length) }
	i := len(block)
	for ; i >= 4; i -= 4 {
		a := (*[4]store.Attr)(block[i-4 : i])
		passed = passed<<4 + (fits(&a[0]) + 2*fits(&a[1]) + 4*(fits(&a[2])+2*fits(&a[3])))
	}
	for ; i > 0; i-- {
		passed = passed<<1 + fits(&block[i-1])
	}
	return passed
}

// byKey returns those of the attributes in rest whose name starts as the wanted one does,
// and whose value has a possible length.
func (f *filter) byKey(block []store.Attr, rest uint64, text string, base uint32) (passed uint64) {
	for ; rest != 0; rest &= rest - 1 {
		a, key := &block[bits.TrailingZeros64(rest)], f.key
		if at := a.Key.Start - base; hasBytes(text, at, probeWidth) {
			key = (binary.LittleEndian.Uint64(view(text, at)[:]) | caseBits) & f.keyMask
		}
		passed |= rest & -rest & -(bitIf(key == f.key) & bitIf(a.Value.End-a.Value.Start-f.shortest <= f.spread))
	}
	return passed
}

// byProbe returns those of the attributes in rest whose value may contain the wanted string. It
// works in rounds: the first probes the first probeWidth positions of every value, the second
// the next probeWidth positions of the values that are long enough, and so on. A loop over each
// value in turn would branch on its length, which the CPU would mispredict.
func (f *filter) byProbe(block []store.Attr, rest uint64, text string, base uint32) (passed uint64) {
	for skip := uint32(0); rest != 0; skip += probeWidth {
		if skip >= maxFiltered {
			return passed | rest
		}
		var found uint64
		found, rest = f.probe.tryValues(block, rest, text, skip-base, skip+probeWidth+f.probe.distance)
		passed |= found
		rest &^= found
	}
	return passed
}

// tryValues is one round of byProbe. For each attribute in rest, it probes probeWidth positions
// of text from the value's Start plus offset. It returns the attributes in which the string may
// occur, and those whose values are longer than done bytes, and so need another round.
func (p *probe) tryValues(block []store.Attr, rest uint64, text string, offset, done uint32) (found, longer uint64) {
	for ; rest != 0; rest &= rest - 1 {
		value, bit := block[bits.TrailingZeros64(rest)].Value, rest&-rest
		longer |= bit & -bitIf(value.End-value.Start > done)
		if at := value.Start + offset; hasBytes(text, at, p.distance+probeWidth) {
			firsts, lasts := view(text, at), view(text, at+p.distance)
			bit &= -bitIf((p.try(firsts, lasts, 0)|p.try(firsts, lasts, 8)|p.try(firsts, lasts, 16))&highBits != 0)
		}
		found |= bit
	}
	return found, longer
}

func (m *matcher) valueMayPass(f *filter, value store.Span) bool {
	t, size := m.tree, value.End-value.Start
	text, at := t.Source, value.Start
	if at >= t.DecodedBase() {
		text, at = t.Decoded, at-t.DecodedBase()
	}
	if size > maxFiltered || !hasBytes(text, at, size) {
		return true
	}
	return compare(f.Attribute, text[at:at+size], m.folds(f.Attribute, true))
}
