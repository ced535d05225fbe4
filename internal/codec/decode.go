package codec

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as valid UTF-8. The name is one that [Name] returns, or
// that of UTF-32.
func Decode(data []byte, name string) string {
	if name == UTF8 && utf8.Valid(data) {
		return string(data)
	}
	source := lookup(name)
	if table, ok := source.(*charmap.Charmap); ok {
		return decodeSingleBytes(data, table)
	}
	text, _ := source.NewDecoder().Bytes(data) // Given all its input, a decoder replaces and never fails.
	return string(text)
}

func lookup(name string) encoding.Encoding {
	switch name {
	case "gbk": // https://encoding.spec.whatwg.org/#gbk-decoder
		return simplifiedchinese.GB18030
	case "iso-8859-8-i":
		return charmap.ISO8859_8
	case UTF32LE:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case UTF32BE:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	source, _ := htmlindex.Get(name) // Each name is also a label.
	return source
}

// decodeSingleBytes gives an unassigned byte from 0x80 to 0x9f the control
// character of that number, as the standard does. The table's decoder would lose it.
func decodeSingleBytes(data []byte, table *charmap.Charmap) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/8)
	for _, c := range data {
		r := table.DecodeByte(c)
		if r == utf8.RuneError && c < 0xa0 {
			r = rune(c)
		}
		text.WriteRune(r)
	}
	return text.String()
}
