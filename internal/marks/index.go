package marks

import (
	"math/bits"
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/htmlfast/htmlfast/simd"
)

const (
	blockSize = 64
	batchSize = 8 << 10 // the bytes that go through both passes at a time, and as far as IndexText prefetches
)

// An Index holds the marks and quotes of one input at a time. The zero Index is ready.
type Index struct {
	list   []int32
	quotes simd.Bitmap
	bitmap [batchSize / blockSize]uint64 // of one batch
}

// Scan classifies s, which is shorter than 2 GiB. The results are valid until the next call.
func (x *Index) Scan(s string) (List, Quotes) {
	// The quotes get a word for the bit that stops a search, and one of padding.
	lastWord := len(s) / blockSize
	quotes := slices.Grow(x.quotes[:0], lastWord+2)
	list := append(x.list[:0], -1)
	for start := 0; start < len(s); start += batchSize {
		batch := s[start:min(start+batchSize, len(s))]
		bitmap := simd.ScanText(x.bitmap[:0], batch)
		list, quotes = simd.IndexText(list, quotes, bitmap, batch, int32(start))
	}
	x.list = append(list, int32(len(s)))
	x.quotes = append(quotes, 0)
	x.quotes[lastWord] |= 1 << (len(s) % blockSize)
	if cpu.IsBigEndian {
		for i, w := range x.quotes {
			x.quotes[i] = bits.ReverseBytes64(w)
		}
	}
	return ListOf(x.list), Quotes{&x.quotes[0]}
}

// Footprint returns the bytes that x holds.
func (x *Index) Footprint() int { return 4*cap(x.list) + 8*cap(x.quotes) }
