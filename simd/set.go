package simd

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/htmlfast/htmlfast/internal/isa"
)

// A Set is a set of bytes, prepared for scanning. It never changes, so it is
// safe for concurrent use. The zero Set is empty.
type Set struct {
	// nibbles holds each member at the index of its low nibble, and elsewhere a
	// byte that cannot match. It is valid if byNibble is set.
	nibbles  [16]byte
	byNibble bool

	// The whole set as 256 bits, in the order that each CPU looks up fastest.
	// Byte c is bit c>>4&7 of columns[c>>7<<4|c&15], and bit c&7 of rows[c>>3].
	columns, rows [32]byte

	// For the portable kernel: member[c] is 1 for a member, and few lists the
	// members of an ASCII set of at most maxFew bytes.
	member [256]uint8
	few    []byte
}

// NewSet returns the set of the bytes in members. These are bytes, not UTF-8
// characters: any of the 256 values may occur, in any order and more than once.
func NewSet(members string) *Set {
	distinct := []byte(members)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	ascii := len(distinct) == 0 || slices.Max(distinct) < 0x80

	set := &Set{byNibble: ascii}
	set.nibbles[0] = 1 // A zero here would match NUL.
	var nibblesSeen uint16
	for _, c := range distinct {
		set.member[c] = 1
		set.columns[c>>7<<4|c&15] |= 1 << (c >> 4 & 7)
		set.rows[c>>3] |= 1 << (c & 7)
		set.nibbles[c&15] = c
		if nibblesSeen&(1<<(c&15)) != 0 {
			set.byNibble = false
		}
		nibblesSeen |= 1 << (c & 15)
	}
	if ascii && len(distinct) <= maxFew {
		set.few = slices.Clone(distinct)
	}
	return set
}

var textSet = NewSet("<&\r\x00")

// ScanText appends to dst the bitmap of the bytes of s that interrupt HTML
// text: '<', '&', '\r' and NUL.
func ScanText(dst Bitmap, s string) Bitmap {
	return textSet.Scan(dst, s)
}

// Scan appends to dst the bitmap of the members in s: one word for every 64
// bytes, and one for any bytes left over.
func (set *Set) Scan(dst Bitmap, s string) Bitmap {
	if s == "" {
		return dst
	}
	start := len(dst)
	words := (len(s)-1)/blockSize + 1
	dst = slices.Grow(dst, words)[:start+words]
	set.scan(dst[start:], s)
	return dst
}

// Index returns the position of the first member in s, or -1 if there is none.
func (set *Set) Index(s string) int {
	return set.index(s)
}

// All iterates over the positions of the members in s, in order.
func (set *Set) All(s string) iter.Seq[int] {
	return func(yield func(int) bool) {
		var batch [64]uint64
		for base, rest := 0, s; rest != ""; {
			n := min(len(rest), len(batch)*blockSize)
			for w, word := range set.Scan(batch[:0], rest[:n]) {
				for ; word != 0; word &= word - 1 {
					if !yield(base + w*blockSize + bits.TrailingZeros64(word)) {
						return
					}
				}
			}
			base, rest = base+n, rest[n:]
		}
	}
}

// Kernel names the kernel in use: "neon", "avx512", "avx2" or "portable".
func Kernel() string {
	return isa.Active.String()
}
