// Package declared reads the encoding that a header, a meta tag or an XML
// declaration names. Package decode obeys such declarations, and corrects them.
package declared

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A Span is where a label stands in a string. The zero Span is an empty label.
type Span struct{ Start, End int }

// In returns the label.
func (s Span) In(text string) string { return text[s.Start:s.End] }

// InContent finds the label in the content attribute of a meta tag.
// https://html.spec.whatwg.org/multipage/urls-and-fetching.html#extracting-character-encodings-from-meta-elements
func InContent(content string) Span {
	start := valueOf(content, "charset")
	if span, quoted := quotedAt(content, start); quoted {
		return span
	}
	if n := strings.IndexAny(content[start:], ascii.Whitespace+";"); n >= 0 {
		return Span{start, start + n}
	}
	return Span{start, len(content)}
}

// InXML finds the label in the text of an XML declaration.
// https://html.spec.whatwg.org/multipage/parsing.html#concept-get-xml-encoding-when-sniffing
func InXML(declaration string) Span {
	span, _ := quotedAt(declaration, valueOf(declaration, "encoding"))
	return span
}

// valueOf returns the position after the first "name=" and any space around the
// '=', or else len(s).
func valueOf(s, name string) int {
	for i := range len(s) {
		if !ascii.HasPrefixFold(s[i:], name) {
			continue
		}
		if at := ascii.SkipSpace(s, i+len(name)); strings.HasPrefix(s[at:], "=") {
			return ascii.SkipSpace(s, at+1)
		}
	}
	return len(s)
}

// quotedAt reports whether a quote opens at s[i], and returns what it encloses if it closes.
func quotedAt(s string, i int) (content Span, opens bool) {
	if i == len(s) || s[i] != '"' && s[i] != '\'' {
		return Span{}, false
	}
	if n := strings.IndexByte(s[i+1:], s[i]); n >= 0 {
		return Span{i + 1, i + 1 + n}, true
	}
	return Span{}, true
}
