package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/charref"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
)

const replacement = "\uFFFD"

// decode returns the text of source[start:end] with line ends normalized and
// character references replaced. It copies only if something changes.
func (b *Builder) decode(start, end int, where markup.TextKind) store.Span {
	text, _ := b.decodeUpTo(start, end, where, false)
	return text
}

// decodeUpTo is decode, and also returns the position at which the piece ended, which with
// beforeMarkup is at the first tag, comment or doctype. It leaves b.mark at the first mark from there on.
func (b *Builder) decodeUpTo(start, end int, where markup.TextKind, beforeMarkup bool) (store.Span, int) {
	src, first := b.tree.Source, len(b.decoded)
	copied := start // src[start:copied] has been dealt with
	mark := b.marks.Seek(b.mark, start)
	for ; b.marks.At(mark) < end; mark++ {
		i := b.marks.At(mark)
		c := src[i]
		if c == '<' && beforeMarkup && markup.Starts(src[i:]) {
			end = i
			break
		}
		switch {
		case c == '\r':
			b.copySource(copied, i)
			if i+1 == end || src[i+1] != '\n' {
				b.decoded = append(b.decoded, '\n')
			}
			copied = i + 1
		case c == '&' && where != markup.LiteralText:
			if ref := charref.Parse(src[i:end], where == markup.AttributeValue); ref.Length != 0 {
				b.copySource(copied, i)
				b.decoded = ref.Append(b.decoded)
				copied = i + ref.Length
			}
		case c == 0 && where == markup.OrdinaryText:
			b.sawNUL = true
		case c == 0:
			b.copySource(copied, i)
			b.decoded, copied = append(b.decoded, replacement...), i+1
		}
	}
	b.mark = mark
	if len(b.decoded) == first { // At most the CR of a leading CRLF is gone.
		return store.SpanOf(copied, end), end
	}
	b.copySource(copied, end)
	return b.decodedSince(first), end
}

// copySource appends source[start:end] to b.decoded. Most pieces are short. For those it
// copies a fixed number of bytes and then cuts the slice, because a copy of the exact
// length branches on that length, and the CPU often mispredicts the branch.
func (b *Builder) copySource(start, end int) {
	n := len(b.decoded)
	if end-start > shortCopy || start >= b.words.copyLimit || n+shortCopy > cap(b.decoded) {
		b.decoded = append(b.decoded, b.tree.Source[start:end]...)
		return
	}
	b.words.copyTo((*[shortCopy]byte)(b.decoded[n:n+shortCopy]), start)
	b.decoded = b.decoded[:n+end-start]
}

// decodeRun is decode for a node's text.
func (b *Builder) decodeRun(start, end int, where markup.TextKind) textRun {
	return textRun{b.decode(start, end, where), uint32(start)}
}

// skip drops the first n bytes of r, which are whitespace, and moves its offset
// past the source that they came from.
func (b *Builder) skip(r textRun, n int) textRun {
	r.Start += uint32(n)
	if r.Len() > 0 {
		r.offset = b.afterSpace(r.offset, n)
	}
	return r
}

// afterSpace returns the end of the source, from an offset on, that decodes to n bytes of whitespace.
func (b *Builder) afterSpace(offset uint32, n int) uint32 {
	for ; n > 0; n-- {
		offset = b.skipNULs(offset)
		switch rest := b.tree.Source[offset:]; {
		case rest[0] == '&':
			offset += uint32(charref.Parse(rest, false).Length)
		case strings.HasPrefix(rest, "\r\n"):
			offset += 2
		default:
			offset++
		}
	}
	return offset
}

func (b *Builder) skipNULs(offset uint32) uint32 {
	for b.tree.Source[offset] == 0 {
		offset++
	}
	return offset
}

// replaceNULs returns the text of s with each NUL replaced.
func (b *Builder) replaceNULs(s store.Span, with string) store.Span {
	text, start := b.text(s), len(b.decoded)
	if strings.IndexByte(text, 0) < 0 {
		return s
	}
	for i := range len(text) {
		if text[i] == 0 {
			b.decoded = append(b.decoded, with...)
		} else {
			b.decoded = append(b.decoded, text[i])
		}
	}
	return b.decodedSince(start)
}

// dropNULs returns r without its NULs, which HTML content ignores.
func (b *Builder) dropNULs(r textRun) textRun {
	if kept := b.replaceNULs(r.Span, ""); kept != r.Span {
		r.Span = kept
		if r.Len() > 0 && !b.stopped() {
			r.offset = b.skipNULs(r.offset)
		}
	}
	return r
}
