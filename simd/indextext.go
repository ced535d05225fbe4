package simd

import (
	"math/bits"
	"slices"
	"unsafe"
)

// IndexText is the pass that an HTML tokenizer makes after [ScanText]. text is the
// bitmap that ScanText gave for s. IndexText appends to positions base+i for each
// bit i that is set in text, and to quotes the bitmap of '"' in s.
//
// A tokenizer steps through a list faster than through a bitmap. Quotes are too
// common in scripts to be worth listing. The two jobs share a pass because one keeps
// the CPU's integer units busy, and the other its vector units.
//
// positions grows to have room for every byte of s, and any of that room may be
// overwritten. So give both passes a few kilobytes at a time, which also keeps
// the bytes in the cache from one pass to the next.
func IndexText(positions []int32, quotes, text Bitmap, s string, base int32) ([]int32, Bitmap) {
	words := (len(s) + blockSize - 1) / blockSize
	if len(text) != words || !hasIndexKernel() {
		return indexTextPortable(positions, quotes, text, s, base)
	}
	count, firstWord := len(positions), len(quotes)
	room := slices.Grow(positions, words*blockSize)[:count+words*blockSize]
	quotes = slices.Grow(quotes, words)[:firstWord+words]

	whole, left := len(s)/blockSize, len(s)%blockSize
	if whole > 0 {
		count += indexBlocks(&room[count], &quotes[firstWord], &text[0], s[:whole*blockSize], base)
	}
	if left == 0 {
		return room[:count], quotes
	}

	// The kernels take whole blocks, so the last bytes are read as the end of one.
	var lastBlock string
	if whole > 0 {
		lastBlock = s[len(s)-blockSize:]
	} else {
		var padded [blockSize]byte
		copy(padded[blockSize-left:], s)
		// The string is sound: padded does not change while the kernel reads it.
		lastBlock = unsafe.String(&padded[0], blockSize)
	}
	lastWord := &quotes[firstWord+whole]
	count += indexBlocks(&room[count], lastWord, &text[whole], lastBlock, base+int32(whole*blockSize))
	*lastWord >>= blockSize - left
	return room[:count], quotes
}

var quoteSet = NewSet(`"`)

func indexTextPortable(positions []int32, quotes, text Bitmap, s string, base int32) ([]int32, Bitmap) {
	for w, word := range text {
		for ; word != 0; word &= word - 1 {
			positions = append(positions, base+int32(w*blockSize+bits.TrailingZeros64(word)))
		}
	}
	return positions, quoteSet.Scan(quotes, s)
}
