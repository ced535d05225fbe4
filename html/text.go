package html

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/charref"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// kindAfter tells from one byte of ordinary text whether that may still be plain.
var kindAfter = [256]markup.TextKind{'&': markup.OrdinaryText, '\r': markup.OrdinaryText}

// readRawText reads the content of z.rawText, up to its end tag or else to the end of the input.
func (z *Tokenizer) readRawText() {
	id := z.rawText
	z.rawText, z.textKind = tag.Unknown, markup.TextIn(id)
	// A '<' is judged only once there is room for a whole end tag from it on. That never
	// waits in vain, as the real end tag cannot come any sooner.
	content, lookahead := rawtext.NewScanner(id), len("</>")+len(id.Name())
	for i, ok := z.start, true; ok; {
		if i < z.limit {
			i = z.textStops.Next(i)
		}
		if i+lookahead > z.limit {
			i, ok = z.extend(i)
			continue
		}
		if z.src.Byte(i) == '<' && id != tag.Plaintext && content.EndsAt(view(z.buf[z.start:z.limit]), i-z.start) {
			z.end = i
			break
		}
		i++
	}
	z.data = span{z.start, z.end}
}

// Text returns the decoded content of a text, a comment or a doctype, and nil for any other
// token. The next call of Next may change the bytes.
func (z *Tokenizer) Text() []byte {
	if z.kind != TextToken && z.kind != CommentToken && z.kind != DoctypeToken {
		return nil
	}
	z.isLent = true
	return z.takeText()
}

// takeText decodes the text of the current token, which is then used up.
func (z *Tokenizer) takeText() []byte {
	if z.textKind == markup.PlainText {
		return z.takeData()
	}
	return decode(z.takeData(), z.textKind)
}

// takeString is takeText for a Token, whose string must last.
func (z *Tokenizer) takeString() string {
	if z.data.end-z.data.start > largestBlock {
		return string(z.takeText())
	}
	room := z.copyOf(z.data)
	if z.textKind == markup.PlainText {
		z.data.start = z.data.end
		return view(room)
	}
	return view(append(room[:0:len(room)], z.takeText()...))
}

// hasTextStop reports whether a span of the token holds a '<', a '&', a CR or a NUL.
func (z *Tokenizer) hasTextStop(s span) bool {
	return z.textStops.Next(z.start+s.start) < z.start+s.end
}

// decode normalizes line ends, and replaces NULs and references as kind says. It works in
// place as far as x/net/html does, because a later call of Raw shows that.
func decode(b []byte, kind markup.TextKind) []byte {
	b = normalizeLineEnds(b)
	if kind != markup.OrdinaryText {
		b = replaceNULs(b)
	}
	if kind != markup.LiteralText {
		b = replaceReferences(b, kind == markup.AttributeValue)
	}
	return slices.Clip(b)
}

// normalizeLineEnds turns each CRLF and each other CR into LF, in place.
func normalizeLineEnds(b []byte) []byte {
	written := bytes.IndexByte(b, '\r')
	if written < 0 {
		return b
	}
	for rest := b[written:]; len(rest) > 0; { // It starts with a CR.
		rest = rest[1:]
		if len(rest) == 0 || rest[0] != '\n' {
			b[written] = '\n'
			written++
		}
		line := bytes.IndexByte(rest, '\r')
		if line < 0 {
			line = len(rest)
		}
		written += copy(b[written:], rest[:line])
		rest = rest[line:]
	}
	return b[:written]
}

func hasNUL(b []byte) bool { return bytes.IndexByte(b, 0) >= 0 }

// replaceNULs returns b, or else a copy with U+FFFD for each NUL.
func replaceNULs(b []byte) []byte {
	if !hasNUL(b) {
		return b
	}
	return slices.Clip(bytes.ReplaceAll(b, []byte{0}, []byte(string(utf8.RuneError))))
}

// replaceReferences works in place, up to any reference that is shorter than its characters.
// From there on it works in a copy.
func replaceReferences(b []byte, inAttribute bool) []byte {
	first := bytes.IndexByte(b, '&')
	if first < 0 {
		return b
	}
	out, inPlace := b[:first], true
	for rest := b[first:]; len(rest) > 0; { // It starts with a '&'.
		used := 1
		if ref := charref.Parse(view(rest), inAttribute); ref.Length != 0 {
			var room [2 * utf8.UTFMax]byte
			characters := ref.Append(room[:0])
			if inPlace && len(characters) > ref.Length {
				out, inPlace = slices.Clone(out), false
			}
			out, used = append(out, characters...), ref.Length
		} else {
			out = append(out, '&')
		}
		rest = rest[used:]
		plain := bytes.IndexByte(rest, '&')
		if plain < 0 {
			plain = len(rest)
		}
		out, rest = append(out, rest[:plain]...), rest[plain:]
	}
	return out
}
