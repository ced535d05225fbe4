//go:build findfirst

package builder

import (
	"github.com/htmlfast/htmlfast/internal/bench/findfirst"
	"github.com/htmlfast/htmlfast/internal/marks"
)

// This scanner exists to be measured against the real one. It makes no bitmap,
// and searches 16 bytes at a time for each match, as the browsers do.
type scanner struct {
	marks     marks.List
	quotes    searcher
	positions []int32
}

func (sc *scanner) scan(src string) {
	text := searcher{src, &findfirst.Text}
	sc.positions = append(sc.positions[:0], -1)
	for i := -1; i < len(src); {
		i = text.Next(i + 1)
		sc.positions = append(sc.positions, int32(i))
	}
	sc.marks, sc.quotes = marks.ListOf(sc.positions), searcher{src, &findfirst.Quote}
}

func (sc *scanner) forget()        { sc.quotes = searcher{} }
func (sc *scanner) footprint() int { return sizeOf(sc.positions) }

type searcher struct {
	src   string
	table *findfirst.Table
}

// Next returns the first marked position at or after i, or else the length of the input.
func (c *searcher) Next(i int) int {
	if n := findfirst.Index(c.table, c.src[i:]); n >= 0 {
		return i + n
	}
	return len(c.src)
}
