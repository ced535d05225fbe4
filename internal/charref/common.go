package charref

import "github.com/htmlfast/htmlfast/internal/ascii"

// A commonName is one of the references that make up nearly all in real pages.
type commonName struct {
	word, mask uint64
	character  rune
	length     uint8
}

// commonNames is indexed by the low bits of the name's first letter.
var commonNames = func() (table [32]commonName) {
	for name, c := range map[string]rune{"&amp;": '&', "&lt;": '<', "&gt;": '>', "&quot;": '"', "&nbsp;": '\u00a0'} {
		table[name[1]&31] = commonName{ascii.Word(name), 1<<(8*len(name)) - 1, c, uint8(len(name))}
	}
	return table
}()

// common is Parse for the five commonest references, without a branch on which it is.
// It takes the eight bytes from the '&' on, the first in the low bits.
func common(word uint64) Reference {
	c := &commonNames[word>>8&31]
	if word&c.mask != c.word {
		return Reference{}
	}
	return Reference{First: c.character, Length: int(c.length)}
}
