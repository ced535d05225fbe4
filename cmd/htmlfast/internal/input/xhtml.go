package input

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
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
	tokens := xml.NewDecoder(strings.NewReader(text))
	tokens.Entity = xml.HTMLEntity
	tokens.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // It is decoded already.
	for {
		if _, err := tokens.Token(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}

var holdsText = dom.MustCompile("script, style, title, textarea, iframe, noscript, noembed, noframes, xmp")

// SwallowWarning returns a warning if a tag such as <script/> has made text of the markup
// after it, and otherwise "". root is that of the tree of s.
func (s Source) SwallowWarning(root dom.Node) string {
	for n := range root.QueryAll(holdsText) {
		content, hasContent := n.FirstChild()
		start, hasPosition := n.Offset()
		end, _ := content.Offset()
		if !hasContent || !hasPosition || n.Namespace() != "" || content.Type() != html.TextNode || end < start {
			continue
		}
		startTag, text := strings.TrimRight(s.Markup[start:end], "\r\n"), strings.Trim(content.Data(), ascii.Whitespace)
		if !strings.HasSuffix(startTag, "/>") || html.NewTokenizer(strings.NewReader(startTag)).Next() != html.SelfClosingTagToken {
			continue
		}
		if strings.Contains(text, "<") || text != "" && !strings.Contains(s.Markup[end:], "<") {
			line, _, _ := n.Position()
			return fmt.Sprintf("in HTML, <%s/> on line %d does not close the element, so what follows became its text; if this is XHTML, give -xhtml", n.Name(), line)
		}
	}
	return ""
}
