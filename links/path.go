package links

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/urlattr"
	"github.com/htmlfast/htmlfast/simd"
)

// The path, the query and the fragment of a URL on the quick path.

// An encodeSet says which bytes are percent-encoded in one part of a URL.
// https://url.spec.whatwg.org/#percent-encoded-bytes
type encodeSet [256]bool

func newEncodeSet(printable string) *encodeSet {
	var set encodeSet
	for _, c := range []byte(unprintable + printable) {
		set[c] = true
	}
	return &set
}

// unprintable has the control characters, and all bytes beyond ASCII.
var unprintable = func() string {
	var all []byte
	for c := range 256 {
		if c < ' ' || c > '~' {
			all = append(all, byte(c))
		}
	}
	return string(all)
}()

var (
	inOpaquePath   = newEncodeSet("")
	inFragment     = newEncodeSet(" \"<>`")
	inQuery        = newEncodeSet(` "<>`)
	inSpecialQuery = newEncodeSet(` "<>'`)
	inPath         = newEncodeSet(" \"<>`{}") // The standard has added '^', but package whatwg has not.

	// unusualBytes are those that some part encodes, and the backslash, which a path takes for a slash.
	unusualBytes = simd.NewSet(unprintable + " \"<>`'{}\\")

	unprintableBytes = simd.NewSet(unprintable)
)

func appendEncoded(dst []byte, s string, set *encodeSet) []byte {
	if !utf8.ValidString(s) {
		s = string([]rune(s)) // Each invalid byte becomes U+FFFD.
	}
	for _, c := range []byte(s) {
		if set[c] {
			dst = urlattr.AppendPercent(dst, c)
		} else {
			dst = append(dst, c)
		}
	}
	return dst
}

// cutPath splits s before its query or its fragment.
func cutPath(s string) (path, tail string) {
	path, _, _ = strings.Cut(s, "#")
	path, _, _ = strings.Cut(path, "?")
	return path, s[len(path):]
}

// appendTail appends a query, a fragment, or both.
func appendTail(dst []byte, tail string, querySet *encodeSet) []byte {
	query, _, _ := strings.Cut(tail, "#")
	return appendEncoded(appendEncoded(dst, query, querySet), tail[len(query):], inFragment)
}

// holdsAny reports whether s has a byte that the set encodes.
func (set *encodeSet) holdsAny(s string) bool {
	for _, c := range []byte(s) {
		if set[c] {
			return true
		}
	}
	return false
}

// isNormalTail reports whether appendTail would change nothing.
func isNormalTail(tail string, querySet *encodeSet) bool {
	query, fragment, _ := strings.Cut(tail, "#")
	return !querySet.holdsAny(query) && !inFragment.holdsAny(fragment)
}

// isNormalPath reports whether all that follows a host is as the standard writes it.
func isNormalPath(s string) bool {
	path, tail := cutPath(s)
	for segment := range strings.SplitSeq(path, "/") {
		if dots := countDots(segment); dots == 1 || dots == 2 {
			return false
		}
	}
	return !inPath.holdsAny(path) && !strings.Contains(path, `\`) && isNormalTail(tail, inSpecialQuery)
}

// join returns start and then tail, which has no path. isPlain says that it has no unusual byte.
func join(start, tail string, isPlain bool) string {
	if isPlain {
		return start + tail
	}
	return string(appendTail([]byte(start), tail, inSpecialQuery))
}

// mayHaveDotSegment reports whether any segment of a relative path, which is ASCII, starts with a dot or a '%'.
// It looks at eight bytes at a time, which overlap by one.
func mayHaveDotSegment(path string) bool {
	if path != "" && (path[0] == '.' || path[0] == '%') {
		return true
	}
	for ; len(path) > 1; path = path[min(7, len(path)):] {
		word := ascii.Word(path)
		if bytesEqual(word, '/')<<8&(bytesEqual(word, '.')|bytesEqual(word, '%')) != 0 {
			return true
		}
	}
	return false
}

// bytesEqual sets the top bit of each byte of word that is c. All bytes are ASCII.
func bytesEqual(word uint64, c byte) uint64 {
	const ones = 0x0101010101010101
	return (0x80*ones - (word ^ uint64(c)*ones)) & (0x80 * ones)
}

// joinPath returns the URL for a relative path, with any query and fragment, in a directory.
// That is a URL which ends in a slash, and whose path starts at root.
func joinPath(directory string, root int, relative string, isPlain bool) string {
	if isPlain && !mayHaveDotSegment(relative) {
		return directory + relative
	}
	var room [256]byte
	dst := append(room[:0], directory...)
	path, tail := cutPath(relative)
	for isLast := false; !isLast; {
		segment := path
		end := strings.IndexAny(path, `/\`)
		if isLast = end < 0; !isLast {
			segment, path = path[:end], path[end+1:]
		}
		switch dots := countDots(segment); {
		case dots == 2 && len(dst) > root+1:
			dst = dst[:bytes.LastIndexByte(dst[:len(dst)-1], '/')+1]
		case dots == 1, dots == 2:
		case isLast:
			dst = appendEncoded(dst, segment, inPath)
		default:
			dst = append(appendEncoded(dst, segment, inPath), '/')
		}
	}
	return string(appendTail(dst, tail, inSpecialQuery))
}

// countDots returns how many dots a segment is, in either spelling, or 0 if it has anything else.
func countDots(segment string) (dots int) {
	for ; segment != ""; dots++ {
		switch {
		case segment[0] == '.':
			segment = segment[1:]
		case ascii.HasPrefixFold(segment, "%2e"):
			segment = segment[len("%2e"):]
		default:
			return 0
		}
	}
	return dots
}
