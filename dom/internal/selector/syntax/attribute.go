package syntax

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

var operators = map[byte]Operator{'~': Word, '*': Substring, '^': Prefix, '$': Suffix, '|': DashPrefix}

// The attributes whose values ignore case on an HTML element.
// https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors
var foldedInHTML = strings.Fields(`
	accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare
	defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method
	multiple nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target
	text type valign valuetype vlink`)

// attribute reads an attribute selector from after its opening bracket.
func (p *parser) attribute() *Test {
	p.skipSpace()
	prefix := p.namespace()
	a := Attribute{Name: ascii.ToLower(p.identifier("an attribute name")), AnyNamespace: prefix == anyNamespace}
	if prefix == noPrefix && slices.Contains(foldedInHTML, a.Name) {
		a.Case = FoldInHTML
	}
	p.skipSpace()
	defer p.closeBlock("]")
	switch operator, known := operators[p.peek(0)]; {
	case p.atEnd() || p.at("]"):
	case p.take("="):
		a.Operator = Equals
		p.operand(&a)
	case known && p.peek(1) == '=':
		p.pos += 2
		a.Operator = operator
		p.operand(&a)

	// #= and != are cascadia's extensions. They compare local names in any namespace, and do not
	// follow HTML's list of values that ignore case.
	case p.take("#="):
		a.Operator, a.AnyNamespace, a.Pattern = Regexp, prefix != noNamespace, p.pattern()
	case p.take("!="):
		a.Operator, a.AnyNamespace, a.Case = Equals, prefix != noNamespace, Exact
		p.operand(&a)
		if a.Case == Fold {
			a.Operator = UnicodeFold
		}
		return not(List{{attributeTest(a)}})
	default:
		p.fail(`"]" or an operator such as "="`)
	}
	return attributeTest(a)
}

// operand reads a value and its flag.
func (p *parser) operand(a *Attribute) {
	p.skipSpace()
	a.Value = p.value()
	p.skipSpace()
	if p.atIdentifier() {
		start := p.pos
		flag := ascii.ToLower(p.name())
		if flag != "i" {
			p.failAt(start, `"]" or the flag "i"`)
		}
		a.Case = Fold
	}
}

func attributeTest(a Attribute) *Test {
	needsValue := a.Operator == Word || a.Operator == Substring || a.Operator == Prefix || a.Operator == Suffix
	if needsValue && a.Value == "" || a.Operator == Word && strings.ContainsAny(a.Value, ascii.Whitespace) {
		return &Test{Op: Never}
	}
	a.NameWord = ascii.Word(a.Name)
	return &Test{Op: HasAttribute, Attribute: &a}
}
