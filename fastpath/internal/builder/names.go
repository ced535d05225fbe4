package builder

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The tokenizer leaves names as they are written. They get their final case
// when the element is inserted and its namespace is known, so that viewBox can
// stay a slice of the source.

// lowerNames puts the current token's names in lower case.
func (b *Builder) lowerNames() {
	if b.token.id == tag.Unknown {
		b.lower(&b.nameRecord(b.token.attrs).Key)
	}
	attrs := b.tokenAttrs()
	for i := range attrs {
		b.lower(&attrs[i].Key)
	}
}

func (b *Builder) lower(name *store.Span) {
	if text := b.text(*name); ascii.HasUpper(text) {
		start := len(b.decoded)
		b.decoded = ascii.AppendLower(b.decoded, text)
		*name = b.decodedSince(start)
	}
}

// respell gives a name in foreign content its listed spelling, or else lower case.
func (b *Builder) respell(name *store.Span, list *tag.Spellings) {
	text := b.text(*name)
	switch spelling := list.Find(text); spelling {
	case "":
		if b.token.mixedCase {
			b.lower(name)
		}
	case text:
	default:
		*name = b.addDecoded(spelling)
	}
}

// fewAttributes is the most for which comparing every pair is quickest.
const fewAttributes = 24

// dropDuplicates keeps the first attribute of each name in tree.Attrs[first:].
func (b *Builder) dropDuplicates(first int) {
	attrs := b.tree.Attrs[first:]
	kept := attrs[:0]
	if len(attrs) > fewAttributes {
		kept = b.distinctByHash(attrs)
	} else {
		for _, a := range attrs {
			sameName := func(k store.Attr) bool {
				return k.Key.Len() == a.Key.Len() && ascii.EqualFold(b.text(k.Key), b.text(a.Key))
			}
			if !slices.ContainsFunc(kept, sameName) {
				kept = append(kept, a)
			}
		}
	}
	b.tree.Attrs = b.tree.Attrs[:first+len(kept)]
}

// nameSeed is random, so that no input can be made to collide.
var nameSeed = maphash.MakeSeed()

func (b *Builder) distinctByHash(attrs []store.Attr) []store.Attr {
	size := 2 << bits.Len(uint(len(attrs)))
	b.nameSlots = slices.Grow(b.nameSlots[:0], size)[:size]
	clear(b.nameSlots)
	slots, mask := b.nameSlots, uint64(size-1) // A slot holds 1 + an index in kept.
	kept := attrs[:0]
	for _, a := range attrs {
		b.lower(&a.Key)
		name := b.text(a.Key)
		slot := maphash.String(nameSeed, name) & mask
		for slots[slot] != 0 && b.text(kept[slots[slot]-1].Key) != name {
			slot = (slot + 1) & mask
		}
		if slots[slot] == 0 {
			kept = append(kept, a)
			slots[slot] = uint32(len(kept))
		}
	}
	return kept
}

// sortAttributes orders the attributes of a formatting element by name.
// Departure: the standard keeps the source's order. See golang/go#79974.
func (b *Builder) sortAttributes(attrs []store.Attr) {
	if len(attrs) > fewAttributes {
		slices.SortFunc(attrs, func(x, y store.Attr) int {
			return strings.Compare(b.text(x.Key), b.text(y.Key))
		})
		return
	}
	for i := 1; i < len(attrs); i++ {
		a, j := attrs[i], i
		name := b.text(a.Key)
		for ; j > 0 && precedes(name, b.text(attrs[j-1].Key)); j-- {
			attrs[j] = attrs[j-1]
		}
		attrs[j] = a
	}
}

// precedes is x < y for names, most of which differ in their first byte.
func precedes(x, y string) bool {
	if x[0] != y[0] {
		return x[0] < y[0]
	}
	return x < y
}
