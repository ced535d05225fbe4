// Package marks tells the parser where the next byte that matters is.
//
// One pass over the input classifies it as simd.ScanText does, and turns the bits
// into a list of positions. The same pass makes a bitmap of '"', which is too common
// in scripts to be worth listing.
package marks

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// A List holds the positions of '<', '&', '\r' and NUL. Entry 0 is -1, and the last is
// the length of the input.
type List struct{ entries *int32 }

// ListOf returns the List with the given entries, which include the first and the last.
func ListOf(entries []int32) List { return List{&entries[0]} }

// At returns entry k. The load is sound up to the last entry.
func (l List) At(k int) int { return int(*(*int32)(unsafe.Add(unsafe.Pointer(l.entries), 4*k))) }

// Seek returns the number of the first entry that is at least i, a position in the input
// or its length. It walks there from entry k, and the first and last entries stop it.
func (l List) Seek(k, i int) int {
	for l.At(k) >= i {
		k--
	}
	for l.At(k) < i {
		k++
	}
	return k
}

// Quotes reads the bitmap of '"' as little-endian bytes. Loading from any byte, not
// only from the start of a word, shows at least 57 bits ahead, which is enough for
// most values.
type Quotes struct{ words *uint64 }

// window returns the bits from i on. The load is sound up to the length of the input,
// because a word of padding follows.
func (q Quotes) window(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(q.words), i>>3))[:]) >> (i & 7)
}

// Next returns the first quote at or after i, or else the length of the input,
// which i must not exceed. A bit at that length stops the loop.
func (q Quotes) Next(i int) int {
	for {
		if w := q.window(i); w != 0 {
			return i + bits.TrailingZeros64(w)
		}
		i = i&^7 + 64
	}
}

// Second is Next for the quote after the next one, if that is near. Otherwise it returns -1.
func (q Quotes) Second(i int) int {
	if w := q.window(i); w&(w-1) != 0 {
		return i + bits.TrailingZeros64(w&(w-1))
	}
	return -1
}
