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
// takes them from backing[:n], which starts with no white space, and appends at least one byte.
// It reads and writes eight bytes at a time, and so may read backing past n.
func AppendWords(text []byte, backing string, n int) []byte {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	start := len(text)
	text = slices.Grow(text, n+8)
	room := text[start:cap(text)]
	room[0] = backing[0]
	i := 1
	for ; i < n; i += 8 {
		var word, next uint64 // the bytes from i on, and the byte after each
		if rest := backing[i:]; len(rest) > 8 {
			word, next = loadWord(rest), loadWord(rest[1:])
		} else {
			word, next = ascii.Word(rest), ascii.Word(rest[1:])
		}
		binary.LittleEndian.PutUint64(room[i:i+8], word)
		// A control character stops the copy, and so does a space before another or before one of those.
		// The subtractions leave the top bit to the bytes above those.
		isPrintable := (word | highs) - ones*' ' | word
		isOneAboveSpace := ((word | highs) - ones*(' '+1)) | ((next | highs) - ones*(' '+1)) | word | next
		if stops := ^(isPrintable & isOneAboveSpace) & highs; stops != 0 {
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
