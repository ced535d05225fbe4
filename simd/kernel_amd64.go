//go:build !purego

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

// scan fills dst, which has one word for each block of s, whole or not.
func (set *Set) scan(dst []uint64, s string) {
	if isa.Active == isa.AVX512 {
		scanAVX512(set, &dst[0], s)
		return
	}
	set.scanPadded(dst, s)
}

// scanBlocks is scan for one or more whole blocks.
func (set *Set) scanBlocks(dst []uint64, s string) {
	if isa.Active == isa.AVX2 {
		scanAVX2(set, &dst[0], s)
		return
	}
	set.scanPortable(dst, s)
}

func (set *Set) index(s string) int {
	switch {
	case isa.Active == isa.AVX512:
		return indexAVX512(set, s)
	case isa.Active == isa.AVX2 && len(s) >= 16:
		return indexAVX2(set, s)
	}
	return set.indexPortable(s)
}

//go:noescape
func scanAVX512(set *Set, dst *uint64, s string)

//go:noescape
func indexAVX512(set *Set, s string) int

// scanAVX2 takes one or more whole blocks.
//
//go:noescape
func scanAVX2(set *Set, dst *uint64, s string)

// indexAVX2 takes at least 16 bytes.
//
//go:noescape
func indexAVX2(set *Set, s string) int
