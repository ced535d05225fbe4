package builder

import (
	"math/bits"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
)

// A wordReader reads the source without bounds checks. A caller that has seen a
// position below limit may read up to lookahead bytes beyond it.
//
// A short source is read from a padded copy, so that all of it is below limit. The
// last bytes of a longer one are left to code that checks each index.
type wordReader struct {
	markup.Reader
	limit     int
	copyLimit int // copyTo is sound below this position
	padded    [4<<10 + shortCopy]byte
}

const (
	lookahead = 24
	shortCopy = 64 // what copyTo copies
)

func (r *wordReader) reset(s string) {
	if len(s) > len(r.padded)-shortCopy {
		r.Start, r.limit, r.copyLimit = unsafe.StringData(s), len(s)-lookahead, len(s)-shortCopy
		return
	}
	copy(r.padded[:], s)
	r.Start, r.limit, r.copyLimit = &r.padded[0], len(s), len(s)
	*(*[lookahead]byte)(r.padded[len(s):]) = [lookahead]byte{}
}

// copyTo copies shortCopy bytes from position i. It moves 16 at a time, because the
// compiler would pass a longer copy through the stack.
func (r *wordReader) copyTo(dst *[shortCopy]byte, i int) {
	from, to := (*[4][16]byte)(unsafe.Add(unsafe.Pointer(r.Start), i)), (*[4][16]byte)(unsafe.Pointer(dst))
	to[0] = from[0]
	to[1] = from[1]
	to[2] = from[2]
	to[3] = from[3]
}

// skipSpace is ascii.SkipSpace on the source, but passes runs of spaces a word at a time.
func (b *Builder) skipSpace(i int) int {
	for src := b.tree.Source; uint(i) < uint(len(src)) && ascii.IsSpace(src[i]); {
		i++
		if i < b.words.limit {
			i += markup.BytesBefore(b.words.Word(i) ^ ' '*markup.EachByte)
		}
	}
	return i
}

// plainNameEnd returns the position of the first byte from i on that is not plain. Near the end
// of the input it may stop earlier, and the caller must check the rest itself.
func (b *Builder) plainNameEnd(i int) int {
	for ; i < b.words.limit; i += 8 {
		if stop := markup.PlainNameStop(b.words.Word(i)); stop != 0 {
			return i + markup.BytesBefore(stop)
		}
	}
	return i
}

// nextApostrophe returns the first apostrophe at or after i. If there is none before
// bound, it returns a position that is not below bound.
func nextApostrophe(src markup.Reader, i, bound int) int {
	for ; i < bound; i += 8 {
		w := src.Word(i) ^ '\''*markup.EachByte
		if found := (w - markup.EachByte) &^ w & (0x80 * markup.EachByte); found != 0 {
			return i + bits.TrailingZeros64(found)>>3
		}
	}
	return i
}
