package decode

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

const sampleBytes = 1024

// unmarkedUTF16 returns the encoding of data if that is UTF-16, and otherwise "".
func unmarkedUTF16(data []byte) string {
	switch {
	case readsAsUTF16(data, binary.LittleEndian):
		return utf16LE
	case readsAsUTF16(data, binary.BigEndian):
		return utf16BE
	}
	return ""
}

// readsAsUTF16 reports whether the first 16-bit units of data hold the start of a
// tag, or are nearly all ASCII. In other encodings, either takes several NULs at
// the right places.
func readsAsUTF16(data []byte, order binary.ByteOrder) bool {
	units, plain := min(len(data), sampleBytes)/2, 0
	var previous uint16
	for i := range units {
		unit := order.Uint16(data[2*i:])
		if 0 < unit && unit < utf8.RuneSelf {
			if c := byte(unit); previous == '<' && (ascii.IsLetter(c) || c == '!' || c == '?') {
				return true
			}
			plain++
		}
		previous = unit
	}
	return len(data)%2 == 0 && plain >= 2 && 4*plain >= 3*units
}
