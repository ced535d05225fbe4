package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

type parser struct {
	src string
	pos int

	nesting     int
	patternSize int

	// pseudoElement is the name of the one that the current selector ends with.
	pseudoElement string

	err          *Error
	unforgivable bool // err is one that :is and :where must not ignore; see refuse
}

// Parse returns the formula of a list of selectors.
func Parse(src string) (List, *Error) {
	p := parser{src: src}
	if len(src) > MaxLength {
		p.failAt(MaxLength, fmt.Sprintf("at most %d bytes", MaxLength))
	}
	list := p.list(p.complex)
	if !p.atEnd() {
		p.fail(afterCompound)
	}
	if p.err != nil {
		return nil, p.err
	}
	return list, nil
}

const afterCompound = "a combinator, a comma or the end"

// list reads items with commas between them.
func (p *parser) list(item func() Compound) List {
	list := List{item()}
	for p.take(",") {
		list = append(list, item())
	}
	return list
}

// nested is list for the argument of a pseudo-class.
func (p *parser) nested(item func() Compound) List {
	if p.nesting == MaxNesting {
		p.refuse(p.pos, fmt.Sprintf("at most %d levels of nesting", MaxNesting))
		return nil
	}
	outer := p.pseudoElement
	p.nesting, p.pseudoElement = p.nesting+1, ""
	list := p.list(item)
	p.nesting, p.pseudoElement = p.nesting-1, outer
	return list
}

// forgiving reads an item of a forgiving selector list, as :is and :where take. It is like
// complex, but an invalid selector matches nothing instead of being an error.
func (p *parser) forgiving() Compound {
	if p.err != nil {
		return nil
	}
	start := p.pos
	c := p.complex()
	if p.err == nil && p.atEndOfItem() || p.unforgivable {
		return c
	}
	p.pos, p.err = start, nil
	p.skipUntil(",)")
	return Compound{{Op: Never}}
}

func (p *parser) atEndOfItem() bool { return p.atEnd() || p.at(",") || p.at(")") }

// A combinator is the search that leads from its right side to its left, and the
// one that leads the other way.
type combinator struct{ back, forth Op }

var descendantCombinator = combinator{Ancestor, Descendant}

// combinator reads a combinator, and reports false if the selector ends instead. A comment
// alone between two names separates them as a space does, as it does in cascadia.
func (p *parser) combinator() (combinator, bool) {
	spaced := p.skipSpace()
	switch {
	case p.atEndOfItem():
		return descendantCombinator, false
	case p.pseudoElement != "":
		p.fail("a comma or the end after a pseudo-element")
		return descendantCombinator, false
	case p.take(">"):
		return combinator{Parent, Child}, true
	case p.take("+"):
		return combinator{Previous, Next}, true
	case p.take("~"):
		return combinator{Earlier, Later}, true
	}
	return descendantCombinator, spaced
}

// complex reads compounds and the combinators between them, as a test of the last.
func (p *parser) complex() Compound {
	c := p.compound()
	for by, ok := p.combinator(); ok; by, ok = p.combinator() {
		c = p.compound().with(search(by.back, c))
	}
	p.pseudoElement = ""
	return c
}

// relative reads a selector of :has, as a test of the element that it starts from.
func (p *parser) relative() Compound {
	type step struct {
		op Op
		to Compound
	}
	by, _ := p.combinator()
	steps := []step{{by.forth, p.compound()}}
	for by, ok := p.combinator(); ok; by, ok = p.combinator() {
		steps = append(steps, step{by.forth, p.compound()})
	}
	var rest Compound
	for _, s := range slices.Backward(steps) {
		rest = Compound{search(s.op, append(s.to, rest...).sorted())}
	}
	return rest
}

// compound reads simple selectors that have no space between them.
func (p *parser) compound() Compound {
	p.skipSpace()
	start := p.pos
	c := p.typeSelector()
	for {
		end := p.pos
		p.skipComments()
		if p.pseudoElement != "" && !p.at(":") || strings.IndexByte("#.[:&", p.peek(0)) < 0 {
			p.pos = end
			break
		}
		c = append(c, p.subclass()...)
	}
	if p.pos == start {
		p.fail("a selector")
	}
	return c.sorted()
}

// typeSelector reads a type selector or a "*", if one comes next.
func (p *parser) typeSelector() Compound {
	prefix := p.namespace()
	var c Compound
	switch {
	case p.take("*"):
	case prefix != noPrefix || p.atIdentifier():
		c = Compound{nameTest(ascii.ToLower(p.identifier(`an element name or "*"`)))}
	}
	if p.at("|") {
		p.failAt(p.pos, `"*" or nothing before "|", since no namespace is declared`)
	}
	if prefix == noNamespace { // Every element is in some namespace.
		return Compound{{Op: Never}}
	}
	return c
}

type namespacePrefix uint8

const (
	noPrefix     namespacePrefix = iota
	noNamespace                  // |
	anyNamespace                 // *|
)

func (p *parser) namespace() namespacePrefix {
	start, prefix := p.pos, noNamespace
	if p.take("*") {
		prefix = anyNamespace
		p.skipComments()
	}
	if !p.take("|") {
		p.pos = start
		return noPrefix
	}
	p.skipComments()
	return prefix
}

// subclass reads a simple selector other than a type.
func (p *parser) subclass() Compound {
	switch {
	case p.take("#"):
		// CSS wants an identifier, but cascadia takes #1st too.
		if !p.atNameCharacter() {
			p.fail("an id")
		}
		return Compound{attributeTest(Attribute{Name: "id", Operator: Equals, Case: FoldInQuirks, Value: p.name()})}
	case p.take("."):
		p.skipComments()
		class := p.identifier("a class name")
		return Compound{attributeTest(Attribute{Name: "class", Operator: Word, Case: FoldInQuirks, Value: class})}
	case p.take("["):
		return Compound{p.attribute()}
	case p.take("&"):
		return Compound{scopeTest(Scope)}
	}
	return p.pseudo()
}
