// Package syntax parses CSS selectors into formulas about one element.
//
// A combinator becomes a test like any other. "ul > li a" is "an a, with an
// ancestor that is (an li, with a parent that is (a ul))", and :has gives tests
// that look down or forwards in the same way.
package syntax

import (
	"cmp"
	"regexp"
	resyntax "regexp/syntax"
	"slices"

	"github.com/htmlfast/htmlfast/dom/internal/selector/state"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A List holds for an element if any of its compounds does.
type List []Compound

// A Compound holds for an element if all of its tests do. The cheapest come first.
type Compound []*Test

// An Op is a kind of test. They stand roughly in order of cost.
type Op uint8

// The kinds of test, each with what it asks of an element.
const (
	Never        Op = iota
	KnownName       // has the name of Tag
	OtherName       // has the name Text, in any case
	Root            // is the html element
	Scope           // is the node that the query started from
	ChildOfScope    // is a child of that node, even if that is the root of a fragment
	BelowScope      // is a descendant of it
	HasAttribute    // passes Attribute
	Empty           // has no children but comments
	Link            // is a hyperlink
	Open            // is an open details or dialog element
	Defined         // is not a custom element
	Any             // passes List
	None            // fails List
	InState         // is in State
	Language        // is in the language Text

	// The rest are searches: they look at other nodes.

	Parent     // has a parent that passes Arg
	Previous   // has an element just before it that does
	Next       // has an element just after it that does
	Position   // passes Arg, and stands at Nth among the siblings that do
	Ancestor   // has an ancestor that passes Arg
	Earlier    // has an earlier sibling that does
	Later      // has a later sibling that does
	Child      // has a child that does
	Descendant // has a descendant that does
	OwnText    // has Text, or else Pattern, in its text children
	AllText    // has Text, or else Pattern, in all the text below it
)

// A Test is one condition on an element. Op says which fields it uses.
type Test struct {
	Op  Op
	Tag tag.ID

	// Scoped is set if the answer depends on :scope.
	Scoped bool
	// Anchored is set if no node that comes before the scope in document order can pass the test,
	// or its Arg. A walk backwards can then stop at the scope.
	Anchored bool

	State     state.Set
	Key       store.Key // names a table of the answers, for Language and the searches
	Attribute *Attribute
	Arg       Compound
	Nth       Nth
	List      List
	Text      string // in lower case
	Pattern   *Pattern
}

// An Nth is the positions A*n+B, for every n from 0. The first position is 1.
type Nth struct {
	A, B            int32
	FromEnd, OfType bool
}

// An Attribute is a test of one attribute. Class and id selectors are such tests.
type Attribute struct {
	Name         string // in lower case
	NameWord     uint64 // ascii.Word of Name
	AnyNamespace bool
	Operator     Operator
	Case         Case
	Value        string
	Pattern      *Pattern
}

// An Operator is a way to compare an attribute's value.
type Operator uint8

// The operators.
const (
	Exists      Operator = iota
	Equals               // =
	Word                 // ~=
	Substring            // *=
	Prefix               // ^=
	Suffix               // $=
	DashPrefix           // |=
	Regexp               // #=
	UnicodeFold          // equal under Unicode's case folding, for [a!=b i]
)

// A Case says when a comparison ignores ASCII case.
type Case uint8

// The rules for case.
const (
	Exact Case = iota
	Fold
	FoldInQuirks // in a document in quirks mode
	FoldInHTML   // on an HTML element
)

// A Pattern is a regular expression, ready to run and as instructions.
type Pattern struct {
	*regexp.Regexp
	Prog *resyntax.Prog
}

// Scoped reports whether the list depends on :scope.
func (l List) Scoped() bool { return slices.ContainsFunc(l, Compound.scoped) }

func (c Compound) scoped() bool {
	return slices.ContainsFunc(c, func(t *Test) bool { return t.Scoped })
}

// with returns c with one more test, in order of cost.
func (c Compound) with(t *Test) Compound { return append(c, t).sorted() }

func (c Compound) sorted() Compound {
	slices.SortStableFunc(c, func(a, b *Test) int { return cmp.Compare(a.Op, b.Op) })
	return c
}

// tests returns a compound that holds where the list does.
func (l List) tests() Compound {
	if len(l) == 1 {
		return l[0]
	}
	return Compound{{Op: Any, List: l, Scoped: l.Scoped()}}
}

func not(l List) *Test { return &Test{Op: None, List: l, Scoped: l.Scoped()} }

func scopeTest(op Op) *Test { return &Test{Op: op, Scoped: true, Anchored: true} }

// search returns the test that a relative of the element passes arg.
func search(op Op, arg Compound) *Test {
	if len(arg) == 1 && arg[0].Op == Scope {
		switch op {
		case Parent:
			return scopeTest(ChildOfScope)
		case Ancestor:
			return scopeTest(BelowScope)
		}
	}
	looksBack := op == Parent || op == Ancestor || op == Previous || op == Earlier
	return &Test{
		Op: op, Arg: arg, Key: store.NewKey(), Scoped: arg.scoped(),
		Anchored: looksBack && slices.ContainsFunc(arg, func(t *Test) bool { return t.Anchored }),
	}
}

// nameTest returns the test for an element's name, which is in lower case.
func nameTest(name string) *Test {
	// foreignObject has an ID for each of its spellings.
	if id := tag.Exact(name); id != tag.Unknown && id != tag.Foreignobject {
		return &Test{Op: KnownName, Tag: id}
	}
	return &Test{Op: OtherName, Text: name}
}
