// Package rawtext finds where the text of a comment, or of script, style,
// textarea and their like, ends. The parser uses it to read such text, and the
// serializer to make sure that what it writes cannot end early.
package rawtext

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// An escape is how far a script is inside "<!--" and a "<script>" within that.
// https://html.spec.whatwg.org/multipage/parsing.html#script-data-escaped-state
type escape uint8

const (
	plain escape = iota
	escaped
	doubleEscaped
)

// A Scanner follows the content of one element from each '<' to the next.
type Scanner struct {
	id     tag.ID
	escape escape
	from   int // where the search for "-->" goes on
}

// NewScanner returns a Scanner for the content of an element.
func NewScanner(id tag.ID) Scanner { return Scanner{id: id} }

// EndsAt reports whether the element's end tag starts at s[i]. It must be called
// for each '<' of the content in turn.
func (sc *Scanner) EndsAt(s string, i int) bool {
	sc.skipTo(s, i)
	rest := s[i+1:]
	switch {
	case rest == "":
	case rest[0] == '/':
		if !startsWithName(rest[1:], sc.id.Name()) {
			break
		}
		if sc.escape != doubleEscaped {
			return true
		}
		sc.escape = escaped
	case sc.escape == plain:
		if sc.id == tag.Script && strings.HasPrefix(rest, "!--") {
			sc.escape, sc.from = escaped, i
		}
	case sc.escape == escaped:
		if startsWithName(rest, "script") {
			sc.escape = doubleEscaped
		} else if !ascii.IsLetter(rest[0]) {
			// Departure: in the standard the script stays escaped.
			sc.escape = plain
		}
	}
	return false
}

// HidesEndTag reports whether an end tag after s, the whole content, would be
// read as more content.
func (sc *Scanner) HidesEndTag(s string) bool {
	sc.skipTo(s, len(s))
	return sc.escape == doubleEscaped
}

func (sc *Scanner) skipTo(s string, i int) {
	if sc.escape != plain {
		if strings.Contains(s[sc.from:i], "-->") {
			sc.escape = plain
		}
		sc.from = i
	}
}

func startsWithName(s, name string) bool {
	return len(s) > len(name) && ascii.EndsTagName(s[len(name)]) && ascii.EqualFold(s[:len(name)], name)
}
