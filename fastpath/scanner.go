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
//
// The next method of each cursor returns the first match at or after i, or else
// the length of the input. Its loads are sound because no caller's i is past
// that length, and each array covers that position too.
type scanner struct {
	marks  markCursor  // '<', '&', '\r' and NUL
	quotes quoteCursor // '"'

	bitmaps simd.Bitmap
	beyond  []uint32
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
	sc.marks = newMarkCursor(marks, sc.beyond[:size], len(src))
	sc.quotes = newQuoteCursor(quotes, len(src))
}

func (sc *scanner) forget()        {}
func (sc *scanner) footprint() int { return sizeOf(sc.bitmaps) + sizeOf(sc.beyond) }

// A markCursor finds the next mark without a branch, because the CPU cannot
// guess how long a text is. For each word of the bitmap it has the first mark
// beyond that word.
type markCursor struct {
	words  *uint64
	beyond *uint32
}

func newMarkCursor(words simd.Bitmap, beyond []uint32, end int) markCursor {
	next := uint32(end)
	for w := len(words) - 1; w >= 0; w-- {
		beyond[w] = next
		if first := uint32(64*w + bits.TrailingZeros64(words[w]|1<<63)); words[w] != 0 {
			next = first
		}
	}
	return markCursor{&words[0], &beyond[0]}
}

func (c markCursor) next(i int) int {
	word := *(*uint64)(unsafe.Add(unsafe.Pointer(c.words), i>>6*8))
	beyond := *(*uint32)(unsafe.Add(unsafe.Pointer(c.beyond), i>>6*4))
	distance := bits.TrailingZeros64(word >> (i & 63)) // 64 if the word has no more
	return i + distance + (int(beyond)-i-64)&-(distance>>6)
}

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

func (c quoteCursor) next(i int) int {
	for {
		window := (*[8]byte)(unsafe.Add(unsafe.Pointer(c.words), i>>3))
		if w := binary.LittleEndian.Uint64(window[:]) >> (i & 7); w != 0 {
			return i + bits.TrailingZeros64(w)
		}
		i = i&^7 + 64
	}
}
