package simd

import "unicode/utf8"

// UTF8Prefix returns the length of the longest prefix of s that is valid UTF-8. So s is
// valid exactly if that is len(s), and otherwise the first bad sequence starts there.
func UTF8Prefix(s string) int {
	// Text in another encoding has a fault every few bytes, and a kernel would be called in
	// vain. Checking a few characters first also gives the kernel bytes to look back at.
	const headStart = 32
	i := validUpTo(s, 0, headStart)
	if i < headStart {
		return i
	}
	i += validBlocks(s, i)

	// The blocks may end inside a character, which is then checked again from its start.
	i--
	for !utf8.RuneStart(s[i]) {
		i--
	}
	return validUpTo(s, i, len(s))
}

// validUpTo checks one character after another from i on. It returns the position of the
// first bad one, or else the first boundary at or after limit, or else len(s).
func validUpTo(s string, i, limit int) int {
	for limit = min(limit, len(s)); i < limit; {
		switch {
		case s[i] >= utf8.RuneSelf:
			_, size := utf8.DecodeRuneInString(s[i:])
			if size == 1 {
				return i
			}
			i += size
		case len(s)-i >= 8 && load(s[i:])&top == 0:
			i += 8
		default:
			i++
		}
	}
	return i
}

// validBlocksPortable is validBlocks by the standard library, which is quick on any CPU but
// does not say where a fault is. Each block ends before a byte that can start a character.
func validBlocksPortable(s string, from int) int {
	const size = 512
	i := from
	for len(s)-i > size {
		end := i + size
		for end > i+size-utf8.UTFMax && !utf8.RuneStart(s[end]) {
			end--
		}
		if !utf8.ValidString(s[i:end]) {
			break
		}
		i = end
	}
	return i - from
}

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
