package builder

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
)

func (b *Builder) addRecord(a store.Attr) { b.tree.Attrs = append(withRoom(b, b.tree.Attrs), a) }

// readAttributes reads the rest of a tag, from the end of its name at i, into
// b.token. It reports false if the input ends first, which drops the tag.
func (b *Builder) readAttributes(i int) bool {
	first := len(b.tree.Attrs)
	end := b.addAttributes(i)
	b.pos = end
	if end == len(b.tree.Source) {
		return false
	}
	b.pos++
	b.mark = b.marks.Seek(b.mark, i)
	b.finishAttributes(first, end)
	return true
}

// addAttributes adds the attributes from i on, as they are written. It returns the
// position of the tag's '>', or else the length of the input.
func (b *Builder) addAttributes(i int) int {
	for src := b.tree.Source; i < len(src) && src[i] != '>'; {
		if i < b.words.limit {
			i = b.plainAttributes(i, b.words.limit, b.token.seen)
		}
		if i == len(src) || src[i] == '>' {
			break
		}
		if markup.IsSeparator(src[i]) {
			i++
		} else {
			i = b.addAttribute(i)
		}
	}
	return i
}

// plainAttributes is the quick way through a tag. From i on, it takes whitespace, slashes,
// and attributes that are bare or have the form name="value" or name='value'. It returns the
// position of the '>', or else of the first thing that it cannot take.
//
// It reads without bounds checks, and takes no value that reaches bound. The hot loop passes
// the next mark as bound, so that no value taken here needs decoding. The caller ensures that i
// <= bound <= b.words.limit. seen has the NameBit of each attribute that the tag has had so
// far, and the updated set is left in b.token.seen.
func (b *Builder) plainAttributes(i, bound int, seen uint64) int {
	src, n := b.words.Reader, uint32(len(b.tree.Attrs))
	for c := src.Byte(i); c != '>'; c = src.Byte(i) {
		// Go to the name. Every letter is above '>', and no byte that ends a name is.
		if c == ' ' && src.Byte(i+1) > '>' {
			i++
		} else if c <= '>' {
			if i >= bound || !markup.IsSeparator(c) {
				break
			}
			i++
			for i < bound && src.Word(i) == ' '*markup.EachByte {
				i += 8
			}
			i += markup.BytesBefore(src.Word(i) ^ ' '*markup.EachByte)
			if i >= bound {
				i = min(i, bound)
				break
			}
			continue
		}

		end := i
	name:
		stop := markup.PlainNameStop(src.Word(end))
		if stop == 0 {
			end += 8
			if end >= bound {
				break
			}
			goto name
		}
		end += bits.TrailingZeros64(stop) >> 3
		value, closing := end+len(`="`), 0
		if after := uint16(src.Word(end)); after == '='|'"'<<8 {
			closing = b.quotes.Next(value)
		} else if after == '='|'\''<<8 {
			closing = nextApostrophe(src, value, bound)
		} else if c := byte(after); c == '>' || c == ' ' && byte(after>>8) > '>' {
			value, closing = end-1, end-1 // The attribute is bare.
		} else if (c-'0' <= ':'-'0' || c == '_' || ascii.IsUpper(c)) && end < bound {
			b.noteNameByte(c)
			end++
			goto name
		} else {
			break
		}

		if closing >= bound || int(n) == cap(b.tree.Attrs) {
			break
		}
		bit := src.NameBit(i, end)
		if seen&bit != 0 {
			b.token.tagFlags |= mayRepeat
		}
		a := unchecked(b.tree.Attrs, n)
		a.Key, a.Value = store.SpanOf(i, end), store.SpanOf(value, closing)
		i, n, seen = closing+1, n+1, seen|bit
	}
	b.tree.Attrs = b.tree.Attrs[:n]
	b.token.seen = seen
	return i
}

// finishAttributes makes tree.Attrs[first:] the attributes of b.token: it drops duplicates and
// decodes the values. b.mark must be the first mark after the tag's name, and end is the
// position of the tag's '>'.
func (b *Builder) finishAttributes(first, end int) {
	if b.token.has(mayRepeat) {
		b.dropDuplicates(first, 0)
	}
	attrs := b.tree.Attrs[first:]
	b.token.attrs = store.SpanOf(first, len(b.tree.Attrs))
	// The slash in <a href=x/> is part of the value.
	// Departure: x/net/html misses that when it drops the attribute as a duplicate.
	if len(attrs) > 0 && attrs[len(attrs)-1].Value.End == uint32(end) {
		b.token.tagFlags |= endsInValue
	}
	for i := 0; b.marks.At(b.mark) < end && i < len(attrs); i++ {
		if v := attrs[i].Value; b.marks.At(b.mark) < int(v.End) {
			attrs[i].Value = b.decode(int(v.Start), int(v.End), markup.AttributeValue)
		}
	}
	if b.token.has(hasNUL) {
		// Departure: the standard replaces NUL before it looks for duplicates.
		for i := range attrs {
			attrs[i].Key = b.replaceNULs(attrs[i].Key, replacement)
		}
	}
}

// isSelfClosing reports whether the current token, which ends before b.pos, ends in "/>".
func (b *Builder) isSelfClosing() bool {
	return b.words.Byte(b.pos-len("/>")) == '/' && !b.token.has(endsInValue)
}

// addAttribute reads the attribute at start, whatever its form, and returns where it ends.
func (b *Builder) addAttribute(start int) int {
	src, plainEnd := b.tree.Source, b.plainNameEnd(start)
	end := markup.NameEnd(src, start, plainEnd)
	for i := plainEnd; i < end; i++ {
		b.noteNameByte(src[i])
	}
	bit := b.words.NameBit(start, end)
	if b.token.seen&bit != 0 {
		b.token.tagFlags |= mayRepeat
	}
	b.token.seen |= bit
	valueStart, valueEnd, next := markup.Value(src, end)
	b.pos = next // If addRecord has to grow the array, it estimates the size from b.pos.
	b.addRecord(store.Attr{Key: store.SpanOf(start, end), Value: store.SpanOf(valueStart, valueEnd)})
	return next
}

// attribute returns the value of an attribute of the current token.
func (b *Builder) attribute(name string) (value string, ok bool) {
	for _, a := range b.tokenAttrs() {
		if ascii.EqualFold(b.text(a.Key), name) {
			return b.text(a.Value), true
		}
	}
	return "", false
}

func (b *Builder) tokenAttrs() []store.Attr {
	return b.tree.Attrs[b.token.attrs.Start:b.token.attrs.End]
}
