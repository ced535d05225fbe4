package simd

import (
	"strings"
	"unicode/utf8"
	"unsafe"
)

// UTF8Prefix returns the length of the longest prefix of s that is valid UTF-8. So s is
// valid exactly if that is len(s), and otherwise the first bad sequence starts there.
func UTF8Prefix(s string) int { return utf8Prefix(s, nil) }

// CloneUTF8 returns a copy of s, if that is valid UTF-8. It checks and copies in one pass,
// so the check runs while the copy waits for memory.
func CloneUTF8(s string) (clone string, ok bool) {
	if s == "" {
		return "", true
	}
	// Unlike make, a Builder does not clear its memory first. Writing into that is sound,
	// because nothing else refers to it.
	var memory strings.Builder
	memory.Grow(len(s))
	memory.WriteByte(0)
	dst := unsafe.Slice(unsafe.StringData(memory.String()), len(s))
	if utf8Prefix(s, dst) < len(s) {
		return "", false
	}
	return unsafe.String(&dst[0], len(dst)), true
}

// utf8Prefix is UTF8Prefix. If all of s is valid, it also copies s to dst, unless that is nil.
func utf8Prefix(s string, dst []byte) int {
	// Text in another encoding has a fault every few bytes, and a kernel would be called in
	// vain. Checking a few characters first also gives the kernel bytes to look back at.
	const headStart = 32
	i := validUpTo(s, 0, headStart)
	copy(dst, s[:i])
	if i < headStart {
		return i
	}
	i += validBlocks(s, i, dst)
	if dst != nil {
		copy(dst[i:], s[i:])
	}

	// The blocks may end inside a character, which is then checked again from its start.
	i--
	for !utf8.RuneStart(s[i]) {
		i--
	}
	return validUpTo(s, i, len(s))
}

// validUpTo checks one character after another from i on. It returns the position of the
// first bad one, or else the first boundary at or after limit, or else len(s).
func validUpTo(s string, i, limit int) int {
	for limit = min(limit, len(s)); i < limit; {
		switch {
		case s[i] >= utf8.RuneSelf:
			_, size := utf8.DecodeRuneInString(s[i:])
			if size == 1 {
				return i
			}
			i += size
		case len(s)-i >= 8 && load(s[i:])&top == 0:
			i += 8
		default:
			i++
		}
	}
	return i
}

// validBlocksPortable is validBlocks by the standard library, which is quick on any CPU but
// does not say where a fault is. Each block ends before a byte that can start a character.
func validBlocksPortable(s string, from int, dst []byte) int {
	const size = 512
	i := from
	for len(s)-i > size {
		end := i + size
		for end > i+size-utf8.UTFMax && !utf8.RuneStart(s[end]) {
			end--
		}
		if !utf8.ValidString(s[i:end]) {
			break
		}
		if dst != nil {
			copy(dst[i:], s[i:end])
		}
		i = end
	}
	return i - from
}
