package main

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/decode/internal/declared"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// A source is decoded markup, and what to parse it as.
type source struct {
	markup  string
	isPage  bool
	context string // of a fragment
}

func (s source) parse(p *fastpath.Parser) (*dom.Tree, error) {
	if s.isPage {
		return p.Document(s.markup)
	}
	return p.Fragment(s.markup, s.context)
}

func (s source) kind() string {
	if s.isPage {
		return "document"
	}
	return "fragment"
}

// decodeAs detects the encoding if charset is empty.
func decodeAs(data []byte, charset string) (markup, encoding string, err error) {
	if charset != "" {
		return decode.BytesAs(data, charset)
	}
	return decode.Bytes(data, "")
}

// lostBytes reports whether decoding data into markup replaced invalid bytes.
func lostBytes(data []byte, markup, encoding string) bool {
	switch {
	case encoding == codec.UTF8:
		return !utf8.Valid(data)
	case strings.HasPrefix(encoding, "utf-"), encoding == "gb18030": // These have a U+FFFD of their own.
		return false
	}
	return strings.Contains(markup, string(utf8.RuneError))
}

const (
	utf8Mark, utf16LEMark = "\xef\xbb\xbf", "\xff\xfe"
	endPadding            = "\x00\x1a" // Ctrl-Z is how DOS ends a file.
)

// decodePadded is decodeAs for a file that may have padding where decoding would
// spoil it: before a byte order mark, or after the last whole unit of UTF-16 or UTF-32.
func decodePadded(data []byte, charset string) (markup, encoding string, err error) {
	if rest := bytes.TrimLeft(data, "\x00"); bytes.HasPrefix(rest, []byte(utf8Mark)) || bytes.HasPrefix(rest, []byte(utf16LEMark)) {
		data = rest
	}
	markup, encoding, err = decodeAs(data, charset)
	odd := 0
	switch encoding {
	case codec.UTF16LE, codec.UTF16BE:
		odd = len(data) % 2
	case codec.UTF32LE, codec.UTF32BE:
		odd = len(data) % 4
	}
	if odd > 0 && len(bytes.Trim(data[len(data)-odd:], endPadding)) == 0 {
		markup = strings.TrimSuffix(markup, string(utf8.RuneError))
	}
	return markup, encoding, err
}

// unpadded drops the NULs before markup, and the padding after it.
func unpadded(markup string) string {
	return strings.TrimRight(strings.TrimLeft(markup, "\x00"), endPadding)
}

// pageTokens is how far isPage looks. Servers put scripts, warnings and the like
// before the html tag.
const pageTokens = 200

// isPage reports whether markup has a tag that only a document has, or a title
// before any element of a body.
func isPage(markup string) bool {
	tokens := html.NewTokenizer(strings.NewReader(markup))
	inHead := true
	for range pageTokens {
		switch tokens.Next() {
		case html.ErrorToken:
			return false
		case html.DoctypeToken:
			return true
		case html.StartTagToken, html.SelfClosingTagToken:
			name, _ := tokens.TagName()
			switch element := atom.Lookup(name); element {
			case atom.Html, atom.Head, atom.Body, atom.Frameset:
				return true
			default:
				inHead = inHead && declared.BelongsInHead(element)
				if inHead && element == atom.Title {
					return true
				}
			}
		default:
		}
	}
	return false
}
