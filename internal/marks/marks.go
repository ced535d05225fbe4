// Package marks tells the parser where the marks and the double quotes of its input are. A mark
// is a '<', '&', CR or NUL: a byte at which plain text ends.
//
// simd.ScanText gives the bitmap of the marks. A second pass, simd.IndexText, turns its bits
// into a list of positions and makes a bitmap of '"', which is too common in scripts to be
// worth listing.
package marks

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/htmlfast/htmlfast/simd"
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

// A Finder searches a bitmap, which it reads as little-endian bytes. Loading from any byte,
// not only from the start of a word, shows at least 57 bits ahead, so that most searches
// need one load.
type Finder struct{ words *uint64 }

// NewFinder prepares the bitmap of an input of the given length, and returns it with a Finder
// for it. It sets a bit at that length to stop searches, adds a word of padding, and on a
// big-endian CPU swaps the bytes of words[fresh:]. Those come straight from package simd; the
// words before them have been through NewFinder already.
func NewFinder(words simd.Bitmap, fresh, length int) (simd.Bitmap, Finder) {
	lastWord := length / blockSize
	words = append(words, 0, 0)[:lastWord+2] // A load may reach into the word after the last.
	words[lastWord] |= 1 << (length % blockSize)
	if cpu.IsBigEndian {
		for i := fresh; i < len(words); i++ {
			words[i] = bits.ReverseBytes64(words[i])
		}
	}
	return words, Finder{&words[0]}
}

// window returns the bits from i on. The load is sound up to the length of the input,
// because a word of padding follows.
func (f Finder) window(i int) uint64 { return f.load(i) >> (i & 7) }

// load returns the 64 bits from the last multiple of 8 at or before i.
func (f Finder) load(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(f.words), i>>3))[:])
}

// Next returns the first set bit at or after i, or else the length of the input,
// which i must not exceed. A bit at that length stops the loop.
func (f Finder) Next(i int) int {
	w := f.window(i)
	for w == 0 {
		i = i&^7 + 64
		w = f.load(i)
	}
	return i + bits.TrailingZeros64(w)
}
