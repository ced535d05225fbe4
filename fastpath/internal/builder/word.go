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
	limit     int
	copyLimit int // copyTo is sound below this position
	padded    [4<<10 + shortCopy]byte
}

// A reader is the part of a wordReader that a loop keeps in a register.
type reader struct{ source *byte }

const (
	lookahead = 24
	shortCopy = 64 // what copyTo copies
)

func (r *wordReader) reset(s string) {
	if len(s) > len(r.padded)-shortCopy {
		r.source, r.limit, r.copyLimit = unsafe.StringData(s), len(s)-lookahead, len(s)-shortCopy
		return
	}
	copy(r.padded[:], s)
	r.source, r.limit, r.copyLimit = &r.padded[0], len(s), len(s)
	*(*[lookahead]byte)(r.padded[len(s):]) = [lookahead]byte{}
}

// wordAt returns the eight bytes from position i, the first in the low bits. The load
// is sound under the rule for limit.
func (r reader) wordAt(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(r.source), i))[:])
}

// copyTo copies shortCopy bytes from position i. It moves 16 at a time, because the
// compiler would pass a longer copy through the stack.
func (r reader) copyTo(dst *[shortCopy]byte, i int) {
	from, to := (*[4][16]byte)(unsafe.Add(unsafe.Pointer(r.source), i)), (*[4][16]byte)(unsafe.Pointer(dst))
	to[0] = from[0]
	to[1] = from[1]
	to[2] = from[2]
	to[3] = from[3]
}

// byteAt returns the byte at position i. Besides the positions that the rule for limit
// allows, any position inside the source is sound.
func (r reader) byteAt(i int) byte { return *(*byte)(unsafe.Add(unsafe.Pointer(r.source), i)) }

// plainNameStop sets the top bit of the first byte of w that is not a lower-case letter
// or a '-'. The bits of later bytes mean nothing. It lets a few more bytes pass, none of
// which ends a name or has a lower case.
//
// The XOR puts '-' last among the bytes below '@', so that the subtraction borrows for all
// the others. The shift brings up the bit that capitals lack.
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

// nextApostrophe returns the first apostrophe at or after i. If there is none before
// bound, it returns a position that is not below bound.
func (r reader) nextApostrophe(i, bound int) int {
	for ; i < bound; i += 8 {
		w := r.wordAt(i) ^ '\''*eachByte
		if found := (w - eachByte) &^ w & (0x80 * eachByte); found != 0 {
			return i + bits.TrailingZeros64(found)>>3
		}
	}
	return i
}
