package decode

import (
	"bytes"
	"mime"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// headerLabel returns the charset parameter of a Content-Type, even of a malformed one.
func headerLabel(contentType string) string {
	if _, parameters, err := mime.ParseMediaType(contentType); err == nil {
		return parameters["charset"]
	}
	return labelIn(contentType)
}

// metaLabel returns the first known label that a meta tag declares, or "".
// https://html.spec.whatwg.org/multipage/parsing.html#changing-the-encoding-while-parsing
func metaLabel(data []byte) string {
	tokens := html.NewTokenizer(bytes.NewReader(data))
	for read, last := 0, lastMeta(data); read <= last; {
		kind := tokens.Next()
		if kind == html.ErrorToken {
			break
		}
		read += len(tokens.Raw())
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		if name, hasAttributes := tokens.TagName(); !hasAttributes || string(name) != "meta" {
			continue
		}
		switch label := declaredBy(tokens); canonical(label) {
		case "":
		case utf16LE, utf16BE: // That cannot be: the tag was readable as ASCII.
			return utf8Name
		case "x-user-defined":
			return windows1252
		default:
			return label
		}
	}
	return ""
}

// lastMeta returns the position of the last "<meta", or -1. Looking for that is
// much quicker than tokenizing a page that declares nothing.
func lastMeta(data []byte) int {
	const meta = "meta"
	last := -1
	for i := 0; ; i++ {
		n := bytes.IndexByte(data[i:], '<')
		if i += n; n < 0 || len(data)-i <= len(meta) {
			return last
		}
		if data[i+1]|0x20 == meta[0] && bytes.EqualFold(data[i+1:][:len(meta)], []byte(meta)) {
			last = i
		}
	}
}

// declaredBy returns the label in the meta tag that tokens has just read.
func declaredBy(tokens *html.Tokenizer) string {
	attributes := map[string]string{}
	for more := true; more; {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		if _, repeated := attributes[string(key)]; !repeated {
			attributes[string(key)] = string(value)
		}
	}
	label := attributes["charset"]
	if canonical(label) == "" && ascii.EqualFold(attributes["http-equiv"], "content-type") {
		return labelIn(attributes["content"])
	}
	return label
}

// labelIn returns what follows "charset=" in s.
// https://html.spec.whatwg.org/multipage/urls-and-fetching.html#extracting-character-encodings-from-meta-elements
func labelIn(s string) string {
	s = ascii.ToLower(s)
	for isValue := false; !isValue; {
		_, after, found := strings.Cut(s, "charset")
		if !found {
			return ""
		}
		s, isValue = strings.CutPrefix(strings.TrimLeft(after, ascii.Whitespace), "=")
	}
	s = strings.TrimLeft(s, ascii.Whitespace)
	if strings.HasPrefix(s, `"`) || strings.HasPrefix(s, "'") {
		if label, _, closed := strings.Cut(s[1:], s[:1]); closed {
			return label
		}
		return ""
	}
	if end := strings.IndexAny(s, ascii.Whitespace+";"); end >= 0 {
		return s[:end]
	}
	return s
}
