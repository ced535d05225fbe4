// Package markup has the lexical rules for tags that the tree builder, the streaming
// Tokenizer and its own small Scanner share. Those for references are in charref, and those
// for raw text in rawtext.
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
package markup

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Starts reports whether s starts with a tag, a comment, a doctype or the like.
func Starts(s string) bool { return len(s) > 1 && s[0] == '<' && CanFollowLessThan(s[1]) }

// CanFollowLessThan reports whether a '<' before c starts markup. Any other '<' is text.
func CanFollowLessThan(c byte) bool { return afterLessThan[c] }

var afterLessThan = func() (table [256]bool) {
	for c := range table {
		table[c] = ascii.IsLetter(byte(c)) || c == '/' || c == '!' || c == '?'
	}
	return table
}()

// IsSeparator reports whether c is skipped between attributes: whitespace, or a slash.
func IsSeparator(c byte) bool { return separators[c] }

var separators = [256]bool{' ': true, '\t': true, '\n': true, '\f': true, '\r': true, '/': true}

// NameEnd returns where the name of an attribute ends. The name starts at s[start], and
// the search at from. Only as its first byte is a '=' part of a name.
func NameEnd(s string, start, from int) int {
	for from < len(s) && (s[from] != '=' || from == start) && !ascii.EndsTagName(s[from]) {
		from++
	}
	return from
}

// Value reads what follows the name of an attribute, from s[i] on. The value is s[start:end],
// which is s[0:0] if there is none, and the rest of the tag goes on at next.
func Value(s string, i int) (start, end, next int) {
	i = ascii.SkipSpace(s, i)
	if i == len(s) || s[i] != '=' {
		return 0, 0, i
	}
	start = ascii.SkipSpace(s, i+1)
	if start < len(s) && (s[start] == '"' || s[start] == '\'') {
		length := strings.IndexByte(s[start+1:], s[start])
		if length < 0 {
			return 0, 0, len(s)
		}
		end = start + 1 + length
		return start + 1, end, end + 1
	}
	for end = start; end < len(s) && s[end] != '>' && !ascii.IsSpace(s[end]); {
		end++
	}
	if end == start {
		return 0, 0, end
	}
	return start, end, end
}
