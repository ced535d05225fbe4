package codec

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sync"
	"unicode/utf8"
	"unsafe"

	"github.com/htmlfast/htmlfast/simd"
)

// Decode returns data as valid UTF-8. The name is one that [Name] returns, or that of
// UTF-32. For valid data, only the result is allocated.
func Decode(data []byte, name string) string {
	if name == UTF8 {
		if text, ok := simd.CloneUTF8(view(data)); ok {
			return text
		}
	}
	b := NewBuffer()
	defer b.Release()
	b.decode(data, name)
	return string(b.text)
}

// Replaces reports whether decoding data replaces an invalid sequence with U+FFFD.
// A U+FFFD that data itself encodes does not count.
func Replaces(data []byte, name string) bool {
	b := NewBuffer()
	defer b.Release()
	b.decode(data, name)
	return b.replaced || IsSingleByte(name) && bytes.ContainsRune(b.text, utf8.RuneError)
}

// MaxPooledBytes is the most memory that one pooled buffer holds on to. A larger
// one goes to the collector, so that one huge input does not stay for good.
const MaxPooledBytes = 16 << 20

// A Buffer is memory to decode into, which is used again and again.
type Buffer struct {
	text     []byte
	replaced bool // an invalid sequence has been replaced by add
}

var buffers = sync.Pool{New: func() any { return new(Buffer) }}

// NewBuffer takes an empty Buffer from a pool.
func NewBuffer() *Buffer {
	b := buffers.Get().(*Buffer) //nolint:errcheck // The pool holds nothing else.
	b.text, b.replaced = b.text[:0], false
	return b
}

// Release gives b back to the pool.
func (b *Buffer) Release() {
	if cap(b.text) <= MaxPooledBytes {
		buffers.Put(b)
	}
}

// Decode is the function [Decode], with a result that lasts until the next call on b.
func (b *Buffer) Decode(data []byte, name string) []byte {
	b.text = b.text[:0]
	b.decode(data, name)
	return b.text
}

// decode appends the text of data.
func (b *Buffer) decode(data []byte, name string) {
	switch name {
	case UTF8:
		b.repairUTF8(data)
	case UTF16LE, UTF16BE:
		b.decodeUTF16(data, name == UTF16BE)
	case UTF32LE, UTF32BE:
		b.decodeUTF32(data, name == UTF32BE)
	case ISO2022JP:
		b.decodeISO2022JP(data)
	default:
		if m := multiBytes[name]; m != nil {
			b.decodeMultiByte(data, m)
		} else {
			b.decodeSingleBytes(data, singleBytes[name]())
		}
	}
}

// invalid stands for a sequence that an encoding has no character for.
const invalid rune = -1

// add appends a character, or U+FFFD for invalid.
func (b *Buffer) add(r rune) {
	if r == invalid {
		r, b.replaced = utf8.RuneError, true
	}
	b.text = utf8.AppendRune(b.text, r)
}

// The inner loops take at most chunkSize bytes of input at a time, after making room for the
// longest output that those can give.
const (
	chunkSize = 32 << 10
	maxGrowth = 3 // bytes of UTF-8 for one of input
	slack     = 8 // lets a loop store a whole word at the end of the text
)

// room returns the spare memory after the text, which is enough for n bytes of input.
func (b *Buffer) room(n int) room {
	if needed := maxGrowth*n + slack; needed > cap(b.text)-len(b.text) {
		b.text = slices.Grow(b.text, max(needed, len(b.text)))
	}
	return room{&b.text[:cap(b.text)][len(b.text)]}
}

// A room is the spare capacity of a Buffer. It is written without bounds checks, because those
// would halve the speed. That is sound because no decoder writes more than maxGrowth bytes for
// each that it reads.
type room struct{ start *byte }

// put stores a character at position n, and returns the position after it.
func (r room) put(n int, c packed) int {
	binary.LittleEndian.PutUint32((*[4]byte)(unsafe.Add(unsafe.Pointer(r.start), n))[:], uint32(c))
	return n + c.size()
}

// putWord stores eight bytes at position n, the first in the low bits.
func (r room) putWord(n int, word uint64) {
	binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(unsafe.Pointer(r.start), n))[:], word)
}

// A packed is up to three bytes of UTF-8, the first in the low bits, with their number in the
// top byte. A loop stores all four bytes and moves on by that number, without a branch.
type packed uint32

// pack returns 0 for a character that takes four bytes, and for invalid.
func pack(r rune) packed {
	if r == invalid || r > 0xffff {
		return 0
	}
	var bytes [utf8.UTFMax]byte
	n := utf8.EncodeRune(bytes[:], r)
	return packed(bytes[0]) | packed(bytes[1])<<8 | packed(bytes[2])<<16 | packed(n)<<24
}

func (p packed) size() int { return int(p >> 24) }

func (b *Buffer) addPacked(c packed) {
	b.text = binary.LittleEndian.AppendUint32(b.text, uint32(c))[:len(b.text)+c.size()]
}

const highBits = 0x8080808080808080 // of each byte of a word

// view returns data as a string without a copy, for a call that neither keeps it nor outlasts it.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
