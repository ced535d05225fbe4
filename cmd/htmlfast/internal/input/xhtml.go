package input

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/doctype"
)

func isNamedXHTML(path string) bool {
	ext := extension(path)
	return ext == ".xhtml" || ext == ".xht"
}

var xmlStart = regexp.MustCompile(`\A\s*<\?xml\s+version`)

// isDeclaredXML reports whether text starts with an XML declaration and is well-formed. Many
// pages that are plain HTML start with one too. The names of HTML 4 count as defined entities.
func isDeclaredXML(text string) bool {
	if !strings.HasPrefix(strings.TrimLeft(text, ascii.Whitespace), "<?xml") {
		return false
	}
	applied, unreplaced := doctype.ApplySubset(text)
	if unreplaced != "" && applied != text {
		return true // Only XML has a subset.
	}
	// Package xml would refuse the declaration if it names version 1.1 or another encoding.
	declaration, rest, _ := strings.Cut(applied, ">")
	if !strings.HasSuffix(declaration, "?") {
		return false
	}
	tokens := xml.NewDecoder(strings.NewReader(rest))
	tokens.Entity = xml.HTMLEntity
	for {
		if _, err := tokens.Token(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}

var xmlDeclaration = regexp.MustCompile(`\A\s*<\?xml(?:[^>]*?\sencoding\s*=\s*["']([^"'>]*))?`)

// xmlEncoding returns the encoding that data has as XML. It returns "" if data has no
// declaration that can be read as ASCII, or if the bytes show that to be wrong.
func xmlEncoding(data []byte) string {
	match := xmlDeclaration.FindSubmatch(data[:min(len(data), 1<<10)])
	if match == nil {
		return ""
	}
	name := codec.Name(cmp.Or(string(match[1]), codec.UTF8))
	if unitSize(name) > 1 || (name == codec.UTF8) != utf8.Valid(data) {
		return ""
	}
	return name
}

var voidWithText = regexp.MustCompile(`[^>\s]\s*</(link|meta|source|param|img|input|area|base|col|embed|track|br|hr)>`)

// fromXHTML returns the HTML for some XHTML.
func (r *Reader) fromXHTML(text string) string {
	text, unreplaced := doctype.ApplySubset(text) // decode.XHTML would do this without a word.
	if unreplaced != "" {
		r.Warn(fmt.Sprintf("the XML entity %.40q is not replaced: it is defined elsewhere, refers to itself, or grows too large", unreplaced))
	}
	if match := voidWithText.FindStringSubmatch(text); match != nil {
		r.Warn(fmt.Sprintf("HTML's rules nest nothing in a <%s>, so the text that it has in XML stands after it", match[1]))
	}
	return decode.XHTML(text)
}
