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

const longestReference = len("&quot;")

// An escapeSet says which characters of a field become references.
type escapeSet struct {
	stops      *simd.Set   // the last byte of each such character
	references [256]string // by its first byte
}

var (
	// browserEscapes are those of the standard, in which a quote is escaped only in a value.
	browserEscapes = escapeSet{
		simd.NewSet("&<>\"\xa0"),
		[256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", nbspFirst: "&nbsp;"},
	}
	// reparsableEscapes add the CR, which a parser would otherwise turn into an LF.
	reparsableEscapes = escapeSet{
		simd.NewSet("&<>\"\xa0\r"),
		[256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", nbspFirst: "&nbsp;", '\r': "&#13;"},
	}
	// renderEscapes are those of x/net/html's Render, for which every field counts as a value.
	renderEscapes = escapeSet{
		simd.NewSet("&<>\"'\r"),
		[256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&#34;", '\'': "&#39;", '\r': "&#13;"},
	}
)

// An escaper turns the end of a buffer into its final form.
type escaper struct {
	*escapeSet
	plain   string // that end of the buffer, as a view
	escapes []int  // the positions in plain of the characters that become references

	// These are scratch space for findEscapes.
	bitmap simd.Bitmap
	beyond []int
}

// beginEscaping cuts the output from start on off the buffer, makes it the escaper's plain
// text, and finds what to escape in its fields. The bytes stay where they are, so the view is
// sound only until more is written. Before that, the caller takes the final form from the
// escaper or calls endEscaping.
func (b *buffer) beginEscaping(start int) {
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

// escapeWhere adds to the escapes each c in the plain text for which needsEscape is true. It
// asks in order. The plain text must have had no fields, or the escapes would be out of order.
func (e *escaper) escapeWhere(c byte, needsEscape func(s string, i int) bool) {
	for i := 0; ; i++ {
		n := strings.IndexByte(e.plain[i:], c)
		if n < 0 {
			return
		}
		i += n
		if needsEscape(e.plain, i) {
			e.escapes = append(e.escapes, i)
		}
	}
}

// endEscaping puts what beginEscaping cut off back in the buffer, in its final form.
func (b *buffer) endEscaping() {
	if len(b.escapes) == 0 {
		b.n += len(b.plain)
	} else {
		b.write(b.String())
	}
}

// escapeSince escapes each c from start on for which needsEscape is true. That part of the
// output has no fields.
func (b *buffer) escapeSince(start int, c byte, needsEscape func(s string, i int) bool) {
	b.beginEscaping(start)
	b.escapeWhere(c, needsEscape)
	b.endEscaping()
}

// findEscapes lists what to escape in the fields of e.plain, which starts at base in the buffer.
func (e *escaper) findEscapes(fields []field, base int) {
	e.bitmap = append(e.stops.Scan(e.bitmap[:0], e.plain), 0)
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
		size += len(e.references[e.plain[i]]) - width(e.plain[i])
	}
	return size
}

// parts iterates over the final form, as plain text and the reference after it.
func (e *escaper) parts() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		done := 0
		for _, i := range e.escapes {
			if !yield(e.plain[done:i], e.references[e.plain[i]]) {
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
