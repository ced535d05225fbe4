//go:build !findfirst

package builder

import "github.com/htmlfast/htmlfast/internal/marks"

// A scanner knows where the bytes that matter are. It classifies the whole
// input before the parse starts.
type scanner struct {
	marks  marks.List
	quotes marks.Finder
	index  marks.Index
}

func (sc *scanner) scan(src string) { sc.marks, sc.quotes = sc.index.Scan(src) }
func (sc *scanner) forget()         {}
func (sc *scanner) footprint() int  { return sc.index.Footprint() }
