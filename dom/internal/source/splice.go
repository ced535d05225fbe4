package source

import (
	"slices"
	"strings"
)

// A splice puts a range of its list's text in the place of a range of the source.
type splice struct{ old, text Range }

// splices are changes to a source, which do not overlap.
type splices struct {
	list []splice
	text []byte
	used int // how much of text belongs to a splice
}

// add makes a splice of the text that has been appended since the last.
func (s *splices) add(start, end int) {
	if start < end || s.used < len(s.text) {
		s.list = append(s.list, splice{Range{start, end}, Range{s.used, len(s.text)}})
		s.used = len(s.text)
	}
}

// applyTo returns source with the splices made. Insertions at one place keep their order.
func (s *splices) applyTo(source string) string {
	if len(s.list) == 0 {
		return source
	}
	slices.SortStableFunc(s.list, func(a, b splice) int {
		if a.old.Start != b.old.Start {
			return a.old.Start - b.old.Start
		}
		return a.old.End - b.old.End
	})
	size := len(source) + len(s.text)
	for _, x := range s.list {
		size -= x.old.End - x.old.Start
	}
	var out strings.Builder
	out.Grow(size)
	copied := 0
	for _, x := range s.list {
		out.WriteString(source[copied:x.old.Start])
		out.Write(s.text[x.text.Start:x.text.End])
		copied = x.old.End
	}
	out.WriteString(source[copied:])
	return out.String()
}
