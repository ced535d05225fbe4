//go:build !purego && (amd64 || arm64)

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

// validBlocks returns a number of bytes from position from on that hold no fault, except that
// they may end inside a character. s[:from] is valid, and has at least three bytes.
func validBlocks(s string, from int) int {
	if isa.Active == isa.Portable {
		return validBlocksPortable(s, from)
	}
	size := (len(s) - from) &^ (utf8Block - 1)
	if size == 0 {
		return 0
	}
	return validateUTF8(&utf8Faults, s[from:from+size])
}

// validateUTF8 takes one or more whole blocks, and also reads the three bytes before them.
// It returns the offset of the first block that has a fault, or else the length. A CPU with
// AVX-512 runs the AVX2 version, which already outruns the copy that follows it.
//
//go:noescape
func validateUTF8(tables *utf8Tables, blocks string) int
