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
	z.attrs.list, z.attrs.taken = z.attrs.list[:0], 0
	if z.src.Byte(i) == '>' {
		z.end = i + 1
		if z.id != tag.Unknown {
			z.simple = simpleTag
		}
	} else {
		kind = z.readAttributes(kind, i)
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

// TagName returns the name of the current tag in lower case, and whether the tag has
// attributes left. The name is a copy, which the caller may keep and change.
func (z *Tokenizer) TagName() (name []byte, hasAttr bool) {
	if !isTag(z.kind) || z.data.start == z.data.end {
		return nil, false
	}
	return z.copyName(z.takeData()), z.attrs.taken < len(z.attrs.list)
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
