package markup

import (
	"iter"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// An Attribute is an attribute as it is written in the source.
type Attribute struct {
	Name      string
	NameStart int

	// Start and End are those of the value, without any quotes. If there is none, both are 0.
	Start, End int

	// Next is where the rest of the tag goes on.
	Next int
}

// ReadNext makes a the attribute that follows it in s. If there is none it reports false, and
// Next is the position of the '>' or else the length of s.
func (a *Attribute) ReadNext(s string) bool {
	i := a.Next
	for i < len(s) && IsSeparator(s[i]) {
		i++
	}
	if i == len(s) || s[i] == '>' {
		a.Next = i
		return false
	}
	end := NameEnd(s, i, i)
	a.Name, a.NameStart = s[i:end], i
	a.Start, a.End, a.Next = Value(s, end)
	return true
}

// Attributes iterates over the attributes of the current tag, repeated names included.
func (s *Scanner) Attributes() iter.Seq[Attribute] {
	return func(yield func(Attribute) bool) {
		for a := (Attribute{Next: s.NameEnd}); a.ReadNext(s.Source) && yield(a); {
			continue
		}
	}
}

// AttributesAt returns the state from which ReadNext reads the attributes of the start tag at an offset.
func AttributesAt(s string, offset int) Attribute {
	for offset < len(s) && !ascii.EndsTagName(s[offset]) {
		offset++
	}
	return Attribute{Next: offset}
}
