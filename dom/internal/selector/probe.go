package selector

import (
	"encoding/binary"
	"unsafe"
)

// A probe is a quick test that a string does not occur in a short text. It looks for the
// string's first and last bytes at the right distance from each other, in any case, and
// tries probeWidth positions at once. That often takes it past the end of the text. A hit
// there does no harm, because every hit is only a reason to compare in full.
type probe struct {
	first, last uint64 // the string's first and last bytes, each repeated eight times
	distance    uint32 // from the first byte to the last
}

const (
	lowBits  = 0x0101010101010101
	caseBits = 0x20 * lowBits
	highBits = 0x80 * lowBits

	probeWidth = 24 // enough for most values of attributes
)

func newProbe(s string) probe {
	return probe{uint64(s[0]) * lowBits, uint64(s[len(s)-1]) * lowBits, uint32(len(s) - 1)}
}

// try tests the eight positions from at. Its result has one of the highBits set if, at any of
// them, firsts has the string's first byte and lasts its last. There the byte of differences is
// zero, once the case bit and the high bit are cleared, and subtracting 1 from each byte sets a
// high bit only if some byte is zero.
func (p *probe) try(firsts, lasts *[probeWidth]byte, at int) uint64 {
	differences := (binary.LittleEndian.Uint64(firsts[at:]) ^ p.first) | (binary.LittleEndian.Uint64(lasts[at:]) ^ p.last)
	return differences&^(caseBits|highBits) - lowBits
}

// mayOccur reports false only if the string is not in text[:size].
func (p *probe) mayOccur(text string, size uint32) bool {
	if !hasBytes(text, size, probeWidth) {
		return true
	}
	var found uint64
	for at := uint32(0); at+p.distance < size; at += probeWidth {
		firsts, lasts := view(text, at), view(text, at+p.distance)
		found |= p.try(firsts, lasts, 0) | p.try(firsts, lasts, 8) | p.try(firsts, lasts, 16)
	}
	return found&highBits != 0
}

// hasBytes reports whether text has size bytes from at.
func hasBytes(text string, at, size uint32) bool { return uint64(at)+uint64(size) <= uint64(len(text)) }

// view returns bytes of text from at, only to be read. It is sound because each caller
// has asked hasBytes, once for several views. A bounds check for each would cost as much
// as the probe itself.
func view(text string, at uint32) *[probeWidth]byte {
	return (*[probeWidth]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(text)), at))
}
