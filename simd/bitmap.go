package simd

import "math/bits"

// blockSize is the number of input bytes that one word of a Bitmap stands for.
const blockSize = 64

// A Bitmap marks positions in a string. Bit i of word w stands for byte 64*w+i,
// and bits past the end of the string are 0.
//
// The fastest way to visit every position is to walk the words:
//
//	for w, word := range bitmap {
//		for ; word != 0; word &= word - 1 {
//			visit(64*w + bits.TrailingZeros64(word))
//		}
//	}
type Bitmap []uint64

// Next returns the first set bit at or after from, or -1 if there is none.
func (b Bitmap) Next(from int) int {
	from = max(from, 0)
	keep := ^uint64(0) << (uint(from) % blockSize)
	for w := uint(from) / blockSize; w < uint(len(b)); w++ {
		if word := b[w] & keep; word != 0 {
			return int(w)*blockSize + bits.TrailingZeros64(word)
		}
		keep = ^uint64(0)
	}
	return -1
}
