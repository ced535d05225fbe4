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

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

func isNamedXHTML(path string) bool {
	ext := extension(path)
	return ext == ".xhtml" || ext == ".xht"
}

// isDeclaredXML reports whether text starts with an XML declaration and is well-formed. Many
// pages that are plain HTML start with one too. The names of HTML 4 count as defined entities.
func isDeclaredXML(text string) bool {
	if !strings.HasPrefix(strings.TrimLeft(text, ascii.Whitespace), "<?xml") {
		return false
	}
	// Package xml would refuse the declaration if it names version 1.1 or another encoding.
	declaration, rest, _ := strings.Cut(text, ">")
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

var (
	holdsText    = dom.MustCompile("script, style, title, textarea, iframe, noscript, noembed, noframes, xmp")
	hidesContent = dom.MustCompile("template, video, audio, canvas, object")
	canSwallow   = dom.MustCompile(holdsText.String() + ", " + hidesContent.String())
)

// SwallowWarning returns a warning if a tag such as <script/> has made text of the markup
// after it, or one such as <video/> has hidden it. Otherwise it returns "". root is that of the tree of s.
func (s Source) SwallowWarning(root dom.Node) string {
	lastEndTag := map[string]int{}
	for n := range root.QueryAll(canSwallow) {
		content, _ := n.FirstChild()
		start, hasPosition := n.Offset()
		end, hasContent := content.Offset()
		if !hasContent || !hasPosition || n.Namespace() != "" || end < start || !isSelfClosed(s.Markup[start:end]) {
			continue
		}
		text, became := strings.Trim(content.Data(), ascii.Whitespace), "text"
		hasSwallowed := strings.Contains(text, "<") || text != "" && !strings.Contains(s.Markup[end:], "<")
		if n.Matches(hidesContent) {
			if _, ok := lastEndTag[n.Name()]; !ok {
				lastEndTag[n.Name()] = strings.LastIndex(ascii.ToLower(s.Markup), "</"+n.Name())
			}
			_, hasMore := content.NextSibling()
			hasSwallowed, became = lastEndTag[n.Name()] < start && (text != "" || hasMore), "content"
		}
		if hasSwallowed {
			line, _, _ := n.Position()
			return fmt.Sprintf("in HTML, <%s/> on line %d does not close the element, so what follows became its %s; if this is XHTML, give -xhtml", n.Name(), line, became)
		}
	}
	return ""
}

// isSelfClosed reports whether some markup is a tag such as <p/>, but for a line break after it.
func isSelfClosed(markup string) bool {
	markup = strings.TrimRight(markup, "\r\n")
	return strings.HasSuffix(markup, "/>") && html.NewTokenizer(strings.NewReader(markup)).Next() == html.SelfClosingTagToken
}
