package html

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
)

// attributes are those of the current start tag.
type attributes struct {
	list  []attribute
	taken int // how many of list have been handed out

	mayRepeat     bool // two of list may have the same name
	hasPlainNames bool // no name has a capital
}

// The spans of an attribute count from the start of the token, so they hold when that moves.
// Without a value, the value is the empty span at the end of the key.
type attribute struct{ key, value span }

// readAttributes lists the attributes of a tag whose name ends at i, ends the token, and returns
// its type. The loop takes name="value" in lower case, and leaves other forms to readAttribute.
func (z *Tokenizer) readAttributes(kind TokenType, i int) TokenType {
	var seen, repeated uint64
	z.attrs.hasPlainNames = true
	for {
		if i >= z.limit {
			var ok bool
			i, ok = z.extend(i)
			if !ok {
				return ErrorToken
			}
		}
		src := z.src
		c := src.Byte(i)
		if c == '>' {
			break
		}
		// Every letter is above '>', and no byte that ends a name is.
		if c == ' ' && src.Byte(i+1) > '>' && i+1 < z.limit {
			i++
		} else if markup.IsSeparator(c) {
			i++
			for i < z.limit && src.Word(i) == ' '*markup.EachByte { // Indentation goes a word at a time.
				i += 8
			}
			i += markup.BytesBefore(src.Word(i) ^ ' '*markup.EachByte)
			if i >= z.limit || src.Byte(i) <= '>' {
				continue
			}
		}
		end := i
		stop := markup.PlainNameStop(src.Word(end))
		for stop == 0 && end+8 < z.limit {
			end += 8
			stop = markup.PlainNameStop(src.Word(end))
		}
		end += bits.TrailingZeros64(stop) >> 3
		closing := z.limit
		if end+len(`="`) < z.limit && end > i && uint16(src.Word(end)) == '='|'"'<<8 {
			closing = z.quotes.Next(end + len(`="`))
		}

		z.attrs.list = append(z.attrs.list, attribute{})
		a := &z.attrs.list[len(z.attrs.list)-1]
		a.key.start = i - z.start
		if closing < z.limit {
			a.key.end, a.value.start, a.value.end = end-z.start, end+len(`="`)-z.start, closing-z.start
			i = closing + 1
		} else {
			next, ok := z.readAttribute(a, min(end, z.limit)-z.start)
			if !ok {
				return ErrorToken
			}
			i = z.start + next
		}
		bit := z.src.NameBit(z.start+a.key.start, z.start+a.key.end)
		seen, repeated = seen|bit, repeated|seen&bit
	}
	z.end, z.attrs.mayRepeat = i+1, repeated != 0
	switch {
	case kind == EndTagToken:
		z.attrs.list = z.attrs.list[:0]
	case z.src.Byte(i-1) == '/' && !z.lastValueEndsAt(i-z.start):
		return SelfClosingTagToken
	}
	return kind
}

// readAttribute reads an attribute of any form, whose name starts at a.key.start and is plain up
// to an offset. It returns the offset at which the tag goes on, and false if the input ends first.
func (z *Tokenizer) readAttribute(a *attribute, offset int) (next int, ok bool) {
	c, ok := z.peek(offset)
	for ok && (c != '=' || offset == a.key.start) && !ascii.EndsTagName(c) {
		z.attrs.hasPlainNames = z.attrs.hasPlainNames && !ascii.IsUpper(c)
		offset++
		c, ok = z.peek(offset)
	}
	a.key.end, a.value = offset, span{offset, offset}
	if ok && ascii.IsSpace(c) {
		c, offset, ok = z.skipSpace(offset)
	}
	if !ok || c != '=' {
		return offset, ok
	}
	c, offset, ok = z.skipSpace(offset + 1)
	if c == '"' || c == '\'' {
		closing, ok := z.find(c, offset+1)
		a.value = span{offset + 1, closing}
		return closing + 1, ok
	}
	start := offset
	for ok && c != '>' && !ascii.IsSpace(c) {
		offset++
		c, ok = z.peek(offset)
	}
	a.value = span{start, offset}
	return offset, ok
}

// skipSpace returns the first byte from an offset on that is no whitespace, and its offset.
// It reports false if the input ends first.
func (z *Tokenizer) skipSpace(offset int) (c byte, at int, ok bool) {
	for ; ; offset++ {
		if c, ok = z.peek(offset); !ok || !ascii.IsSpace(c) {
			return c, offset, ok
		}
	}
}

// lastValueEndsAt reports whether the value of the tag's last attribute ends at an offset. The
// slash in <a href=x/> is part of the value, and so does not close the tag.
// Departure: x/net/html misses that when it drops the attribute as a duplicate.
func (z *Tokenizer) lastValueEndsAt(offset int) bool {
	list := z.remainingAttributes()
	return len(list) > 0 && list[len(list)-1].value.end == offset
}

// remainingAttributes returns the attributes that have not been handed out, without duplicates.
func (z *Tokenizer) remainingAttributes() []attribute {
	if z.attrs.mayRepeat {
		z.dropDuplicates()
	}
	return z.attrs.list[z.attrs.taken:]
}

func (z *Tokenizer) dropDuplicates() {
	nameOf := func(a *attribute) string { return view(z.inToken(a.key)) }
	z.attrs.list, z.attrs.mayRepeat = markup.DropDuplicates(z.attrs.list, 0, &z.nameTable, nameOf), false
}

// inToken returns the bytes of a span that counts from the start of the token.
func (z *Tokenizer) inToken(s span) []byte { return z.buf[z.start+s.start : z.start+s.end] }
