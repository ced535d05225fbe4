//go:build findfirst

package builder

import "github.com/htmlfast/htmlfast/internal/lab/findfirst"

// This scanner exists to be measured against the real one. It classifies nothing
// ahead, and searches 16 bytes at a time for each match, as the browsers do.
type scanner struct{ marks, quotes searcher }

func (sc *scanner) scan(src string) {
	sc.marks, sc.quotes = searcher{src, &findfirst.Text}, searcher{src, &findfirst.Quote}
}

func (sc *scanner) forget()        { *sc = scanner{} }
func (sc *scanner) footprint() int { return 0 }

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
