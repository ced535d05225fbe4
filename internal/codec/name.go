// Package codec has the names and the decoders of the Encoding standard.
//
// The decoders of golang.org/x/text differ from a browser's: after a bad byte some swallow
// the next one, which may be a '>', and they lack a few thousand characters. So the rules
// here are the standard's own. Only the tables come from x/text, each on its first use.
package codec

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// The encodings that have rules of their own.
const (
	UTF8        = "utf-8"
	UTF16LE     = "utf-16le"
	UTF16BE     = "utf-16be"
	Windows1252 = "windows-1252"
	ISO2022JP   = "iso-2022-jp"

	// The web has no UTF-32, so these are no labels. Only a byte order mark names them.
	UTF32LE = "utf-32le"
	UTF32BE = "utf-32be"

	// Replacement stands for ISO-2022-KR, HZ and others that the web has banned.
	// Its decoder turns a whole input into one U+FFFD.
	Replacement = "replacement"
)

// Name returns the name of the encoding that has a label, or "".
// https://encoding.spec.whatwg.org/#concept-encoding-get
func Name(label string) string {
	if ascii.EqualFold(label, UTF8) {
		return UTF8
	}
	label = strings.Trim(label, ascii.Whitespace)
	// htmlindex would trim and fold by Unicode's rules.
	if strings.ContainsFunc(label, func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf }) {
		return ""
	}
	var room [32]byte // This keeps the lower case of a label off the heap.
	codec, err := htmlindex.Get(view(ascii.AppendLower(room[:0], label)))
	if err != nil {
		return ""
	}
	name, _ := htmlindex.Name(codec) // What Get returns has a name.
	return name
}
