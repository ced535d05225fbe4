package builder

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The tokenizer leaves names as they are written. They get their final case
// when the element is inserted and its namespace is known, so that viewBox can
// stay a slice of the source.

// lowerNames puts the current token's names in lower case.
func (b *Builder) lowerNames() {
	if b.token.id == tag.Unknown {
		b.lower(b.tree.NameOf(b.token.attrs))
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

// dropDuplicates keeps the first attribute of each name in tree.Attrs[first:]. safe is a number
// of leading attributes that stay even if they repeat a name.
func (b *Builder) dropDuplicates(first, safe int) {
	kept := markup.DropDuplicates(b.tree.Attrs[first:], safe, &b.nameTable, func(a *store.Attr) string { return b.text(a.Key) })
	b.tree.Attrs = b.tree.Attrs[:first+len(kept)]
}

// sortAttributes orders the attributes of a formatting element by name.
// Departure: the standard keeps the source's order. See golang/go#79974.
func (b *Builder) sortAttributes(attrs []store.Attr) {
	if len(attrs) > markup.FewAttributes || b.token.has(hasNUL|mixedCase) {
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
