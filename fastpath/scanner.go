//go:build !findfirst

package fastpath

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/htmlfast/htmlfast/simd"
)

// A scanner knows where the bytes that matter are. It classifies the whole
// input before the parse starts.
type scanner struct {
	marks   cursor // '<', '&', '\r' and NUL
	quotes  cursor // '"'
	bitmaps simd.Bitmap
}

var quoteSet = simd.NewSet(`"`)

// scanChunk is short enough for the second scan to find its input in the cache.
const scanChunk = 16 << 10

func (sc *scanner) scan(src string) {
	// Each bitmap has a set bit at len(src), and a word of padding after that.
	last := len(src) / 64
	size := last + 2
	if cap(sc.bitmaps) < 2*size {
		sc.bitmaps = slices.Grow(sc.bitmaps[:0], 2*size)
	}
	words := sc.bitmaps[:2*size]
	marks, quotes := words[:size], words[size:]
	marks[last], quotes[last] = 0, 0
	for at := 0; at < len(src); at += scanChunk {
		chunk := src[at:min(at+scanChunk, len(src))]
		simd.ScanText(marks[:at/64], chunk)
		quoteSet.Scan(quotes[:at/64], chunk)
	}
	end := uint64(1) << (uint(len(src)) % 64)
	marks[last] |= end
	quotes[last] |= end
	if cpu.IsBigEndian {
		for i, w := range words {
			words[i] = bits.ReverseBytes64(w)
		}
	}
	sc.marks, sc.quotes = cursor{&marks[0]}, cursor{&quotes[0]}
}

func (sc *scanner) forget()        {}
func (sc *scanner) footprint() int { return sizeOf(sc.bitmaps) }

// A cursor reads a bitmap as little-endian bytes. Loading from any byte, not
// only from the start of a word, shows at least 57 bits ahead, so that the
// branch in next seldom surprises the CPU.
type cursor struct{ words *uint64 }

// next returns the first marked position at or after i, or else the length of
// the input, which i must not exceed. The load is sound because the bit at that
// length stops the loop, and padding follows it.
func (c cursor) next(i int) int {
	for {
		window := (*[8]byte)(unsafe.Add(unsafe.Pointer(c.words), i>>3))
		if w := binary.LittleEndian.Uint64(window[:]) >> (i & 7); w != 0 {
			return i + bits.TrailingZeros64(w)
		}
		i = i&^7 + 64
	}
}
