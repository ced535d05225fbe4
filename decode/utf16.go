package decode

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

const sampleBytes = 1024

// unmarkedUTF16 returns the encoding of data if that is UTF-16, and otherwise "".
func unmarkedUTF16(data []byte) string {
	switch {
	case bytes.IndexByte(data[:min(len(data), sampleBytes)], 0) < 0:
	case readsAsUTF16(data, binary.LittleEndian):
		return codec.UTF16LE
	case readsAsUTF16(data, binary.BigEndian):
		return codec.UTF16BE
	}
	return ""
}

// readsAsUTF16 reports whether the first 16-bit units of data start with a tag,
// or hold a tag and are half ASCII, or are nearly all ASCII. A few stray NULs in
// a page of another encoding do none of that.
func readsAsUTF16(data []byte, order binary.ByteOrder) bool {
	units, plain := min(len(data), sampleBytes)/2, 0
	var previous uint16
	hasTag := false
	for i := range units {
		unit := order.Uint16(data[2*i:])
		if 0 < unit && unit < utf8.RuneSelf {
			if c := byte(unit); previous == '<' && (ascii.IsLetter(c) || c == '!' || c == '?') {
				if plain == i {
					return true
				}
				hasTag = true
			}
			plain++
		}
		previous = unit
	}
	return hasTag && 2*plain >= units || len(data)%2 == 0 && plain >= 2 && 4*plain >= 3*units
}
