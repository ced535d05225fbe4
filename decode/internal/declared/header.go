package declared

import (
	"iter"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

const httpSpace = " \t\r\n"

// ByHeader returns the known label in a Content-Type, or "". The header may be
// several that were joined with commas.
// https://fetch.spec.whatwg.org/#concept-header-extract-mime-type
func ByHeader(contentType string) string {
	if ascii.EqualFold(contentType, "text/html; charset=utf-8") { // Most servers send just this.
		return codec.UTF8
	}
	var essence, inherited, label string
	for value := range headerValues(contentType) {
		kind, parameters, _ := strings.Cut(strings.Trim(value, httpSpace), ";")
		kind = ascii.ToLower(strings.TrimRight(kind, httpSpace))
		if major, minor, _ := strings.Cut(kind, "/"); !isToken(major) || !isToken(minor) || kind == "*/*" {
			continue
		}
		own, found := charsetParameter(parameters)
		if kind != essence {
			essence, inherited = kind, own
		}
		label = own
		if !found {
			label = inherited
		}
	}
	// In the standard single quotes are part of the label, but servers send them as quotes.
	if span, _ := quotedAt(label, 0); span.End == len(label)-1 && label[0] == '\'' {
		label = span.In(label)
	}
	return known(label)
}

func known(label string) string {
	if codec.Name(label) == "" {
		return ""
	}
	return label
}

// headerValues splits a header at the commas outside double quotes.
// https://fetch.spec.whatwg.org/#header-value-get-decode-and-split
func headerValues(header string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, quoted := 0, false
		for i := 0; i < len(header); i++ {
			switch c := header[i]; {
			case c == '"':
				quoted = !quoted
			case c == '\\' && quoted:
				i++
			case c == ',' && !quoted:
				if !yield(header[start:i]) {
					return
				}
				start = i + 1
			}
		}
		yield(header[start:])
	}
}

// charsetParameter returns the first valid charset among the parameters of a MIME type.
// https://mimesniff.spec.whatwg.org/#parse-a-mime-type
func charsetParameter(rest string) (value string, found bool) {
	for {
		end := strings.IndexAny(rest, ";=")
		if end < 0 {
			return "", false
		}
		name, hasValue := strings.TrimLeft(rest[:end], httpSpace), rest[end] == '='
		rest = rest[end+1:]
		if !hasValue {
			continue
		}
		if strings.HasPrefix(rest, `"`) {
			value, rest = unquote(rest[1:])
			_, rest, _ = strings.Cut(rest, ";")
		} else {
			value, rest, _ = strings.Cut(rest, ";")
			value = strings.TrimRight(value, httpSpace)
			if value == "" {
				continue
			}
		}
		if ascii.EqualFold(name, "charset") && !strings.ContainsFunc(value, isControl) {
			return value, true
		}
	}
}

// unquote takes what follows an opening quote. The closing one may be missing.
func unquote(s string) (value, rest string) {
	var unescaped []byte
	for i := 0; i < len(s); i++ {
		if s[i] == '"' {
			return string(unescaped), s[i+1:]
		}
		if s[i] == '\\' && i+1 < len(s) {
			i++
		}
		unescaped = append(unescaped, s[i])
	}
	return string(unescaped), ""
}

func isControl(r rune) bool { return r < ' ' && r != '\t' || r == 0x7f }

func isToken(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
	})
}
