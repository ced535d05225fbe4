package dom

import (
	"fmt"
	"iter"

	"github.com/htmlfast/htmlfast/dom/internal/selector"
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
)

// A Selector is a compiled list of CSS selectors. It is immutable, and safe for
// concurrent use on any number of trees. A nil or zero Selector matches nothing.
type Selector struct {
	source  string
	program *selector.Program
}

// A SelectorError says why [Compile] refused a selector.
type SelectorError struct {
	Offset   int    // in bytes, from 0
	Expected string // what could have stood there, such as "a class name"
	Found    string // what does stand there: quoted text, or "the end"
}

func (e *SelectorError) Error() string {
	return fmt.Sprintf("htmlfast: bad selector at offset %d: expected %s, found %s", e.Offset, e.Expected, e.Found)
}

// Compile parses a list of selectors, which then match what a browser's
// querySelectorAll matches.
//
// It takes Selectors Level 3; :is, :where, :not, :has, :scope, :nth-child(… of …)
// and the i flag; the link and form states that markup decides; and cascadia's
// :contains, :containsOwn, :matches, :matchesOwn, :haschild, :input, [a!=b] and
// [a#=regexp]. User states such as :hover, and pseudo-elements, match nothing.
//
// A selector may be 128 KiB long and nest 1,024 deep. Any error is a [*SelectorError].
func Compile(selector string) (*Selector, error) {
	list, err := syntax.Parse(selector)
	if err != nil {
		return nil, (*SelectorError)(err)
	}
	return newSelector(selector, list), nil
}

func newSelector(source string, list syntax.List) *Selector {
	return &Selector{source, selector.New(list)}
}

// MustCompile is [Compile] for a selector that is known to be good. It panics on an error.
func MustCompile(selector string) *Selector {
	s, err := Compile(selector)
	if err != nil {
		panic(fmt.Errorf("%w, in %.200q", err, selector))
	}
	return s
}

// IntoTemplates returns a Selector whose queries also find what is in templates, and so in
// declarative shadow roots. The content of each is still a tree apart: "div p" does not match
// a p in a template in a div.
func (s *Selector) IntoTemplates() *Selector {
	if s == nil || s.program == nil {
		return s
	}
	return &Selector{s.source, s.program.IntoTemplates()}
}

// String returns the text that s was compiled from.
func (s *Selector) String() string {
	if s == nil {
		return ""
	}
	return s.source
}

func (s *Selector) canMatch(n Node) bool { return s != nil && s.program != nil && n.tree != nil }

// Query returns the first element that [Node.QueryAll] would yield, and looks no further.
func (n Node) Query(s *Selector) (Node, bool) {
	if !s.canMatch(n) {
		return Node{}, false
	}
	var query selector.Query
	query.Start(s.program, n.tree, n.index)
	return n.found(query.Next())
}

// QueryAll iterates over the elements below n that match s, in document order and
// once each. Only the element itself must be below n: the div of "div p" may be n
// or above it, which ":scope div p" rules out. It takes time linear in the tree.
//
// As in a browser, the content of a template is a tree apart, which only a query
// on one of its own nodes sees, or one with [Selector.IntoTemplates].
func (n Node) QueryAll(s *Selector) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !s.canMatch(n) {
			return
		}
		var query selector.Query
		query.Start(s.program, n.tree, n.index)
		for {
			if i := query.Next(); i == 0 || !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Matches reports whether n is an element that matches s, in which :scope is n.
func (n Node) Matches(s *Selector) bool {
	return s.canMatch(n) && s.program.Matches(n.tree, n.index)
}

// Closest returns n if it matches s, or else its nearest ancestor that does. n may
// be text or a comment. The search does not leave the content of a template.
func (n Node) Closest(s *Selector) (Node, bool) {
	if !s.canMatch(n) {
		return Node{}, false
	}
	return n.found(s.program.Closest(n.tree, n.index))
}
