// Package charref decodes character references.
//
// It knows the five commonest names itself, and those that need no ';'. x/net/html
// resolves the rest, and a cache remembers the answers.
package charref

import (
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A Reference is the decoded form of a character reference.
type Reference struct {
	First, Second rune // Second is 0 for all but a few names.
	Length        int  // The bytes that it takes up, or 0 if there is no reference.
}

// Append appends the characters that r stands for.
func (r Reference) Append(dst []byte) []byte {
	if r.First < utf8.RuneSelf && r.Second == 0 {
		return append(dst, byte(r.First))
	}
	dst = utf8.AppendRune(dst, r.First)
	if r.Second != 0 {
		dst = utf8.AppendRune(dst, r.Second)
	}
	return dst
}

// Parse decodes the reference at the start of s. That starts with '&' and runs
// to the end of the text or attribute value.
// https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state
func Parse(s string, inAttribute bool) Reference {
	if r := common(ascii.Word(s)); r.Length != 0 {
		return r
	}
	if len(s) > 1 && s[1] == '#' {
		return numeric(s)
	}
	return named(s, inAttribute)
}

func numeric(s string) Reference {
	start, base := len("&#"), rune(10)
	if start < len(s) && s[start]|0x20 == 'x' {
		start, base = start+1, 16
	}
	end, code := start, rune(0)
	for ; end < len(s); end++ {
		digit := digitValue(s[end])
		if digit >= base {
			break
		}
		code = min(code*base+digit, utf8.MaxRune+1)
	}
	if end == start {
		return Reference{}
	}
	if end < len(s) && s[end] == ';' {
		end++
	}
	switch {
	case code == 0 || !utf8.ValidRune(code):
		code = utf8.RuneError
	case 0x80 <= code && code < 0xa0:
		code = windows1252[code-0x80]
	}
	return Reference{First: code, Length: end}
}

// windows1252 is what the C1 control codes mean in a reference.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// digitValue returns the value of a hexadecimal digit, or 16 or more.
func digitValue(c byte) rune {
	switch {
	case ascii.IsDigit(c):
		return rune(c - '0')
	case ascii.IsLetter(c):
		return rune(c|0x20-'a') + 10
	}
	return 16
}
