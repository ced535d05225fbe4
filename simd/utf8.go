package simd

import "unicode/utf8"

// UTF8Prefix returns the length of the longest prefix of s that is valid UTF-8. So s is
// valid exactly if that is len(s), and otherwise the first bad sequence starts there.
func UTF8Prefix(s string) int {
	// Text in another encoding has a fault every few bytes, and a kernel would be called in
	// vain. Checking a few characters first also gives the kernel bytes to look back at.
	const headStart = 32
	i := validUpTo(s, 0, headStart)
	if i < headStart {
		return i
	}
	i += validBlocks(s, i)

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
func validBlocksPortable(s string, from int) int {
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
		i = end
	}
	return i - from
}
