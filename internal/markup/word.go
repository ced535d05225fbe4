package markup

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Names are short, so they are read as words: eight bytes in a plain uint64, the first
// in the low bits.

// EachByte times a byte is a word with eight of that byte.
const EachByte = 0x0101010101010101

// A Reader reads a source without bounds checks. It is sound as long as its owner keeps
// each position, and for a word the seven bytes after it, inside the memory that Start is in.
type Reader struct{ Start *byte }

// Word returns the eight bytes from position i.
func (r Reader) Word(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(r.Start), i))[:])
}

// Byte returns the byte at position i.
func (r Reader) Byte(i int) byte { return *(*byte)(unsafe.Add(unsafe.Pointer(r.Start), i)) }

// NameBit hashes the name from start to end to one of 64 bits, from its length and its first
// and last bytes. Two names with different bits differ. Case is ignored, because doubling a
// byte moves its case bit out of the six bits that are used.
func (r Reader) NameBit(start, end int) uint64 {
	return 1 << ((end - start + 2*(int(r.Byte(start))+5*int(r.Byte(end-1)))) & 63)
}

// PlainNameStop sets the top bit of the first byte of w that is not a lower-case letter
// or a '-'. The bits of later bytes mean nothing. It lets a few more bytes pass, none of
// which ends a name or has a lower case.
//
// The XOR maps '-' to 0x3f, the highest value below '@', so that subtracting 0x3f sets the top
// bit of every other byte below '@'. The shift moves each byte's inverted case bit, 0x20, to
// the top, which catches capitals.
func PlainNameStop(w uint64) uint64 {
	return (((w ^ 0x12*EachByte) - 0x3f*EachByte) | ^w<<2) & (0x80 * EachByte)
}

// BytesBefore returns how many bytes precede the first that has a bit in stop, but at most seven.
func BytesBefore(stop uint64) int { return bits.TrailingZeros64(stop|1<<63) >> 3 }
