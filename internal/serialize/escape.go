package serialize

import (
	"iter"
	"slices"
	"strings"
	"unsafe"

	"github.com/htmlfast/htmlfast/simd"
)

// U+00A0 is these two bytes.
const nbspFirst, nbspLast = 0xc2, 0xa0

var (
	escapable  = simd.NewSet("&<>\"\xa0")
	references = [256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", nbspFirst: "&nbsp;"}
)

// An escaper turns the end of a buffer into its final form.
type escaper struct {
	plain   string // a view of the buffer
	escapes []int  // the characters of plain that become references

	bitmap simd.Bitmap
	beyond []int
}

// take moves the output from start on into the escaper, which must deliver it
// before anything more is written. The view is sound until then.
func (b *buffer) take(start int) {
	b.plain = unsafe.String(unsafe.SliceData(b.bytes[start:]), b.n-start)
	b.escapes = b.escapes[:0]
	first := 0
	if start > 0 {
		for first = len(b.fields); first > 0 && b.fields[first-1].start >= start; {
			first--
		}
	}
	if first < len(b.fields) {
		b.findEscapes(b.fields[first:], start)
	}
	b.n, b.fields = start, b.fields[:first]
}

// findEscapes takes the fields of e.plain, which starts at base in the buffer.
func (e *escaper) findEscapes(fields []field, base int) {
	e.bitmap = append(escapable.Scan(e.bitmap[:0], e.plain), 0)
	e.beyond = slices.Grow(e.beyond[:0], len(e.bitmap))
	matches := newCursor(e.bitmap, e.beyond, len(e.plain))
	for k := range fields {
		f := &fields[k]
		for i := matches.next(f.start - base); i < f.end-base; i = matches.next(i + 1) {
			switch c := e.plain[i]; {
			case c == nbspLast:
				if i > f.start-base && e.plain[i-1] == nbspFirst {
					e.escapes = append(e.escapes, i-1)
				}
			case c != '"' || f.isValue:
				e.escapes = append(e.escapes, i)
			}
		}
	}
}

// width returns the length of the escapable character that starts with c.
func width(c byte) int { return 1 + int(c>>7) }

// size returns the length of the final form.
func (e *escaper) size() int {
	size := len(e.plain)
	for _, i := range e.escapes {
		size += len(references[e.plain[i]]) - width(e.plain[i])
	}
	return size
}

// parts iterates over the final form, as plain text and the reference after it.
func (e *escaper) parts() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		done := 0
		for _, i := range e.escapes {
			if !yield(e.plain[done:i], references[e.plain[i]]) {
				return
			}
			done = i + width(e.plain[i])
		}
		yield(e.plain[done:], "")
	}
}

// appendTo appends the final form to dst.
func (e *escaper) appendTo(dst []byte) []byte {
	for text, reference := range e.parts() {
		dst = append(append(dst, text...), reference...)
	}
	return dst
}

// String returns the final form.
func (e *escaper) String() string {
	var final strings.Builder
	final.Grow(e.size())
	for text, reference := range e.parts() {
		final.WriteString(text)
		final.WriteString(reference)
	}
	return final.String()
}
