package syntax

import (
	"fmt"
	"strconv"
)

// The limits. They bound the memory of a formula and the depth of recursion over it.
const (
	MaxLength  = 128 << 10 // bytes
	MaxNesting = 1024      // lists of selectors inside pseudo-classes

	// MaxPatternSize bounds the characters and operators of all regular
	// expressions together, with counted repeats written out.
	MaxPatternSize = 1 << 18
)

// An Error is the first thing wrong with a selector.
type Error struct {
	Offset          int
	Expected, Found string
}

// fail records an error at the current position, unless there is one already.
// The parser then stands at the end, so that every loop stops.
func (p *parser) fail(expected string) { p.failAt(p.pos, expected) }

func (p *parser) failAt(offset int, expected string) {
	if p.err == nil {
		found := "the end"
		if rest := p.src[offset:]; rest != "" {
			found = strconv.Quote(fmt.Sprintf("%.20s", rest))
		}
		p.err = &Error{offset, expected, found}
	}
	p.pos = len(p.src)
}

// refuse is failAt for a selector that may be valid but is beyond our limits or features, and
// for a bad regular expression. :is and :where do not forgive such an error, since they would
// silently match too little.
func (p *parser) refuse(offset int, expected string) {
	p.unforgivable = p.unforgivable || p.err == nil
	p.failAt(offset, expected)
}
