package charref

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// The bounds on a name, with its '&' and without its ';'.
const (
	shortestName = len("&lt")
	longestName  = len("&CounterClockwiseContourIntegral")
	longestBare  = len("&frac12") // of those that need no ';'
)

func named(s string, inAttribute bool) Reference {
	switch {
	case strings.HasPrefix(s, "&amp;"):
		return Reference{First: '&', Length: len("&amp;")}
	case strings.HasPrefix(s, "&quot;"):
		return Reference{First: '"', Length: len("&quot;")}
	case strings.HasPrefix(s, "&lt;"):
		return Reference{First: '<', Length: len("&lt;")}
	case strings.HasPrefix(s, "&gt;"):
		return Reference{First: '>', Length: len("&gt;")}
	case strings.HasPrefix(s, "&nbsp;"):
		return Reference{First: '\u00a0', Length: len("&nbsp;")}
	}
	end := 1
	for end < len(s) && end <= longestName && (ascii.IsLetter(s[end]) || ascii.IsDigit(s[end])) {
		end++
	}
	if end < shortestName {
		return Reference{}
	}
	if end < len(s) && s[end] == ';' {
		if r := lookUp(s[:end+1]); r.Length != 0 || inAttribute {
			return r
		}
	}
	if !inAttribute {
		return lookUp(s[:min(end, longestBare)])
	}
	// In an attribute, "&copy=1" and "&copyright" are parts of a URL.
	if end > longestBare || end < len(s) && s[end] == '=' {
		return Reference{}
	}
	if r := lookUp(s[:end]); r.Length == end {
		return r
	}
	return Reference{}
}

type answer struct {
	question string
	Reference
}

// The cache has a fixed size. A question can sit in any slot of one bucket.
var (
	cache [1024][4]atomic.Pointer[answer]
	seed  = maphash.MakeSeed()
)

// lookUp is resolve, without the allocation that x/net/html makes each time.
func lookUp(s string) Reference {
	hash := maphash.String(seed, s)
	bucket := &cache[hash%uint64(len(cache))]
	slot := &bucket[hash>>62]
	for i := range bucket {
		if a := bucket[i].Load(); a == nil {
			slot = &bucket[i]
			break
		} else if a.question == s {
			return a.Reference
		}
	}
	r := resolve(s)
	slot.Store(&answer{strings.Clone(s), r})
	return r
}

// resolve takes '&' and a name. With a ';' after it, all of s must be a
// reference. Without one, the longest prefix that is a reference counts.
func resolve(s string) Reference {
	text := html.UnescapeString(s)
	if text == s {
		return Reference{}
	}
	first, n := utf8.DecodeRuneInString(text)
	if !strings.HasSuffix(s, ";") {
		return Reference{First: first, Length: len(s) - len(text[n:])}
	}
	// A name stands for one or two characters. A match of only a prefix leaves
	// at least three: its own, a letter and the ';'.
	second, m := utf8.DecodeRuneInString(text[n:])
	switch len(text) {
	case n:
		return Reference{First: first, Length: len(s)}
	case n + m:
		return Reference{First: first, Second: second, Length: len(s)}
	}
	return Reference{}
}
