package urlattr

import (
	"bytes"
	"iter"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A Place is where a URL stands in a value.
type Place struct {
	Start, End int

	// Next is where the rest of the value starts, past any descriptors and their separator.
	Next int
}

// Places iterates over the URLs in a value.
func (s Syntax) Places(value string) iter.Seq[Place] {
	return func(yield func(Place) bool) {
		for p, ok := s.first(value); ok && yield(p) && (s == List || s == Srcset); {
			p, ok = s.inList(value, p.Next)
		}
	}
}

func (s Syntax) first(value string) (Place, bool) {
	switch s {
	case List, Srcset:
		return s.inList(value, 0)
	case Refresh:
		return inRefresh(value)
	default:
		return Place{0, len(value), len(value)}, s == Single || s == NonEmpty && ascii.SkipSpace(value, 0) < len(value)
	}
}

// inList finds the next URL from value[i] on. One in a srcset may hold a comma, but not at either end.
// https://html.spec.whatwg.org/multipage/images.html#parse-a-srcset-attribute
func (s Syntax) inList(value string, i int) (p Place, ok bool) {
	for i < len(value) && (ascii.IsSpace(value[i]) || value[i] == ',' && s == Srcset) {
		i++
	}
	p.Start = i
	for i < len(value) && !ascii.IsSpace(value[i]) {
		i++
	}
	p.End = i
	if s == Srcset {
		p.End = p.Start + len(strings.TrimRight(value[p.Start:i], ","))
		if p.End == i {
			i = afterDescriptors(value, i)
		}
	}
	p.Next = ascii.SkipSpace(value, i)
	return p, p.End > p.Start
}

// afterDescriptors returns the position after the first comma that is not in parentheses.
func afterDescriptors(value string, i int) int {
	for inParentheses := false; i < len(value); i++ {
		switch c := value[i]; {
		case c == '(' || c == ')':
			inParentheses = c == '('
		case c == ',' && !inParentheses:
			return i + 1
		}
	}
	return i
}

// inRefresh finds the URL in a value such as "5; url='/next'".
// https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps
func inRefresh(value string) (Place, bool) {
	time := ascii.SkipSpace(value, 0)
	i := len(value) - len(strings.TrimLeft(value[time:], "0123456789."))
	if i == time || i == len(value) || strings.IndexByte(ascii.Whitespace+";,", value[i]) < 0 {
		return Place{}, false
	}
	if i = ascii.SkipSpace(value, i); i < len(value) && (value[i] == ';' || value[i] == ',') {
		i = ascii.SkipSpace(value, i+1)
	}
	i += keywordLength(value[i:])
	end := len(value)
	if i < end && (value[i] == '"' || value[i] == '\'') {
		url, _, _ := strings.Cut(value[i+1:], value[i:i+1])
		i, end = i+1, i+1+len(url)
	}
	return Place{i, end, len(value)}, ascii.SkipSpace(value, i) < end
}

// keywordLength returns the length of any "url=" that s starts with, with its whitespace.
func keywordLength(s string) int {
	if ascii.HasPrefixFold(s, "url") {
		if i := ascii.SkipSpace(s, len("url")); i < len(s) && s[i] == '=' {
			return ascii.SkipSpace(s, i+1)
		}
	}
	return 0
}

// Replace returns a value with each URL replaced by what to gives for it. A new URL stays one URL:
// what would end it in that place is percent-encoded. An empty one takes its candidate out of a list.
func (s Syntax) Replace(value string, to func(url string) string) string {
	var out []byte
	copied, isChanged := 0, false
	for p := range s.Places(value) {
		url := to(value[p.Start:p.End])
		if s == Single || s == NonEmpty {
			return url
		}
		if url == value[p.Start:p.End] {
			continue
		}
		out, copied, isChanged = append(out, value[copied:p.Start]...), p.End, true
		switch {
		case s == Refresh:
			out = appendToRefresh(out, url)
		case strings.Trim(url, ascii.Whitespace) != "":
			out = s.appendToList(out, strings.Trim(url, ascii.Whitespace))
		case p.Next == len(value):
			return strings.TrimRight(string(out), ascii.Whitespace+",")
		default:
			copied = p.Next
		}
	}
	if !isChanged {
		return value
	}
	return string(append(out, value[copied:]...))
}

// AppendPercent appends a byte in its percent-encoded form.
func AppendPercent(dst []byte, c byte) []byte {
	const digits = "0123456789ABCDEF"
	return append(dst, '%', digits[c>>4], digits[c&15])
}

func appendEncoded(dst []byte, url string, needsEncoding func(i int) bool) []byte {
	for i := range len(url) {
		if needsEncoding(i) {
			dst = AppendPercent(dst, url[i])
		} else {
			dst = append(dst, url[i])
		}
	}
	return dst
}

func (s Syntax) appendToList(dst []byte, url string) []byte {
	return appendEncoded(dst, url, func(i int) bool {
		return ascii.IsSpace(url[i]) || s == Srcset && url[i] == ',' && (i == 0 || i == len(url)-1)
	})
}

// appendToRefresh takes the value as far as the URL.
func appendToRefresh(dst []byte, url string) []byte {
	if quote := dst[len(dst)-1]; quote == '"' || quote == '\'' {
		return appendEncoded(dst, url, func(i int) bool { return url[i] == quote })
	}
	url = url[ascii.SkipSpace(url, 0):]
	if !bytes.Contains(dst, []byte("=")) && (keywordLength(url) > 0 || strings.IndexAny(url, ";,") == 0) {
		dst = append(dst, "url="...)
	}
	return appendEncoded(dst, url, func(i int) bool { return i == 0 && (url[i] == '"' || url[i] == '\'') })
}
