package syntax

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// maxCoefficient is the largest A or B with which Chromium matches anything.
const maxCoefficient = 1<<30 - 1

func position(nth Nth, among Compound) *Test {
	t := search(Position, among)
	t.Nth = nth
	return t
}

// nth reads the argument of :nth-child and its kin.
func (p *parser) nth(nth Nth) Compound {
	a, b := p.anPlusB()
	var among Compound
	p.skipSpace()
	if !nth.OfType && p.atIdentifier() {
		start := p.pos
		word := ascii.ToLower(p.name())
		if word != "of" {
			p.failAt(start, `")" or "of"`)
		}
		among = p.nested(p.complex).tests()
	}
	if max(a, b) > maxCoefficient || min(a, b) < -maxCoefficient-1 {
		return Compound{{Op: Never}}
	}
	nth.A, nth.B = int32(a), int32(b)
	return Compound{position(nth, among)}
}

// anPlusB reads https://drafts.csswg.org/css-syntax-3/#anb-microsyntax.
func (p *parser) anPlusB() (a, b int64) {
	const expected = `a position such as "3", "2n+1" or "odd"`
	p.skipSpace()
	start := p.pos

	// To the CSS tokenizer the n is part of an identifier, which can also include a leading minus
	// and a negative B, as in "-n-3".
	var word string
	if p.atIdentifier() {
		word = ascii.ToLower(p.name())
		switch word {
		case "odd":
			return 2, 1
		case "even":
			return 2, 0
		}
		a = 1
		if word[0] == '-' {
			a, word = -1, word[1:]
		}
	} else {
		a = p.sign()
		if ascii.IsDigit(p.peek(0)) {
			a *= p.integer()
			if !p.atIdentifier() {
				return 0, a
			}
		} else if a > 0 {
			p.skipComments()
		}
		word = ascii.ToLower(p.name())
	}

	switch digits, hasMinus := strings.CutPrefix(word, "n-"); {
	case word == "n":
		p.skipSpace()
		if p.at("+") || p.at("-") {
			b = p.sign()
			b *= p.offset()
		}
	case word == "n-":
		b = -p.offset()
	case hasMinus && strings.Trim(digits, "0123456789") == "":
		b = -decimal(digits)
	default:
		p.failAt(start, expected)
	}
	return a, b
}

func (p *parser) sign() int64 {
	if p.take("-") {
		return -1
	}
	p.take("+")
	return 1
}

// offset reads the digits of B.
func (p *parser) offset() int64 {
	p.skipSpace()
	start := p.pos
	b := p.integer()
	if p.pos == start || p.atIdentifier() {
		p.failAt(start, "an integer")
	}
	return b
}

func (p *parser) integer() int64 {
	start := p.pos
	for ascii.IsDigit(p.peek(0)) {
		p.pos++
	}
	return decimal(p.src[start:p.pos])
}

// decimal returns the value of digits, capped at twice maxCoefficient so that it cannot
// overflow.
func decimal(digits string) (n int64) {
	for i := range len(digits) {
		n = min(10*n+int64(digits[i]-'0'), 2*maxCoefficient)
	}
	return n
}
