package charref

import "github.com/htmlfast/htmlfast/internal/ascii"

// A common is one of the references that make up nearly all in real pages.
type common struct {
	word, mask uint64
	text       uint16
	length     uint8
}

// commons is indexed by the low bits of the name's first letter.
var commons = func() (table [32]common) {
	for name, text := range map[string]string{"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": `"`, "&nbsp;": "\u00a0"} {
		table[name[1]&31] = common{ascii.Word(name), 1<<(8*len(name)) - 1, uint16(ascii.Word(text)), uint8(len(name))}
	}
	return table
}()

// Common is Parse for the five commonest references, without a branch on which it is.
// It takes the eight bytes from the '&' on, and returns one or two bytes of UTF-8, each
// with the first in the low bits. length is 0 for any other reference.
func Common(word uint64) (text uint16, length int) {
	c := &commons[word>>8&31]
	if word&c.mask != c.word {
		return 0, 0
	}
	return c.text, int(c.length)
}
