package builder

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Names are short, so they are read eight bytes at a time in a plain uint64.

const eachByte = 0x0101010101010101

// A wordReader reads the source in words, also at its very end.
type wordReader struct {
	source *byte
	last   int    // where the last whole word starts; negative if there is none
	tail   uint64 // the last eight bytes, the last in the high bits
}

func (r *wordReader) reset(s string) {
	r.source, r.last, r.tail = unsafe.StringData(s), len(s)-8, 0
	if r.last >= 0 {
		r.tail = r.at(r.last)
		return
	}
	for i := range len(s) {
		r.tail = r.tail>>8 | uint64(s[i])<<56
	}
}

// at returns the eight bytes from position i, which is not negative. The first is
// in the low bits, and those past the end read as zero. The load is sound because
// the comparison puts all eight inside the source.
func (r *wordReader) at(i int) uint64 {
	if i <= r.last {
		return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(r.source), i))[:])
	}
	return r.tail >> (8 * uint(i-r.last))
}

// tagNameStop sets the top bit of the first byte of w that is '>', is below
// '0' or is far outside ASCII. Every byte that ends a name is among those. The
// bits of later bytes mean nothing.
func tagNameStop(w uint64) uint64 {
	return ((w - '0'*eachByte) | (w ^ '>'*eachByte - eachByte)) & (0x80 * eachByte)
}

// plainNameStop sets bit 6 of each byte of w that is not a lower-case letter or
// a '-'. It passes a few more, none of which ends a name or has a lower case.
func plainNameStop(w uint64) uint64 {
	notDash := (w^'-'*eachByte)&(0x3f*eachByte) + 0x3f*eachByte
	return notDash &^ (w & (w << 1)) & (0x40 * eachByte)
}

// bytesBefore returns how many bytes precede the first that has a bit in stop.
func bytesBefore(stop uint64) int { return bits.TrailingZeros64(stop) >> 3 }
