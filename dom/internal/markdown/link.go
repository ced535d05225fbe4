package markdown

import (
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/urlattr"
	"github.com/htmlfast/htmlfast/simd"
)

// targetOf finds both attributes of link i in one pass.
func targetOf(t *store.Tree, i uint32) (href, title string, hasHref bool) {
	for _, a := range t.Attributes(&t.Nodes[i]) {
		switch length := a.Key.Len(); {
		case length == len("href") && t.String(a.Key) == "href":
			href, hasHref = t.String(a.Value), true
		case length == len("title") && t.String(a.Key) == "title":
			title = t.String(a.Value)
		}
	}
	return href, title, hasHref
}

// appendTarget appends what follows the text of a link or an image.
func appendTarget(dst []byte, url, title string, kind blockKind) []byte {
	dst = appendDestination(append(dst, "]("...), url, kind)
	if title != "" {
		if dst[len(dst)-1] == '(' && urlattr.Trim(url) == "" {
			dst = append(dst, "<>"...)
		}
		dst = appendTitle(dst, title, kind)
	}
	return append(dst, ')')
}

var controls = simd.NewSet("\t\n\f\r")

func (l *line) appendImage(dst []byte, i uint32, kind blockKind) []byte {
	alt, _ := attribute(l.tree, i, "alt")
	if controls.Index(alt) >= 0 {
		alt = strings.Join(strings.Fields(alt), " ")
	}
	e := escaper{kind: kind, whole: alt, hasMarks: true, specials: scanSpecials(&l.bitmaps[1], alt)}
	dst = e.appendSegment(append(dst, "!["...), &segment{text: alt, isInLink: true})
	title, _ := attribute(l.tree, i, "title")
	return appendTarget(dst, imageSource(l.tree, i), title, kind)
}

// isAutolink reports whether link i can be written as <url>, given all its text.
func (l *line) isAutolink(i uint32, text string) bool {
	if !strings.HasPrefix(text, "http://") && !strings.HasPrefix(text, "https://") {
		return false
	}
	href, title, _ := targetOf(l.tree, i)
	return href == text && title == "" && !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune("<>\\|;`", r) })
}

// appendDestination appends a URL as the destination of a link or an image.
func appendDestination(dst []byte, url string, kind blockKind) []byte {
	i := inDestination.Index(url)
	if i < 0 {
		return append(dst, url...)
	}
	url = urlattr.Clean(url)
	opening := strings.IndexByte(url, '(')
	hasOnePair := opening >= 0 && strings.Count(url, "(") == 1 && strings.Count(url, ")") == 1 && opening < strings.IndexByte(url, ')')
	for start := len(dst); ; url = url[i+1:] {
		if i = inDestination.Index(url); i < 0 {
			return append(dst, url...)
		}
		dst = append(dst, url[:i]...)
		switch c := url[i]; {
		case c <= ' ', c == 0x7f, c == '<' && len(dst) == start, c == '`':
			dst = urlattr.AppendPercent(dst, c)
		case c == '&' && startsWithReference(url[i:]):
			dst = append(dst, "&amp;"...)
		case c == '\\', (c == '(' || c == ')') && !hasOnePair, c == '|' && kind == inCell:
			dst = append(dst, '\\', c)
		default:
			dst = append(dst, c)
		}
	}
}

var inDestination = func() *simd.Set {
	members := []byte("\x7f<`&\\()|")
	for c := range byte(' ' + 1) {
		members = append(members, c)
	}
	return simd.NewSet(string(members))
}()

var inTitle = simd.NewSet("\n\r&\"\\`|")

// appendTitle appends a space and a title in quotes.
func appendTitle(dst []byte, title string, kind blockKind) []byte {
	dst = append(dst, ' ', '"')
	for i := inTitle.Index(title); i >= 0; i = inTitle.Index(title) {
		dst = append(dst, title[:i]...)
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
		title = title[i+1:]
	}
	return append(append(dst, title...), '"')
}
