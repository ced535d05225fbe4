// Package ascii has the byte classes and case rules of HTML syntax, which
// ignore everything outside ASCII.
package ascii

import "strings"

// Whitespace is https://infra.spec.whatwg.org/#ascii-whitespace.
const Whitespace = " \t\n\f\r"

// IsSpace reports whether c is in Whitespace.
func IsSpace(c byte) bool {
	const spaces = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\f' | 1<<'\r'
	return c <= ' ' && uint64(spaces)>>(c&63)&1 != 0
}

// IsLetter reports whether c is a letter of either case.
func IsLetter(c byte) bool { return c|0x20-'a' < 26 }

// IsUpper reports whether c is an upper-case letter.
func IsUpper(c byte) bool { return c-'A' < 26 }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// EndsTagName reports whether c ends the name of a tag.
func EndsTagName(c byte) bool { return c == '>' || c == '/' || IsSpace(c) }

// Lower returns c in lower case.
func Lower(c byte) byte {
	if IsUpper(c) {
		return c | 0x20
	}
	return c
}

// HasUpper reports whether s contains an upper-case letter.
func HasUpper(s string) bool {
	for i := range len(s) {
		if IsUpper(s[i]) {
			return true
		}
	}
	return false
}

// AppendLower appends s in lower case.
func AppendLower(dst []byte, s string) []byte {
	for i := range len(s) {
		dst = append(dst, Lower(s[i]))
	}
	return dst
}

// ToLower returns s in lower case.
func ToLower(s string) string {
	if !HasUpper(s) {
		return s
	}
	return string(AppendLower(nil, s))
}

// EqualFold reports whether a and b differ at most in case.
func EqualFold(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if a[i] != b[i] && Lower(a[i]) != Lower(b[i]) {
			return false
		}
	}
	return true
}

// HasPrefixFold reports whether s starts with prefix, in any case.
func HasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && EqualFold(s[:len(prefix)], prefix)
}

// SkipSpace returns the first position at or after i that holds no whitespace.
func SkipSpace(s string, i int) int {
	for uint(i) < uint(len(s)) && IsSpace(s[i]) {
		i++
	}
	return i
}

// Word returns the first eight bytes of s, the first in the low bits, and
// zeros for any that s lacks.
func Word(s string) uint64 {
	// The pieces overlap, so that two cases serve all lengths.
	switch n := min(len(s), 8); {
	case n >= 4:
		return halfWord(s) | halfWord(s[n-4:])<<(8*(n-4)&63)
	case n > 0:
		return uint64(s[0]) | uint64(s[n/2])<<(8*(n/2)&63) | uint64(s[n-1])<<(8*(n-1)&63)
	}
	return 0
}

func halfWord(s string) uint64 {
	_ = s[3]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// ExceedsOne reports whether the standard's rules for parsing integers give more than 1 for s,
// as they must for the size of a select that is a list box.
func ExceedsOne(s string) bool {
	digits := strings.TrimLeft(strings.TrimPrefix(s[SkipSpace(s, 0):], "+"), "0")
	return digits != "" && IsDigit(digits[0]) && (digits[0] > '1' || len(digits) > 1 && IsDigit(digits[1]))
}
