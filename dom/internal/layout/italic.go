package layout

import "unicode/utf8"

// asItalic returns s in its mathematical italic form if it is one letter that has such a form.
func asItalic(s string) string {
	if letter, size := utf8.DecodeRuneInString(s); size == len(s) && italicOf(letter) != 0 {
		return string(italicOf(letter))
	}
	return s
}

// italicOf returns 0 for a letter that has no italic form.
// https://w3c.github.io/mathml-core/#italic-mappings
func italicOf(r rune) rune {
	switch {
	case r == 'h':
		return 'ℎ'
	case 'A' <= r && r <= 'Z':
		return r - 'A' + '𝐴'
	case 'a' <= r && r <= 'z':
		return r - 'a' + '𝑎'
	case 'Α' <= r && r <= 'Ω' && r != 0x3a2: // Unicode has a gap among the Greek capitals.
		return r - 'Α' + '𝛢'
	case 'α' <= r && r <= 'ω':
		return r - 'α' + '𝛼'
	}
	return otherItalics[r]
}

var otherItalics = map[rune]rune{
	'ı': '𝚤', 'ȷ': '𝚥', 'ϴ': '𝛳', '∇': '𝛻', '∂': '𝜕', 'ϵ': '𝜖', 'ϑ': '𝜗', 'ϰ': '𝜘', 'ϕ': '𝜙', 'ϱ': '𝜚', 'ϖ': '𝜛',
}
