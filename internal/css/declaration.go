// Package css reads the declarations of a style attribute.
// https://drafts.csswg.org/css-syntax/#consume-block-contents
package css

import (
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// NextDeclaration splits s at the first ';' that is not in a string, a comment or brackets.
// isPlain is false if the declaration has a comment or an escape, and so needs Simplify.
func NextDeclaration(s string) (declaration, rest string, isPlain bool) {
	var room [16]byte
	closers := room[:0]
	s = s[ascii.SkipSpace(s, 0):]
	isPlain, isAtRule := true, strings.HasPrefix(s, "@")
	for i := 0; i < len(s); i++ {
		c := s[i]
		if !isStructural[c] {
			continue
		}
		switch c {
		case ';':
			if len(closers) == 0 {
				return s[:i], s[i+1:], isPlain
			}
		case '\\':
			i, isPlain = i+1, false
		case '"', '\'':
			i = stringEnd(s, i)
		case '/':
			if strings.HasPrefix(s[i:], "/*") {
				i, isPlain = commentEnd(s, i)-1, false
			}
		case '(':
			if end, ok := bareURLEnd(s, i); ok {
				i = end
			} else {
				closers = append(closers, ')')
			}
		case '[', '{':
			closers = append(closers, c+2) // In ASCII, each is two before its closer.
		default:
			if last := len(closers) - 1; last >= 0 && closers[last] == c {
				closers = closers[:last]
				if last == 0 && c == '}' && isAtRule {
					return s[:i], s[i+1:], false // An at-rule ends with its block.
				}
			}
		}
	}
	return s, "", isPlain
}

var isStructural = [256]bool{';': true, '\\': true, '"': true, '\'': true, '/': true, '(': true, ')': true, '[': true, ']': true, '{': true, '}': true}

// stringEnd returns the position of the quote, or of the line break, that ends the string at i.
func stringEnd(s string, i int) int {
	quote := s[i]
	for i++; i < len(s) && s[i] != quote && s[i] != '\n' && s[i] != '\r' && s[i] != '\f'; i++ {
		if s[i] == '\\' {
			i++
		}
	}
	return i
}

// commentEnd returns the position after the comment at i.
func commentEnd(s string, i int) int {
	_, rest, _ := strings.Cut(s[i+len("/*"):], "*/")
	return len(s) - len(rest)
}

// bareURLEnd returns the position of the ')' of a url() without quotes, whose '(' is at i.
// In such a URL, quotes and comments mean nothing.
func bareURLEnd(s string, i int) (end int, ok bool) {
	if i < len("url") || !ascii.EqualFold(s[i-len("url"):i], "url") {
		return 0, false
	}
	end = ascii.SkipSpace(s, i+1)
	if end < len(s) && (s[end] == '"' || s[end] == '\'') {
		return 0, false
	}
	for ; end < len(s) && s[end] != ')'; end++ {
		if s[end] == '\\' {
			end++
		}
	}
	return end, true
}

// Simplify turns comments into spaces, and escapes into their characters. It is for
// properties that take only keywords, so an escape of anything but a letter or a '-' becomes a byte that
// no keyword has.
func Simplify(s string) string {
	var out []byte
	for i := 0; i < len(s); {
		switch {
		case strings.HasPrefix(s[i:], "/*"):
			out, i = append(out, ' '), commentEnd(s, i)
		case s[i] == '\\':
			r, size := escapeAt(s[i+1:])
			if r >= utf8.RuneSelf || r != '-' && !ascii.IsLetter(byte(r)) {
				r = '?'
			}
			out, i = append(out, byte(r)), i+1+size
		default:
			out, i = append(out, s[i]), i+1
		}
	}
	return string(out)
}

// escapeAt reads what follows a backslash: one byte, or up to six hexadecimal digits and a space.
func escapeAt(s string) (r rune, size int) {
	for ; size < min(len(s), 6); size++ {
		digit := strings.IndexByte("0123456789abcdef", ascii.Lower(s[size]))
		if digit < 0 {
			break
		}
		r = 16*r + rune(digit)
	}
	switch {
	case size == 0 && s != "":
		return rune(s[0]), 1
	case size < len(s) && ascii.IsSpace(s[size]):
		return r, size + 1
	}
	return r, size
}

// CutImportant removes a final "!important" from a value, and trims it.
func CutImportant(value string) (rest string, isImportant bool) {
	if i := strings.LastIndexByte(value, '!'); i >= 0 && ascii.EqualFold(TrimSpace(value[i+1:]), "important") {
		return TrimSpace(value[:i]), true
	}
	return TrimSpace(value), false
}

// TrimSpace removes whitespace from both ends.
func TrimSpace(s string) string {
	s = s[ascii.SkipSpace(s, 0):]
	for s != "" && ascii.IsSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}
