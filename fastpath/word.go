package fastpath

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Names are short, so they are read eight bytes at a time in a plain uint64.

const eachByte = 0x0101010101010101

// wordAt returns the eight bytes at s[i], the first in the low bits. Those past
// the end read as zero; tail is what tailOf returned for s. The load is sound
// because the comparison puts all eight bytes inside s.
func wordAt(s string, i int, tail uint64) uint64 {
	if past := i + 8 - len(s); past > 0 {
		return tail >> (8 * uint(past))
	}
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))[:])
}

// tailOf returns the last eight bytes of s, the last in the high bits.
func tailOf(s string) (tail uint64) {
	if len(s) >= 8 {
		return wordAt(s, len(s)-8, 0)
	}
	for i := range len(s) {
		tail = tail>>8 | uint64(s[i])<<56
	}
	return tail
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
