package marks

import (
	"slices"

	"github.com/htmlfast/htmlfast/simd"
)

const (
	blockSize = 64
	batchSize = 8 << 10 // bytes for each call of the two passes; IndexText prefetches this far ahead
)

// An Index holds the marks and quotes of one input at a time. The zero Index is ready.
type Index struct {
	list   []int32
	quotes simd.Bitmap
	bitmap [batchSize / blockSize]uint64 // of one batch
}

// Scan classifies s, which is shorter than 2 GiB. The results are valid until the next call.
func (x *Index) Scan(s string) (List, Finder) {
	quotes := slices.Grow(x.quotes[:0], len(s)/blockSize+3) // NewFinder appends two words.
	list := x.list[:0]
	list = append(list, -1)
	for start := 0; start < len(s); start += batchSize {
		batch := s[start:min(start+batchSize, len(s))]
		bitmap := simd.ScanText(x.bitmap[:0], batch)
		list, quotes = simd.IndexText(list, quotes, bitmap, batch, int32(start))
	}
	list = append(list, int32(len(s)))
	quotes, finder := NewFinder(quotes, 0, len(s))
	x.list, x.quotes = list, quotes
	return ListOf(x.list), finder
}

// Footprint returns the bytes that x holds.
func (x *Index) Footprint() int { return 4*cap(x.list) + 8*cap(x.quotes) }
