package html

import (
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// readTag reads a start or an end tag whose name begins at i, and returns the type of the
// token. That is ErrorToken if the input ends inside the tag.
func (z *Tokenizer) readTag(kind TokenType, i int) TokenType {
	name := i - z.start // Offsets in the token stay the same when it moves.

	// Most names are short and in lower case, so that one word holds all of the name.
	word := z.src.Word(i)
	length := markup.BytesBefore(markup.PlainNameStop(word))
	if c := z.src.Byte(i + length); i+length < z.limit && (c == '>' || markup.IsSeparator(c)) {
		z.id = tag.ByKey(word & (1<<(8*length&63) - 1))
	} else {
		length = z.readTagName(name)
		if length == 0 {
			return z.fail()
		}
	}

	i = z.start + name + length
	z.attrs.state = noAttributes
	if z.src.Byte(i) == '>' {
		z.end = i + 1
	} else {
		kind = z.skipAttributes(kind, i)
		if kind == ErrorToken {
			return z.fail()
		}
	}
	z.data = span{z.start + name, z.start + name + length}
	if z.id.Is(tag.Literal|tag.Escapable) && kind != EndTagToken {
		z.rawText = z.id
	}
	return kind
}

// readTagName reads a name of any form at an offset in the token, and sets z.id. It returns
// the name's length, or 0 if the input ends first.
func (z *Tokenizer) readTagName(offset int) int {
	for end := offset + 1; ; end++ {
		c, ok := z.peek(end)
		if !ok {
			return 0
		}
		if ascii.EndsTagName(c) {
			z.id = tag.Fold(view(z.buf[z.start+offset : z.start+end]))
			return end - offset
		}
	}
}

// skipAttributes finds the end of a tag whose name ends at i, and returns the type of the
// token. Only a value can hide a '>', so it looks at nothing but each '=' and each '>'.
func (z *Tokenizer) skipAttributes(kind TokenType, i int) TokenType {
	nameEnd := i - z.start
	valueEnd := nameEnd // the offset just past the last value
	for {
		i = z.tagStops.Next(i)
		if i >= z.limit {
			var ok bool
			i, ok = z.extend(i)
			if !ok {
				return ErrorToken
			}
			continue
		}
		if z.src.Byte(i) == '>' {
			break
		}
		// The usual value: a letter, the '=', and text in double quotes that is all here.
		if z.src.Byte(i-1) > '>' && z.src.Byte(i+1) == '"' && i+1 < z.limit {
			if closing := z.quotes.Next(i + len(`="`)); closing < z.limit {
				i = closing + 1
				valueEnd = i - z.start
				continue
			}
		}
		if !z.followsName(i, z.start+valueEnd) {
			i++ // This '=' is the first byte of a name.
			continue
		}
		valueEnd = z.skipValue(i + 1 - z.start)
		if valueEnd == 0 {
			return ErrorToken
		}
		i = z.start + valueEnd
	}
	z.end = i + 1
	if kind == EndTagToken {
		return kind
	}
	z.attrs.state, z.attrs.from = unparsed, z.start+nameEnd
	if z.src.Byte(i-1) == '/' && (z.start+valueEnd < i || !z.lastValueEndsAt(i)) {
		return SelfClosingTagToken
	}
	return kind
}

// followsName reports whether the '=' at i comes after the name of an attribute that starts at
// or after from, with nothing but whitespace between them.
func (z *Tokenizer) followsName(i, from int) bool {
	for i > from && ascii.IsSpace(z.buf[i-1]) {
		i--
	}
	return i > from && z.buf[i-1] != '/'
}

// skipValue passes a value of any form that follows the '=' before an offset in the token. It
// returns the offset after the value, or 0 if the input ends first.
func (z *Tokenizer) skipValue(offset int) int {
	c, ok := z.peek(offset)
	for ok && ascii.IsSpace(c) {
		offset++
		c, ok = z.peek(offset)
	}
	if c == '"' || c == '\'' {
		offset, ok = z.find(c, offset+1)
		offset++
	} else {
		for ok && c != '>' && !ascii.IsSpace(c) {
			offset++
			c, ok = z.peek(offset)
		}
	}
	if !ok {
		return 0
	}
	return offset
}

// lastValueEndsAt reports whether the value of the tag's last attribute ends at i. The slash
// in <a href=x/> is part of the value, and so does not close the tag.
// Departure: x/net/html misses that when it drops the attribute as a duplicate.
func (z *Tokenizer) lastValueEndsAt(i int) bool {
	list := z.remainingAttributes()
	return len(list) > 0 && list[len(list)-1].value.end == i
}

// TagName returns the name of the current tag in lower case, and whether the tag has
// attributes left. The name is a copy, which the caller may keep and change.
func (z *Tokenizer) TagName() (name []byte, hasAttr bool) {
	if !isTag(z.kind) || z.data.start == z.data.end {
		return nil, false
	}
	return z.copyName(z.takeData()), z.hasAttributes()
}

// copyName returns the name of a tag or an attribute as it is handed out.
func (z *Tokenizer) copyName(raw []byte) []byte {
	name, hasNUL := z.strings.copy(raw), false
	for i, c := range name {
		if c <= 'Z' {
			name[i], hasNUL = ascii.Lower(c), hasNUL || c == 0
		}
	}
	if hasNUL {
		return replaceNULs(name)
	}
	return name
}

// unknownName returns a Token's Data and DataAtom for a name that is not in package tag's table.
func (z *Tokenizer) unknownName(raw []byte) (string, atom.Atom) {
	name := z.copyName(raw)
	return view(name), atom.Lookup(name) // Nobody else has the copy, so it never changes.
}
