package serialize

import (
	"math/bits"
	"unsafe"

	"github.com/htmlfast/htmlfast/simd"
)

// A cursor finds the next set bit of a bitmap without a loop. A loop over the words would
// branch on the length of a text, which the CPU cannot predict. So the cursor has, for each
// word, the position of the first set bit in any later word.
type cursor struct {
	words  *uint64
	beyond *int
}

// newCursor returns a cursor for the bitmap of an input of the given length. The bitmap
// must have a word for that position too. beyond is room for an int a word.
func newCursor(words simd.Bitmap, beyond []int, length int) cursor {
	words, beyond = words[:length/64+1], beyond[:length/64+1]
	next := length
	for w := len(words) - 1; w >= 0; w-- {
		beyond[w] = next
		if first := 64*w + bits.TrailingZeros64(words[w]|1<<63); words[w] != 0 {
			next = first
		}
	}
	return cursor{&words[0], &beyond[0]}
}

// next returns the first set bit at or after i, or else the length of the input.
// The loads are sound as long as i is not negative and not past that length.
func (c cursor) next(i int) int {
	word := *(*uint64)(unsafe.Add(unsafe.Pointer(c.words), i>>6*8))
	beyond := *(*int)(unsafe.Add(unsafe.Pointer(c.beyond), i>>6*(bits.UintSize/8)))
	distance := bits.TrailingZeros64(word >> (i & 63)) // 64 if the word has no more
	return i + distance + (beyond-i-64)&-(distance>>6)
}
