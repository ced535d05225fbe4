package main

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/declared"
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

// unpadded drops the NULs around markup, and the Ctrl-Z with which DOS ends a file.
func unpadded(markup string) string {
	return strings.TrimRight(strings.TrimLeft(markup, "\x00"), "\x00\x1a")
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
				if inHead = inHead && declared.BelongsInHead(element); inHead && element == atom.Title {
					return true
				}
			}
		default:
		}
	}
	return false
}
