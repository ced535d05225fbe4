package builder

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Names are short, so they are read eight bytes at a time in a plain uint64.

const eachByte = 0x0101010101010101

// A wordReader reads the source without bounds checks. A caller that has seen a
// position below limit may read up to lookahead bytes beyond it.
//
// A short source is read from a padded copy, so that all of it is below limit. The
// last bytes of a longer one are left to code that checks each index.
type wordReader struct {
	reader
	limit  int
	padded [4<<10 + lookahead]byte
}

// A reader is the part of a wordReader that a loop keeps in a register.
type reader struct{ source *byte }

const lookahead = 64

func (r *wordReader) reset(s string) {
	if len(s) > len(r.padded)-lookahead {
		r.source, r.limit = unsafe.StringData(s), len(s)-lookahead
		return
	}
	r.source, r.limit = &r.padded[0], copy(r.padded[:], s)
	*(*[lookahead]byte)(r.padded[len(s):]) = [lookahead]byte{}
}

// wordAt returns the eight bytes from position i, the first in the low bits. The load
// is sound under the rule for limit.
func (r reader) wordAt(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(r.source), i))[:])
}

// copyTo copies the lookahead bytes from position i. It moves 16 at a time, because the
// compiler would pass a longer copy through the stack.
func (r reader) copyTo(dst *[lookahead]byte, i int) {
	from, to := (*[4][16]byte)(unsafe.Add(unsafe.Pointer(r.source), i)), (*[4][16]byte)(unsafe.Pointer(dst))
	to[0] = from[0]
	to[1] = from[1]
	to[2] = from[2]
	to[3] = from[3]
}

// byteAt returns the byte at position i. Besides the positions that the rule for limit
// allows, any position inside the source is sound.
func (r reader) byteAt(i int) byte { return *(*byte)(unsafe.Add(unsafe.Pointer(r.source), i)) }

// tagNameStop sets the top bit of the first byte of w that is below '0', is from '8'
// to '?' or is far outside ASCII. Every byte that ends a name is among those. The
// bits of later bytes mean nothing.
func tagNameStop(w uint64) uint64 {
	return ((w ^ 0x08*eachByte) - 0x38*eachByte) & (0x80 * eachByte)
}

// tagKey takes the word at start. It returns up to seven bytes of the name there, in
// lower case, and where they end. The caller checks that a name can end so.
func tagKey(w uint64, start int) (key uint64, end int) {
	stop := tagNameStop(w)
	name := (stop ^ (stop - 1)) >> 8
	return (w | 0x20*eachByte) & name, start + bytesBefore(stop)
}

// plainNameStop is tagNameStop for a byte that is not a lower-case letter or a '-'.
// It passes a few more, none of which ends a name or has a lower case. The XOR puts
// '-' last among the bytes below '@', and the shift brings up the bit that capitals lack.
func plainNameStop(w uint64) uint64 {
	return (((w ^ 0x12*eachByte) - 0x3f*eachByte) | ^w<<2) & (0x80 * eachByte)
}

// bytesBefore returns how many bytes precede the first that has a bit in stop, but
// at most seven.
func bytesBefore(stop uint64) int { return bits.TrailingZeros64(stop|1<<63) >> 3 }

// skipSpace is ascii.SkipSpace, with a run of indentation taken as one byte.
func (b *Builder) skipSpace(i int) int {
	for src := b.tree.Source; uint(i) < uint(len(src)) && ascii.IsSpace(src[i]); {
		i++
		if i < b.words.limit {
			i += bytesBefore(b.words.wordAt(i) ^ ' '*eachByte)
		}
	}
	return i
}

// plainNameEnd returns a position up to which the name at i is plain. That is the
// first byte that is not, except near the end of the input.
func (b *Builder) plainNameEnd(i int) int {
	for ; i < b.words.limit; i += 8 {
		if stop := plainNameStop(b.words.wordAt(i)); stop != 0 {
			return i + bytesBefore(stop)
		}
	}
	return i
}

// nextApostrophe returns the first apostrophe at or after i, or else at least b.words.limit.
func (b *Builder) nextApostrophe(i int) int {
	for ; i < b.words.limit; i += 8 {
		w := b.words.wordAt(i) ^ '\''*eachByte
		w = (w - eachByte) &^ w & (0x80 * eachByte)
		if w != 0 {
			return i + bits.TrailingZeros64(w)>>3
		}
	}
	return i
}
