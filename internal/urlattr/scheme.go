package urlattr

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/simd"
)

// SchemeLength returns the length of the scheme that url starts with, or 0 if it has none. The
// url must have neither a control character nor a space before or in that.
// https://url.spec.whatwg.org/#scheme-state
func SchemeLength(url string) int {
	for i := range len(url) {
		switch c := url[i]; {
		case c == ':':
			return i
		case !ascii.IsLetter(c) && (i == 0 || !ascii.IsDigit(c) && c != '+' && c != '-' && c != '.'):
			return 0
		}
	}
	return 0
}

// Clean returns what a browser parses of a URL. It ignores control characters and spaces at
// both ends, and tabs and newlines anywhere.
// https://url.spec.whatwg.org/#concept-basic-url-parser
func Clean(url string) string {
	url = Trim(url)
	first := tabsAndNewlines.Index(url)
	if first < 0 {
		return url
	}
	kept := append(make([]byte, 0, len(url)), url[:first]...)
	for _, c := range []byte(url[first:]) {
		if c != '\t' && c != '\n' && c != '\r' {
			kept = append(kept, c)
		}
	}
	return string(kept)
}

var tabsAndNewlines = simd.NewSet("\t\n\r")

// Trim is the part of Clean that is about the ends.
func Trim(url string) string {
	for url != "" && url[0] <= ' ' {
		url = url[1:]
	}
	for url != "" && url[len(url)-1] <= ' ' {
		url = url[:len(url)-1]
	}
	return url
}

// Scheme returns the scheme of a URL that has been through Clean, in lower case, or "" if it is relative.
func Scheme(url string) string { return ascii.ToLower(url[:SchemeLength(url)]) }

// RunsScript reports whether following a link with a scheme can run a script.
func RunsScript(scheme string) bool {
	return scheme == "javascript" || scheme == "vbscript" || scheme == "data"
}
