//go:build !findfirst

package builder

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/htmlfast/htmlfast/internal/cursor"
	"github.com/htmlfast/htmlfast/simd"
)

// A scanner knows where the bytes that matter are. It classifies the whole
// input before the parse starts.
type scanner struct {
	marks  cursor.Cursor // '<', '&', '\r' and NUL
	quotes quoteCursor   // '"'

	bitmaps simd.Bitmap
	beyond  []int
}

var quoteSet = simd.NewSet(`"`)

// scanChunk is short enough for the second scan to find its input in the cache.
const scanChunk = 16 << 10

func (sc *scanner) scan(src string) {
	size := len(src)/64 + 1
	if cap(sc.beyond) < size {
		sc.beyond = slices.Grow(sc.beyond[:0], size)
		sc.bitmaps = make(simd.Bitmap, 2*cap(sc.beyond)+1)
	}
	marks, quotes := sc.bitmaps[:size], sc.bitmaps[size:2*size+1]
	marks[size-1], quotes[size-1] = 0, 0
	for at := 0; at < len(src); at += scanChunk {
		chunk := src[at:min(at+scanChunk, len(src))]
		simd.ScanText(marks[:at/64], chunk)
		quoteSet.Scan(quotes[:at/64], chunk)
	}
	sc.marks = cursor.New(marks, sc.beyond, len(src))
	sc.quotes = newQuoteCursor(quotes, len(src))
}

func (sc *scanner) forget()        {}
func (sc *scanner) footprint() int { return sizeOf(sc.bitmaps) + sizeOf(sc.beyond) }

// A quoteCursor reads a bitmap as little-endian bytes. Loading from any byte, not
// only from the start of a word, shows at least 57 bits ahead, which is enough
// for most values.
type quoteCursor struct{ words *uint64 }

// newQuoteCursor takes a bitmap with a word of padding, and sets a bit at end to stop the search.
func newQuoteCursor(words simd.Bitmap, end int) quoteCursor {
	words[end/64] |= 1 << (end & 63)
	if cpu.IsBigEndian {
		for i, w := range words {
			words[i] = bits.ReverseBytes64(w)
		}
	}
	return quoteCursor{&words[0]}
}

// Next returns the first quote at or after i, or else the length of the input,
// which i must not exceed. The load is sound because the bit at that length stops
// the loop, and padding follows it.
func (c quoteCursor) Next(i int) int {
	for {
		window := (*[8]byte)(unsafe.Add(unsafe.Pointer(c.words), i>>3))
		if w := binary.LittleEndian.Uint64(window[:]) >> (i & 7); w != 0 {
			return i + bits.TrailingZeros64(w)
		}
		i = i&^7 + 64
	}
}
