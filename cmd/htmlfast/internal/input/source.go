package input

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// A Source is decoded markup, and what to parse it as.
type Source struct {
	Markup     string
	IsDocument bool
	Context    string // of a fragment
	Encoding   string // that it was in
	WasXHTML   bool
}

// Parse returns the tree of s.
func (s Source) Parse(p *fastpath.Parser) (*dom.Tree, error) {
	if s.IsDocument {
		return p.Document(s.Markup)
	}
	return p.Fragment(s.Markup, s.Context)
}

// Describe says what s is parsed as, and how it was read.
func (s Source) Describe() string {
	kind := "fragment"
	if s.IsDocument {
		kind = "document"
	}
	if s.WasXHTML {
		kind = "XHTML " + kind
	}
	return kind + ", " + s.Encoding
}

// Source reads a file or standard input. Errors do not name the file.
func (r *Reader) Source(path string) (Source, error) {
	data, err := r.Bytes(path)
	if err != nil {
		return Source{}, err
	}
	content, isXHTML := part{body: data}, r.XHTML || isNamedXHTML(path)
	if message := asMail(data); message != nil {
		content, err = r.htmlPart(message)
		if err != nil {
			return Source{}, err
		}
		isXHTML = r.XHTML || content.isXHTML
	}
	s := Source{Context: r.Context}
	s.Markup, s.Encoding, err = r.decode(content.body, content.contentType)
	if err != nil {
		return Source{}, err
	}
	s.Markup = strings.TrimRight(strings.TrimLeft(s.Markup, "\x00"), endPadding)
	if isXHTML || isDeclaredXML(s.Markup) {
		s.Markup, s.WasXHTML = decode.XHTML(s.Markup), true
	}
	s.IsDocument = r.Document || !r.Fragment && r.Context == "" && fastpath.IsDocument(s.Markup)
	return s, nil
}

const (
	utf8Mark, utf16LEMark, utf16BEMark = "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"

	endPadding = "\x00\x1a" // Ctrl-Z is how DOS ends a file.
)

// decode refuses a binary file, and warns if bytes are lost. It allows for padding where
// decoding would spoil it: before a byte order mark, or after the last whole unit of UTF-16 or UTF-32.
func (r *Reader) decode(data []byte, contentType string) (text, encoding string, err error) {
	if rest := bytes.TrimLeft(data, "\x00"); bytes.HasPrefix(rest, []byte(utf8Mark)) || bytes.HasPrefix(rest, []byte(utf16LEMark)) {
		data = rest
	}
	if r.Charset != "" {
		contentType = "text/html; charset=" + codec.Name(r.Charset)
	}
	text, encoding, err = decode.Read(bytes.NewReader(data), contentType, len(data))
	if err == nil && r.Charset != "" && encoding != codec.Name(r.Charset) {
		text, encoding, err = decode.BytesAs(data, r.Charset) // The user also overrules what looks like UTF-16.
	}
	if err != nil {
		return "", "", err
	}
	if odd := len(data) % unitSize(encoding); odd > 0 && len(bytes.Trim(data[len(data)-odd:], endPadding)) == 0 {
		data = data[:len(data)-odd]
		text = strings.TrimSuffix(text, string(utf8.RuneError))
	}
	if isLossy(data, text, encoding) {
		r.Warn(fmt.Sprintf("bytes that are not valid %s became U+FFFD; if the encoding is another, give -charset", encoding))
	}
	return text, encoding, nil
}

func unitSize(encoding string) int {
	switch encoding {
	case codec.UTF16LE, codec.UTF16BE:
		return 2
	case codec.UTF32LE, codec.UTF32BE:
		return 4
	}
	return 1
}

// isLossy reports whether decoding data into text replaced invalid bytes.
func isLossy(data []byte, text, encoding string) bool {
	// Looking for the first byte alone is much quicker, and it is rare in most languages.
	const replacement = string(utf8.RuneError)
	first := strings.IndexByte(text, replacement[0])
	return first >= 0 && strings.Contains(text[first:], replacement) && codec.Replaces(data, encoding)
}
