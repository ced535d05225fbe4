package selector

import (
	"encoding/binary"
	"unsafe"
)

// A probe rules out that a string occurs in a short text, eight positions at a time.
// It looks for the string's first and last bytes at the right distance, in any case.
// It reads on past the text, where a find does no harm, so that most texts take one turn.
type probe struct {
	first, last uint64 // in every byte
	distance    uint32
}

const (
	lowBits  = 0x0101010101010101
	caseBits = 0x20 * lowBits
	highBits = 0x80 * lowBits

	probeTurn = 24 // positions
)

func newProbe(s string) probe {
	return probe{uint64(s[0]) * lowBits, uint64(s[len(s)-1]) * lowBits, uint32(len(s) - 1)}
}

// try sets one of the highBits if both bytes fit at one of eight positions. The
// differences have no high bit of their own, so only a byte of zero borrows one.
func (p *probe) try(firsts, lasts *[probeTurn]byte, at int) uint64 {
	differences := (binary.LittleEndian.Uint64(firsts[at:]) ^ p.first) | (binary.LittleEndian.Uint64(lasts[at:]) ^ p.last)
	return differences&^(caseBits|highBits) - lowBits
}

// mayOccur reports false only if the string is not in text[:size].
func (p *probe) mayOccur(text string, size uint32) bool {
	if !holds(text, size, probeTurn) {
		return true
	}
	var found uint64
	for at := uint32(0); at+p.distance < size; at += probeTurn {
		firsts, lasts := view(text, at), view(text, at+p.distance)
		found |= p.try(firsts, lasts, 0) | p.try(firsts, lasts, 8) | p.try(firsts, lasts, 16)
	}
	return found&highBits != 0
}

// holds reports whether text has size bytes from at.
func holds(text string, at, size uint32) bool { return uint64(at)+uint64(size) <= uint64(len(text)) }

// view returns bytes of text from at, only to be read. It is sound because each caller
// has asked holds, once for several views. Slicing would cost as much as the probe.
func view(text string, at uint32) *[probeTurn]byte {
	return (*[probeTurn]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(text)), at))
}
