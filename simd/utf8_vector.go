//go:build !purego && (amd64 || arm64)

package simd

import "github.com/htmlfast/htmlfast/internal/isa"

// validBlocks returns a number of bytes from position from on that hold no fault, except that
// they may end inside a character. s[:from] is valid, and has at least three bytes.
// It copies those bytes to the same place in dst, unless that is nil.
func validBlocks(s string, from int, dst []byte) int {
	if isa.Active == isa.Portable {
		return validBlocksPortable(s, from, dst)
	}
	validate := func(start, end int) int {
		var to *byte
		if dst != nil {
			to = &dst[start:end][0]
		}
		return start + validateUTF8(&utf8Faults, s[start:end], to)
	}
	end := from + (len(s)-from)&^(utf8Block-1)
	if end == from {
		return 0
	}
	valid := validate(from, end)
	if valid == end && end < len(s) { // One more block, which overlaps the last, takes the rest.
		valid = max(valid, validate(len(s)-utf8Block, len(s)))
	}
	return valid - from
}

// validateUTF8 takes one or more whole blocks, and also reads the three bytes before them.
// It returns the offset of the first block that has a fault, or else the length. Unless dst is
// nil, it copies the blocks there as it goes. A CPU with AVX-512 runs the AVX2 version.
//
//go:noescape
func validateUTF8(tables *utf8Tables, blocks string, dst *byte) int

// The vector kernels follow John Keiser and Daniel Lemire, "Validating UTF-8 in less than
// one instruction per byte". Nearly every fault shows in three nibbles of two neighbouring
// bytes: both of the first, and the high one of the second. Each kind of fault has a bit.
// Three tables give the kinds that each nibble allows, and a fault is a bit that all three have.
//
// The top bit marks two continuation bytes in a row. That is right exactly if the byte two
// places back starts a sequence of three or four, or the byte three places back one of four.
// The kernels work that out too, and XOR it with the top bit.

// utf8Block is how many bytes a vector kernel checks at a time.
const utf8Block = 128

type utf8Tables struct{ firstHigh, firstLow, secondHigh [16]byte }

var utf8Faults = func() (tables utf8Tables) {
	// These are sets of nibbles, with bit n for the nibble n.
	const (
		anyNibble    = 0xffff
		ascii        = 0x00ff
		continuation = 0x0f00
		lead         = 0xf000
	)
	for bit, fault := range [8]struct{ firstHigh, firstLow, secondHigh uint16 }{
		{lead, anyNibble, ascii | lead},              // a sequence that stops short
		{ascii, anyNibble, continuation},             // a continuation of nothing
		{1 << 0xc, 1<<0 | 1<<1, continuation},        // C0 or C1: two bytes where one would do
		{1 << 0xe, 1 << 0, 1<<8 | 1<<9},              // E0 80 to E0 9F: three bytes where two would do
		{1 << 0xe, 1 << 0xd, 1<<0xa | 1<<0xb},        // ED A0 to ED BF: a surrogate
		{1 << 0xf, anyNibble &^ 0x000f, 0x0e00},      // F4 and up, then 90 and up: beyond U+10FFFF
		{1 << 0xf, anyNibble&^0x001f | 1<<0, 1 << 8}, // F0, or F5 and up, then 8x: overlong or too large
		{continuation, anyNibble, continuation},      // see above
	} {
		for n := range 16 {
			tables.firstHigh[n] |= byte(fault.firstHigh>>n&1) << bit
			tables.firstLow[n] |= byte(fault.firstLow>>n&1) << bit
			tables.secondHigh[n] |= byte(fault.secondHigh>>n&1) << bit
		}
	}
	return tables
}()
