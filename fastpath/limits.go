package fastpath

import (
	"errors"
	"fmt"
)

// The errors for input past a limit. Test for them with errors.Is.
var (
	// ErrTooLarge means that the input is longer than Parser.MaxBytes.
	ErrTooLarge = errors.New("htmlfast: input is too large")

	// ErrTooDeep means that more than 512 elements were open at once, counting
	// the html element. x/net/html fails on exactly the same inputs.
	ErrTooDeep = errors.New("htmlfast: elements are nested more than 512 deep")

	// ErrTooManyNodes means that unclosed formatting elements were reopened so
	// often that the tree would be far larger than the input. The budget is
	// 65,536 plus the length of the input. Each reopened element costs 1, plus 1
	// for each attribute and for every 64 bytes of an attribute.
	ErrTooManyNodes = errors.New("htmlfast: unclosed formatting elements are reopened too often")
)

const (
	defaultMaxBytes = 256 << 20

	// ceilingMaxBytes keeps every span within 32 bits. Decoding grows text by at
	// most a fifth and joining copies it once more, so a span ends below
	// (1 + 2*1.2) GiB.
	ceilingMaxBytes = 1 << 30
)

func (p *Parser) maxBytes() int {
	if p.MaxBytes <= 0 {
		return defaultMaxBytes
	}
	return min(p.MaxBytes, ceilingMaxBytes)
}

func tooLarge(limit int) error {
	return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit)
}
