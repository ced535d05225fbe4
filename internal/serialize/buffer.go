package serialize

import (
	"bytes"
	"io"
	"slices"
	"unsafe"
)

// A buffer collects output in which nothing is escaped yet, and notes where its
// texts and attribute values are. One scan of the whole then finds what to
// escape, which is much quicker than a scan of each.
type buffer struct {
	bytes  []byte // bytes[:n] is the output, and the rest is room
	n      int
	fields []field
	escaper

	// contents lists where each unfinished raw text or comment starts.
	contents []int

	// With out set, a full buffer is emptied into it, unless contents has an entry.
	out     io.Writer
	written int // the bytes that have left the buffer, before escaping
	err     error
	escaped []byte

	cycle cycleDetector // of Render's walk
}

// A field is a range of the buffer that is a text or an attribute value.
type field struct {
	start, end int
	isValue    bool
}

func (b *buffer) addField(start, length int, isValue bool) {
	b.fields = append(b.fields, field{start, start + length, isValue})
}

// A window is the room in the buffer just after the output. A short string is copied into it
// with moves of a fixed size, which is quicker than a copy of the exact length. Whatever
// goes too far is overwritten by the next write.
type window [128]byte

// headroom is the room that advance and write leave: a window, and one byte so that
// the '>' of a start tag, which always follows one of them, needs no check.
const headroom = len(window{}) + 1

// window returns the window. The cast is sound because of the headroom.
func (b *buffer) window() *window {
	return (*window)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(b.bytes)), b.n))
}

// advance adds n bytes of the window to the output.
func (b *buffer) advance(n int) {
	b.n += n
	if b.n+headroom > len(b.bytes) {
		b.reserve(0)
	}
}

// write adds a string of any length.
func (b *buffer) write(s string) {
	if len(s) > len(b.bytes)-b.n-headroom {
		b.reserve(len(s))
	}
	b.n += copy(b.bytes[b.n:], s)
}

// put copies s into the buffer at a position. It is sound if the caller has made sure of the room.
func (b *buffer) put(at int, s string) {
	copy(unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(b.bytes)), at)), len(s)), s)
}

// directSize is the length from which a string is not worth a copy into the buffer.
const directSize = 1 << 10

// writeInParts is write for a string that may be huge. If out is itself a buffer it gets a
// long one directly. Otherwise our buffer is flushed between the parts.
func (b *buffer) writeInParts(s string) {
	if len(s) >= directSize && len(b.contents) == 0 {
		if out, ok := b.out.(bufferedWriter); ok {
			b.flush()
			b.written += len(s)
			if b.err == nil {
				n, err := out.WriteString(s)
				b.noteWrite(n, len(s), err)
			}
			return
		}
	}
	for len(s) > flushSize {
		b.write(s[:flushSize])
		s = s[flushSize:]
	}
	b.write(s)
}

// writeField adds a field of any length, in parts that can be flushed.
func (b *buffer) writeField(s string, isValue bool) {
	for s != "" {
		n := min(len(s), flushSize)
		if n < len(s) && s[n-1] == nbspFirst {
			n--
		}
		b.write(s[:n])
		b.addField(b.n-n, n, isValue)
		s = s[n:]
	}
}

// flushSize is how much is collected for out.
const flushSize = 16 << 10

// reserve makes room for n bytes and the headroom.
func (b *buffer) reserve(n int) {
	if b.out != nil && len(b.contents) == 0 && b.n > 0 {
		b.flush()
	}
	if needed := max(b.n, flushSize) + n + headroom; needed > cap(b.bytes)-b.n {
		b.bytes = slices.Grow(b.bytes[:b.n], needed)
	}
	if b.out == nil {
		b.bytes = b.bytes[:cap(b.bytes)]
	} else {
		b.bytes = b.bytes[:b.n+flushSize+n+headroom]
	}
}

// endContent drops the last entry of contents, and does the flush that it held up.
func (b *buffer) endContent() {
	b.contents = b.contents[:len(b.contents)-1]
	if b.out != nil && b.n > flushSize {
		b.reserve(0)
	}
}

func (b *buffer) flush() {
	final := b.bytes[:b.n]
	b.written += b.n
	b.beginEscaping(0)
	if b.err != nil || len(final) == 0 {
		return
	}
	if len(b.escapes) > 0 {
		final = b.appendTo(b.roomFor(len(final) + longestReference*len(b.escapes)))
	}
	n, err := b.out.Write(final)
	b.noteWrite(n, len(final), err)
}

// roomFor returns an empty slice with room for n bytes that are to be written to out. If out
// is a bytes.Buffer that has the room itself, the write then has nothing to copy.
func (b *buffer) roomFor(n int) []byte {
	if out, ok := b.out.(*bytes.Buffer); ok && out.Available() >= n {
		return out.AvailableBuffer()
	}
	b.escaped = slices.Grow(b.escaped[:0], n)
	return b.escaped
}

// noteWrite keeps the error of a write of length bytes, of which out took n.
func (b *buffer) noteWrite(n, length int, err error) {
	b.err = err
	if err == nil && n < length {
		b.err = io.ErrShortWrite
	}
}

// footprint returns the bytes that b holds on a 64-bit CPU.
func (b *buffer) footprint() int {
	return cap(b.bytes) + cap(b.escaped) + 24*cap(b.fields) + 8*(cap(b.escapes)+cap(b.contents)+cap(b.bitmap)+cap(b.beyond))
}

// A piece is the string backing[:n], with what follows it in memory. That lets a short piece
// be copied into the window with moves of a fixed size, which read past its end.
type piece struct {
	backing string
	n       int
}

// The longest name, and the longest text or value, that go through the window.
const shortName, shortText = 32, 64

func whole(s string) piece { return piece{s, len(s)} }

func (p piece) String() string { return p.backing[:p.n] }

func putName(dst *[shortName]byte, p piece) {
	if s := p.backing; len(s) >= shortName {
		copy(dst[:16], s[:16])
		copy(dst[16:], s[16:32])
	} else {
		copy(dst[:], s)
	}
}

func putText(dst *[shortText]byte, p piece) {
	if s := p.backing; len(s) >= shortText {
		copy(dst[:16], s[:16])
		copy(dst[16:32], s[16:32])
		copy(dst[32:48], s[32:48])
		copy(dst[48:], s[48:64])
	} else {
		copy(dst[:], s)
	}
}
