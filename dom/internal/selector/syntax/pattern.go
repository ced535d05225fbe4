package syntax

import (
	"errors"
	"fmt"
	"regexp"
	resyntax "regexp/syntax"
)

// pattern reads a regular expression. As in cascadia it has no quotes, and ends at
// the first ")" or "]" that it did not open, escaped or not.
func (p *parser) pattern() *Pattern {
	p.skipSpace()
	start := p.pos
	for open := 0; !p.atEnd(); p.pos++ {
		switch p.peek(0) {
		case '(', '[':
			open++
		case ')', ']':
			open--
		}
		if open < 0 {
			break
		}
	}
	pattern, err := p.compilePattern(p.src[start:p.pos])
	if err != nil {
		reason := err.Error()
		if detail, ok := errors.AsType[*resyntax.Error](err); ok {
			reason = detail.Code.String() // The rest repeats the expression, however long.
		}
		p.refuse(start, "a regular expression ("+reason+")")
	}
	return pattern
}

var errPatternSize = fmt.Errorf("all together may expand to %d characters and operators", MaxPatternSize)

func (p *parser) compilePattern(source string) (*Pattern, error) {
	parsed, err := resyntax.Parse(source, resyntax.Perl)
	if err != nil {
		return nil, err
	}
	p.patternSize += expandedSize(parsed)
	if p.patternSize > MaxPatternSize {
		return nil, errPatternSize
	}
	prog, err := resyntax.Compile(parsed.Simplify())
	if err != nil {
		return nil, err
	}
	compiled, err := regexp.Compile(source)
	return &Pattern{compiled, prog}, err
}

// expandedSize counts the characters and operators of re, with counted repeats written out. The
// result is capped at MaxPatternSize+1.
func expandedSize(re *resyntax.Regexp) int {
	size := 1
	if re.Op == resyntax.OpLiteral {
		size = len(re.Rune)
	}
	for _, sub := range re.Sub {
		size = min(size+expandedSize(sub), MaxPatternSize+1)
	}
	if re.Op == resyntax.OpRepeat {
		size *= max(re.Min, re.Max, 1)
	}
	return min(size, MaxPatternSize+1)
}
