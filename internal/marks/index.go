package marks

import (
	"math/bits"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	blockSize = 64
	batchSize = 16 << 10 // the bytes that one call of a kernel reads
)

// An Index holds the marks and quotes of one input at a time. The zero Index is ready.
type Index struct {
	list   []int32
	quotes []uint64
}

// Scan classifies s, which is shorter than 2 GiB. The results are valid until the next call.
func (x *Index) Scan(s string) (List, Quotes) {
	last := len(s) / blockSize
	x.quotes = slices.Grow(x.quotes[:0], last+2)[:last+1]
	x.list = append(x.list[:0], -1)
	whole := last * blockSize
	for at := 0; at < whole; at += batchSize {
		x.add(s[at:min(at+batchSize, whole)], at)
	}
	padded := blanks
	copy(padded[:], s[whole:])
	x.add(unsafe.String(&padded[0], blockSize), whole) // Sound: padded does not change meanwhile.

	x.list = append(x.list, int32(len(s)))
	x.quotes[last] |= 1 << (len(s) % blockSize)
	if cpu.IsBigEndian {
		for i, w := range x.quotes {
			x.quotes[i] = bits.ReverseBytes64(w)
		}
	}
	return ListOf(x.list), Quotes{&x.quotes[0]}
}

var blanks = [blockSize]byte(slices.Repeat([]byte{' '}, blockSize))

// add classifies whole blocks that start at the position at.
func (x *Index) add(blocks string, at int) {
	n := len(x.list)
	x.list = slices.Grow(x.list, len(blocks))
	x.list = x.list[:n+classify(x.list[n:n+len(blocks)], x.quotes[at/blockSize:], blocks, at)]
}

// Footprint returns the bytes that x holds.
func (x *Index) Footprint() int { return 4*cap(x.list) + 8*cap(x.quotes) }
