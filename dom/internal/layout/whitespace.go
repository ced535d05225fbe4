package layout

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
)

// Collapsible is ascii.IsSpace without the form feed.
func Collapsible(c byte) bool {
	const spaces = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\r'
	return c <= ' ' && uint64(spaces)>>(c&63)&1 != 0
}

// SkipSpace returns the end of the collapsible space at s[i:], and whether it holds a newline.
func SkipSpace(s string, i int) (end int, newline bool) {
	for ; i < len(s) && Collapsible(s[i]); i++ {
		newline = newline || s[i] == '\n'
	}
	return i, newline
}

// SkipIndented is SkipSpace for backing[:n]. It takes a run of indentation eight bytes at a
// time, and so may read backing past n.
func SkipIndented(backing string, i, n int) (end int, newline bool) {
	for i < n && Collapsible(backing[i]) {
		c := backing[i]
		newline = newline || c == '\n'
		i++
		if len(backing)-i >= 8 {
			indent := uint64(' ')
			if backing[i] == '\t' {
				indent = '\t'
			}
			i += markup.BytesBefore(loadWord(backing[i:]) ^ indent*markup.EachByte)
		}
	}
	return min(i, n), newline
}

// loadWord returns the first eight bytes of s, the first in the low bits.
func loadWord(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

// IsBlank reports whether s is only collapsible space.
func IsBlank(s string) bool {
	end, _ := SkipSpace(s, 0)
	return end == len(s)
}

// AppendWords appends text that needs no collapsing: words with single spaces between them. It
// takes them from backing[:n], which starts with no white space, and appends at
// least one byte. It works on eight bytes at a time, and so may read backing past n.
func AppendWords(text []byte, backing string, n int) []byte {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	start := len(text)
	text = slices.Grow(text, n+8)
	dst := text[start : start+n+8]
	dst[0] = backing[0]
	i := 1
	for ; i < n; i += 7 { // The eighth byte is there to tell what follows the seventh.
		var word uint64
		if len(backing)-i >= 8 {
			word = loadWord(backing[i:])
		} else {
			word = ascii.Word(backing[i:])
		}
		binary.LittleEndian.PutUint64(dst[i:], word)
		// controls has the top bit of each byte below a space, and blanks also that of each space.
		// The copy stops at a control character, or at a blank that another follows.
		controls := ^((word | highs) - ones*' ' | word) & highs
		blanks := ^((word | highs) - ones*(' '+1) | word) & highs
		if stops := controls | blanks&(blanks>>8); stops != 0 {
			i += bits.TrailingZeros64(stops) / 8
			break
		}
	}
	i = min(i, n)
	if backing[i-1] == ' ' {
		i--
	}
	return text[:start+i]
}
