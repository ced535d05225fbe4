package innertext

import "unicode/utf8"

// writeItalic writes s in its mathematical italic form if it is one letter that
// has such a form, and reports whether it did.
func (o *output) writeItalic(s string) bool {
	letter, size := utf8.DecodeRuneInString(s)
	slanted := italicOf(letter)
	if size != len(s) || slanted == 0 {
		return false
	}
	o.beginContent()
	o.flushBreaks()
	o.bytes = utf8.AppendRune(o.bytes, slanted)
	return true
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
