package input

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/htmlfast/htmlfast/internal/codec"
)

// InOriginalForm returns a changed version of the markup of s in the file's encoding, and with its
// byte order mark. It warns if what has not changed cannot be written as the file had it.
func (r *Reader) InOriginalForm(s Source, changed string) []byte {
	if s.wasIn != "" {
		r.Warn("only the HTML is written, without the bytes of " + s.wasIn + " around it")
	}
	if changed == s.Markup {
		return s.original
	}
	mark := encode("\ufeff", s.Encoding)
	if !bytes.HasPrefix(s.original, mark) || s.Encoding != codec.UTF8 && unitSize(s.Encoding) == 1 {
		mark = nil
	}
	// Padding was left out of the markup, and stays where it was.
	before, after, isKept := bytes.Cut(s.original[len(mark):], encode(s.Markup, s.Encoding))
	switch {
	case isKept:
		return slices.Concat(mark, before, encode(changed, s.Encoding), after)
	case s.WasXHTML:
		r.Warn("the other bytes cannot all be kept: this XHTML is written as it was rewritten for an HTML parser")
	default:
		r.Warn(fmt.Sprintf("the other bytes cannot all be kept: some are not valid %s, or are not its usual form of their character", s.Encoding))
	}
	return slices.Concat(mark, encode(changed, s.Encoding))
}

// encode writes a character that the encoding lacks as a reference.
func encode(text, name string) []byte {
	var target encoding.Encoding
	switch {
	case name == codec.UTF8:
		return []byte(text)
	case codec.IsSingleByte(name):
		return encodeSingleBytes(text, name)
	case name == codec.UTF32LE:
		target = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case name == codec.UTF32BE:
		target = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	default:
		target, _ = htmlindex.Get(name) // Package codec has its other names from there.
	}
	data, _ := encoding.HTMLEscapeUnsupported(target.NewEncoder()).Bytes([]byte(text)) // Only a lacking character fails.
	return data
}

// encodeSingleBytes turns our own decoder around, because those of x/text lack the control characters.
func encodeSingleBytes(text, name string) []byte {
	byteOf := map[rune]byte{}
	for c := utf8.RuneSelf; c <= 0xff; c++ {
		if r, _ := utf8.DecodeRuneInString(codec.Decode([]byte{byte(c)}, name)); r != utf8.RuneError {
			byteOf[r] = byte(c)
		}
	}
	data := make([]byte, 0, len(text))
	for _, r := range text {
		if r < utf8.RuneSelf {
			data = append(data, byte(r))
		} else if c, ok := byteOf[r]; ok {
			data = append(data, c)
		} else {
			data = fmt.Appendf(data, "&#%d;", r)
		}
	}
	return data
}
