package builder

import (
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
	src, first := b.tree.Source, len(b.tree.Attrs)
	nameEnd := i
	for {
		i = b.plainAttributes(i, first)
		if i == len(src) {
			b.pos = i
			return false
		}
		c := src[i]
		if c == '>' {
			break
		}
		if c == '/' || ascii.IsSpace(c) {
			i++
		} else {
			b.pos = i // Arrays grow by how far the parse has come.
			i = b.anyAttribute(i)
			b.token.mayRepeat = true
		}
	}
	b.pos = i + 1
	if b.token.mayRepeat {
		b.dropDuplicates(first, 0)
	}
	attrs := b.tree.Attrs[first:]
	b.token.attrs = store.SpanOf(first, len(b.tree.Attrs))
	// The slash in <a href=x/> is part of the value.
	// Departure: x/net/html misses that when it drops the attribute as a duplicate.
	b.token.selfClosing = src[i-1] == '/' && (len(attrs) == 0 || attrs[len(attrs)-1].Value.End != uint32(i))
	if b.marks.Next(nameEnd) < i {
		b.decodeValues(attrs)
	}
	if b.token.hasNUL {
		// Departure: the standard replaces NUL before it looks for duplicates.
		for i := range attrs {
			attrs[i].Key = b.replaceNULs(attrs[i].Key, replacement)
		}
	}
	return true
}

func (b *Builder) decodeValues(attrs []store.Attr) {
	for i := range attrs {
		if v := &attrs[i].Value; b.marks.Next(int(v.Start)) < int(v.End) {
			*v = b.decode(int(v.Start), int(v.End), inAttribute)
		}
	}
}

// plainAttributes is the fast road through a tag: it takes attributes of the
// form name="value", with lower-case names that differ from each other, and
// returns the position of the first byte that is neither that nor whitespace.
// The tag's attributes start at index first. Values are left undecoded.
func (b *Builder) plainAttributes(i, first int) int {
	var seen uint64 // a bit for each name, by a tiny hash
	if len(b.tree.Attrs) > first {
		seen = ^seen
	}
	for {
		w := b.words.at(i)
		if byte(w) == '>' {
			return i
		}
		if byte(w) == ' ' && byte(w>>8) > ' ' {
			i++
		} else {
			i = ascii.SkipSpace(b.tree.Source, i)
		}
		w = b.words.at(i)
		end := i
		stop := plainNameStop(w)
		for stop == 0 {
			end += 8
			stop = plainNameStop(b.words.at(end))
		}
		end += bytesBefore(stop)
		if end == i || uint16(b.words.at(end)) != '='|'"'<<8 {
			return i
		}
		closing := b.quotes.Next(end + 2)
		n := len(b.tree.Attrs)
		if closing == len(b.tree.Source) || n >= cap(b.tree.Attrs) {
			return i
		}
		b.tree.Attrs = b.tree.Attrs[:n+1]
		b.tree.Attrs[n] = store.Attr{Key: store.SpanOf(i, end), Value: store.SpanOf(end+2, closing)}
		bit := uint64(1) << ((w + uint64(end-i)*11) & 63)
		if seen&bit != 0 {
			b.token.mayRepeat = true
		}
		seen |= bit
		i = closing + 1
	}
}

// anyAttribute reads the attribute at i, whatever its form, and returns where it ends.
func (b *Builder) anyAttribute(i int) int {
	src, start := b.tree.Source, i
	for ; i < len(src) && !ascii.EndsTagName(src[i]) && (src[i] != '=' || i == start); i++ {
		b.noteNameByte(i)
	}
	key, value := store.SpanOf(start, i), store.Span{}
	if i = ascii.SkipSpace(src, i); i < len(src) && src[i] == '=' {
		value, i = b.anyValue(ascii.SkipSpace(src, i+1))
	}
	b.addAttr(key, value)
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
