package marks

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/simd"
)

var quoteSet = simd.NewSet(`"`)

// classifyPortable takes one or more whole blocks, which start at the position at.
// It writes the positions of their marks to list and returns how many there are, and
// writes a word of quotes for each block. list has room for every byte to be a mark,
// and any of it may be overwritten.
func classifyPortable(list []int32, quotes []uint64, blocks string, at int) (count int) {
	for w, word := range simd.ScanText(quotes[:0], blocks) { // It borrows the quotes' room.
		for ; word != 0; word &= word - 1 {
			list[count] = int32(at + w*blockSize + bits.TrailingZeros64(word))
			count++
		}
	}
	quoteSet.Scan(quotes[:0], blocks)
	return count
}
