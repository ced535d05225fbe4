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
type List struct {
	entries *int32
	last    int
}

// ListOf returns the List with the given entries, which include the first and the last.
func ListOf(entries []int32) List { return List{&entries[0], len(entries) - 1} }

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

// LastUpTo returns the number of the last entry that is at most i, which is not negative.
func (l List) LastUpTo(i int) int {
	k := l.last
	for l.At(k) > i {
		k--
	}
	return k
}

// A Cursor points at an entry of a List. A loop steps through the entries with it in
// fewer instructions than with their numbers.
type Cursor struct{ entry *int32 }

// Cursor returns the cursor at entry k. It is sound up to the last entry.
func (l List) Cursor(k int) Cursor {
	return Cursor{(*int32)(unsafe.Add(unsafe.Pointer(l.entries), 4*k))}
}

// Number returns the number of the entry that c points at.
func (l List) Number(c Cursor) int {
	return int((uintptr(unsafe.Pointer(c.entry)) - uintptr(unsafe.Pointer(l.entries))) / 4)
}

// Position returns the entry.
func (c Cursor) Position() int { return int(*c.entry) }

// Next returns the cursor at the next entry. It is sound unless c is at the last.
func (c Cursor) Next() Cursor { return Cursor{(*int32)(unsafe.Add(unsafe.Pointer(c.entry), 4))} }

// Before reports whether c is at an earlier entry than other.
func (c Cursor) Before(other Cursor) bool {
	return uintptr(unsafe.Pointer(c.entry)) < uintptr(unsafe.Pointer(other.entry))
}

// Quotes reads the bitmap of '"' as little-endian bytes. Loading from any byte, not
// only from the start of a word, shows at least 57 bits ahead, which is enough for
// most values.
type Quotes struct{ words *uint64 }

// window returns the bits from i on. The load is sound up to the length of the input,
// because a word of padding follows.
func (q Quotes) window(i int) uint64 { return q.load(i) >> (i & 7) }

// load returns the 64 bits from the last multiple of 8 at or before i.
func (q Quotes) load(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(q.words), i>>3))[:])
}

// Next returns the first quote at or after i, or else the length of the input,
// which i must not exceed. A bit at that length stops the loop.
func (q Quotes) Next(i int) int {
	w := q.window(i)
	for w == 0 {
		i = i&^7 + 64
		w = q.load(i)
	}
	return i + bits.TrailingZeros64(w)
}
