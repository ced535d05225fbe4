package builder

import (
	"math/bits"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

func (b *Builder) addAttr(key, value store.Span) {
	b.tree.Attrs = append(withRoom(b, b.tree.Attrs), store.Attr{Key: key, Value: value})
}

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
		if betweenAttributes[src[i]] != 0 {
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
// It passes no byte at or after bound that could be a mark. bound must not be beyond
// b.words.limit, nor i beyond bound. seen is b.token.seen.
func (b *Builder) plainAttributes(i, bound int, seen uint64) int {
	src, n := b.words.reader, uint32(len(b.tree.Attrs))
	for c := src.byteAt(i); c != '>'; c = src.byteAt(i) {
		// Go to the name. Every letter is above '>', and no byte that ends a name is.
		if c == ' ' && src.byteAt(i+1) > '>' {
			i++
		} else if c <= '>' {
			if i >= bound || betweenAttributes[c] == 0 {
				break
			}
			i++
			for i < bound && src.wordAt(i) == ' '*eachByte {
				i += 8
			}
			i += bytesBefore(src.wordAt(i) ^ ' '*eachByte)
			if i >= bound {
				i = min(i, bound)
				break
			}
			continue
		}

		end := i
	name:
		stop := plainNameStop(src.wordAt(end))
		if stop == 0 {
			end += 8
			if end >= bound {
				break
			}
			goto name
		}
		end += bits.TrailingZeros64(stop) >> 3
		value, closing := end+len(`="`), 0
		if after := uint16(src.wordAt(end)); after == '='|'"'<<8 {
			closing = b.quotes.Next(value)
		} else if after == '='|'\''<<8 {
			closing = src.nextApostrophe(value, bound)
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
		bit := nameBit(src, i, end)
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

var betweenAttributes = [256]uint8{' ': 1, '\t': 1, '\n': 1, '\f': 1, '\r': 1, '/': 1}

// nameBit returns one of 64 bits for the name from start to end, by a tiny hash. Two names
// with different bits differ. Case is ignored, because doubling a byte moves its case bit
// out of the hash.
func nameBit(src reader, start, end int) uint64 {
	return 1 << ((end - start + 2*(int(src.byteAt(start))+4*int(src.byteAt(end-1))+int(src.byteAt(end-1)))) & 63)
}

// finishAttributes makes tree.Attrs[first:] those of b.token. b.mark is the first
// after the tag's name, and end the position of its '>'.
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
			attrs[i].Value = b.decode(int(v.Start), int(v.End), inAttribute)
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
	return b.words.byteAt(b.pos-len("/>")) == '/' && !b.token.has(endsInValue)
}

// addAttribute reads the attribute at start, whatever its form, and returns where it ends.
func (b *Builder) addAttribute(start int) int {
	src, end := b.tree.Source, b.plainNameEnd(start)
	for ; end < len(src) && (src[end] != '=' || end == start) && !ascii.EndsTagName(src[end]); end++ {
		b.noteNameByte(src[end])
	}
	bit := nameBit(b.words.reader, start, end)
	if b.token.seen&bit != 0 {
		b.token.tagFlags |= mayRepeat
	}
	b.token.seen |= bit
	var value store.Span
	var i int
	if strings.HasPrefix(src[end:], `="`) {
		closing := b.quotes.Next(end + len(`="`))
		value, i = store.SpanOf(end+len(`="`), closing), min(closing+1, len(src))
	} else {
		i = ascii.SkipSpace(src, end)
		if i < len(src) && src[i] == '=' {
			value, i = b.anyValue(ascii.SkipSpace(src, i+1))
		}
	}
	b.pos = i // If addAttr has to grow the array, it estimates the size from b.pos.
	b.addAttr(store.SpanOf(start, end), value)
	return i
}

func (b *Builder) anyValue(start int) (value store.Span, next int) {
	src, end := b.tree.Source, start
	if start < len(src) && (src[start] == '"' || src[start] == '\'') {
		length := strings.IndexByte(src[start+1:], src[start])
		if length < 0 {
			return store.Span{}, len(src)
		}
		end += 1 + length
		return store.SpanOf(start+1, end), end + 1
	}
	for end < len(src) && src[end] != '>' && !ascii.IsSpace(src[end]) {
		end++
	}
	if end == start {
		return store.Span{}, end
	}
	return store.SpanOf(start, end), end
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
