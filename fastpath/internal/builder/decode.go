package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/charref"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A syntax says what '&' means in a piece of the source.
type syntax uint8

const (
	inText syntax = iota
	inAttribute
	inRawText // nothing
)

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
			b.giveUpAt(AtNUL, i)
			return store.SpanOf(start, end)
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
