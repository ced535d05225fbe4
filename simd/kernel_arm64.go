//go:build !purego

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

// scan fills dst, which has one word for each block of s, whole or not.
func (set *Set) scan(dst []uint64, s string) {
	set.scanPadded(dst, s)
}

// scanBlocks is scan for one or more whole blocks.
func (set *Set) scanBlocks(dst []uint64, s string) {
	if isa.Active == isa.NEON {
		scanNEON(set, &dst[0], s)
		return
	}
	set.scanPortable(dst, s)
}

func (set *Set) index(s string) int {
	if isa.Active == isa.NEON && len(s) >= 16 {
		return indexNEON(set, s)
	}
	return set.indexPortable(s)
}

// scanNEON takes one or more whole blocks.
//
//go:noescape
func scanNEON(set *Set, dst *uint64, s string)

// indexNEON takes at least 16 bytes.
//
//go:noescape
func indexNEON(set *Set, s string) int
