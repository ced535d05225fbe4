package markdown

import (
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/internal/urlattr"
	"github.com/htmlfast/htmlfast/simd"
)

// appendTarget appends what follows the text of a link or an image, which is node i.
func (l *line) appendTarget(dst []byte, i uint32, url string, kind blockKind) []byte {
	dst = appendDestination(append(dst, "]("...), url, kind)
	if title, _ := attribute(l.tree, i, "title"); title != "" {
		if dst[len(dst)-1] == '(' && urlattr.Trim(url) == "" {
			dst = append(dst, "<>"...)
		}
		dst = appendTitle(dst, title, kind)
	}
	return append(dst, ')')
}

func (l *line) appendImage(dst []byte, i uint32, kind blockKind) []byte {
	alt, _ := attribute(l.tree, i, "alt")
	if strings.ContainsAny(alt, "\t\n\f\r") {
		alt = strings.Join(strings.Fields(alt), " ")
	}
	e := escaper{kind: kind, whole: alt, hasMarks: true}
	dst = e.appendSegment(append(dst, "!["...), &segment{text: alt, isInLink: true})
	return l.appendTarget(dst, i, imageSource(l.tree, i), kind)
}

// isAutolink reports whether link i can be written as <url>, given all its text.
func (l *line) isAutolink(i uint32, text string) bool {
	if !strings.HasPrefix(text, "http://") && !strings.HasPrefix(text, "https://") {
		return false
	}
	href, _ := attribute(l.tree, i, "href")
	title, _ := attribute(l.tree, i, "title")
	return href == text && title == "" && !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune("<>\\|;`", r) })
}

// appendDestination appends a URL as the destination of a link or an image.
func appendDestination(dst []byte, url string, kind blockKind) []byte {
	if inDestination.Index(url) < 0 {
		return append(dst, url...)
	}
	url = urlattr.Clean(url)
	opening, closing := strings.IndexByte(url, '('), strings.IndexByte(url, ')')
	hasOnePair := strings.Count(url, "(") == 1 && strings.Count(url, ")") == 1 && opening < closing
	for i := range len(url) {
		switch c := url[i]; {
		case c <= ' ', c == 0x7f, c == '<' && i == 0, c == '`':
			dst = fmt.Appendf(dst, "%%%02X", c)
		case c == '&' && startsWithReference(url[i:]):
			dst = append(dst, "&amp;"...)
		case c == '\\', (c == '(' || c == ')') && !hasOnePair, c == '|' && kind == inCell:
			dst = append(dst, '\\', c)
		default:
			dst = append(dst, c)
		}
	}
	return dst
}

var inDestination = func() *simd.Set {
	members := []byte("\x7f<`&\\()|")
	for c := range byte(' ' + 1) {
		members = append(members, c)
	}
	return simd.NewSet(string(members))
}()

// appendTitle appends a space and a title in quotes.
func appendTitle(dst []byte, title string, kind blockKind) []byte {
	dst = append(dst, ' ', '"')
	for i := range len(title) {
		switch c := title[i]; {
		case c == '\n', c == '\r':
			dst = fmt.Appendf(dst, "&#%d;", c)
		case c == '&' && startsWithReference(title[i:]):
			dst = append(dst, "&amp;"...)
		case c == '"', c == '\\', c == '`', c == '|' && kind == inCell:
			dst = append(dst, '\\', c)
		default:
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}
