package fastpath

import (
	"errors"
	"fmt"
)

// The errors for input past a limit. Test for them with errors.Is.
var (
	// ErrTooLarge means that the input is longer than Parser.MaxBytes.
	ErrTooLarge = errors.New("htmlfast: input is too large")

	// ErrTooDeep means that more elements were open at once than Parser.MaxDepth
	// allows, counting the html element. With the default of 512, x/net/html fails
	// on exactly the same inputs.
	ErrTooDeep error = depthError(defaultMaxDepth)

	// ErrTooManyNodes means that unclosed or misnested formatting elements were
	// copied so often that the tree would be far larger than the input. The budget
	// is 65,536 plus the length of the input, and at least 1,048,576. Each copy
	// costs 1, plus 1 for each attribute and for every 64 bytes of an attribute.
	ErrTooManyNodes = errors.New("htmlfast: unclosed formatting elements are reopened too often")

	// ErrTooComplex means that the input would take far longer than its length
	// warrants: it searches hundreds of open elements for every few bytes, or it
	// needs the fallback and could make x/net/html quadratic.
	ErrTooComplex = errors.New("htmlfast: the markup would take too long to parse")
)

// A depthError is ErrTooDeep for the limit that it holds.
type depthError int

func (e depthError) Error() string {
	return fmt.Sprintf("htmlfast: elements are nested more than %d deep", int(e))
}

func (depthError) Is(target error) bool { return target == ErrTooDeep }

const (
	defaultMaxBytes = 256 << 20
	ceilingMaxBytes = 1 << 30 // leaves three times as much for decoded text in a 32-bit span

	defaultMaxDepth = 512 // x/net/html's
	ceilingMaxDepth = 1 << 16
)

func (p *Parser) maxDepth() int {
	if p.MaxDepth <= 0 {
		return defaultMaxDepth
	}
	return min(p.MaxDepth, ceilingMaxDepth)
}

func (p *Parser) maxBytes() int {
	if p.MaxBytes <= 0 {
		return defaultMaxBytes
	}
	return min(p.MaxBytes, ceilingMaxBytes)
}

func tooLarge(limit int) error {
	return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit)
}

var errNoFit = fmt.Errorf("%w: its tree does not fit the compact form", ErrTooLarge)
