package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/charref"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A syntax says what '&' and NUL mean in a piece of the source.
type syntax uint8

const (
	inText      syntax = iota // a reference, and NUL stays for the rules to deal with
	inEscapable               // a reference, and U+FFFD
	inAttribute               // likewise
	inRawText                 // nothing, and U+FFFD
)

const replacement = "\uFFFD"

// decode returns the text of source[start:end] with line ends normalized and
// character references replaced. It copies only if something changes.
func (b *Builder) decode(start, end int, where syntax) store.Span {
	src, out := b.tree.Source, b.decoded
	copied := start // src[start:copied] has been dealt with
	for i := b.marks.Next(start); i < end; i = b.marks.Next(i + 1) {
		switch src[i] {
		case '&':
			if where == inRawText {
				break
			}
			if ref := charref.Parse(src[i:end], where == inAttribute); ref.Length != 0 {
				out = ref.Append(append(out, src[copied:i]...))
				copied = i + ref.Length
			}
		case '\r':
			out = append(out, src[copied:i]...)
			if i+1 == end || src[i+1] != '\n' {
				out = append(out, '\n')
			}
			copied = i + 1
		case 0:
			if where == inText {
				b.sawNUL = true
				break
			}
			out = append(append(out, src[copied:i]...), replacement...)
			copied = i + 1
		}
	}
	first := len(b.decoded)
	if len(out) == first { // At most the CR of a leading CRLF is gone.
		return store.SpanOf(copied, end)
	}
	out = append(out, src[copied:end]...)
	b.decoded = out
	return b.decodedSince(first)
}

// decodeRun is decode for a node's text.
func (b *Builder) decodeRun(start, end int, where syntax) run {
	return run{b.decode(start, end, where), uint32(start)}
}

// skip drops the first n bytes of r, which are whitespace, and moves its offset
// past the source that they came from.
func (b *Builder) skip(r run, n int) run {
	r.Start += uint32(n)
	if r.Len() == 0 {
		return r
	}
	for ; n > 0; n-- {
		r.offset = b.skipNULs(r.offset)
		switch rest := b.tree.Source[r.offset:]; {
		case rest[0] == '&':
			r.offset += uint32(charref.Parse(rest, false).Length)
		case strings.HasPrefix(rest, "\r\n"):
			r.offset += 2
		default:
			r.offset++
		}
	}
	return r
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

// dropNULs returns r as HTML content has it.
func (b *Builder) dropNULs(r run) run {
	if kept := b.replaceNULs(r.Span, ""); kept != r.Span {
		if r.Span = kept; r.Len() > 0 && !b.stopped() {
			r.offset = b.skipNULs(r.offset)
		}
	}
	return r
}
