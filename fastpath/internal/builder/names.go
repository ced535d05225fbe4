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
	b.lowerAll(b.tokenAttrs())
}

func (b *Builder) lowerAll(attrs []store.Attr) {
	for i := range attrs {
		if key := &attrs[i].Key; !b.isPlainName(*key) {
			b.lower(key)
		}
	}
}

// isPlainName is a quick test that a name has no capitals. It may also report false for a name
// that has none, such as one with a digit.
func (b *Builder) isPlainName(name store.Span) bool {
	return name.End < b.tree.DecodedBase() && b.plainNameEnd(int(name.Start)) == int(name.End)
}

// respellAll applies respell to each attribute name that it could change.
func (b *Builder) respellAll(attrs []store.Attr, list *tag.Spellings) {
	for i := range attrs {
		key := &attrs[i].Key
		if b.token.has(hasNUL) || b.token.has(mixedCase) && !b.isPlainName(*key) || list.MayHave(b.words.Byte(int(key.Start)), key.Len()) {
			b.respell(key, list)
		}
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
		if b.token.has(mixedCase) {
			b.lower(name)
		}
	case text:
	default:
		*name = b.addDecoded(spelling)
	}
}

// fewAttributes is the most for which comparing every pair is quickest.
const fewAttributes = 24

// dropDuplicates keeps the first attribute of each name in tree.Attrs[first:]. safe is a number
// of leading attributes that stay even if they repeat a name.
func (b *Builder) dropDuplicates(first, safe int) {
	attrs := b.tree.Attrs[first:]
	kept := attrs[:safe]
	if len(attrs) > fewAttributes {
		kept = b.distinctByHash(attrs, safe)
	} else {
	next:
		for _, a := range attrs[safe:] {
			for _, k := range kept {
				if k.Key.Len() == a.Key.Len() && ascii.EqualFold(b.text(k.Key), b.text(a.Key)) {
					continue next
				}
			}
			kept = append(kept, a)
		}
	}
	b.tree.Attrs = b.tree.Attrs[:first+len(kept)]
}

// seed is random, so that no input can be made to collide.
var seed = maphash.MakeSeed()

// distinctByHash is dropDuplicates for a tag with many attributes, and returns those to
// keep. In its hash table an empty slot is 0. The low bits of any other slot are 1 plus
// an index in kept. The high bits hold more of the name's hash, so that two names are
// seldom compared unless they are equal.
func (b *Builder) distinctByHash(attrs []store.Attr, safe int) []store.Attr {
	size := len(attrs) + len(attrs)/2
	b.nameSlots = slices.Grow(b.nameSlots[:0], size)[:size]
	clear(b.nameSlots)
	slots, index := b.nameSlots, uint32(1)<<bits.Len(uint(len(attrs)))-1
	kept := attrs[:0]
	for i, a := range attrs {
		b.lower(&a.Key)
		name := b.text(a.Key)
		hash := maphash.String(seed, name)
		at, high := int(hash>>32*uint64(size)>>32), uint32(hash)&^index
		for slots[at] != 0 && (slots[at]&^index != high || b.text(kept[slots[at]&index-1].Key) != name) {
			at++
			if at == size {
				at = 0
			}
		}
		if slots[at] == 0 || i < safe {
			kept = append(kept, a)
			slots[at] = high | uint32(len(kept))
		}
	}
	return kept
}

// sortAttributes orders the attributes of a formatting element by name.
// Departure: the standard keeps the source's order. See golang/go#79974.
func (b *Builder) sortAttributes(attrs []store.Attr) {
	if len(attrs) > fewAttributes || b.token.has(hasNUL|mixedCase) {
		// The value breaks a tie. Two names can be equal once a NUL in one has been replaced.
		slices.SortFunc(attrs, func(x, y store.Attr) int {
			if order := strings.Compare(b.text(x.Key), b.text(y.Key)); order != 0 {
				return order
			}
			return strings.Compare(b.text(x.Value), b.text(y.Value))
		})
		return
	}
	// These names are all in the source, and most differ in their first byte.
	for i := 1; i < len(attrs); i++ {
		for j := i; j > 0; j-- {
			x, y := &attrs[j-1], &attrs[j]
			xFirst, yFirst := b.words.Byte(int(x.Key.Start)), b.words.Byte(int(y.Key.Start))
			if xFirst < yFirst || xFirst == yFirst && b.text(x.Key) < b.text(y.Key) {
				break
			}
			*x, *y = *y, *x
		}
	}
}
