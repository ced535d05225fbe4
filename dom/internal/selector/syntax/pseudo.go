package syntax

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/selector/state"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// The pseudo-classes without an argument, by how they are answered.
var (
	plainClasses = map[string]Op{
		"root": Root, "empty": Empty, "open": Open, "defined": Defined,
		"link": Link, "any-link": Link, "-webkit-any-link": Link,
	}
	stateClasses = map[string]state.Set{
		"enabled": state.Enabled, "disabled": state.Disabled, "required": state.Required, "optional": state.Optional,
		"checked": state.Checked, "default": state.Default, "indeterminate": state.Indeterminate,
		"read-only": state.ReadOnly, "read-write": state.ReadWrite, "placeholder-shown": state.PlaceholderShown,
	}
	// Each of these asks for position 1, counted in the given ways.
	edgeClasses = map[string][]Nth{
		"first-child":   {{}},
		"last-child":    {{FromEnd: true}},
		"only-child":    {{}, {FromEnd: true}},
		"first-of-type": {{OfType: true}},
		"last-of-type":  {{OfType: true, FromEnd: true}},
		"only-of-type":  {{OfType: true}, {OfType: true, FromEnd: true}},
	}
	userActions = strings.Fields(`hover active focus focus-visible focus-within`)

	// These need a user, a script, an address or a shadow tree, so they match nothing.
	liveClasses = strings.Fields(`
		visited target target-current autofill -webkit-autofill user-valid user-invalid fullscreen
		-webkit-full-screen modal popover-open picture-in-picture current past future host
		active-view-transition window-inactive`)

	// A browser answers these by validating forms or by the bidirectional algorithm.
	unsupportedClasses = strings.Fields(`valid invalid in-range out-of-range dir`)
)

var nthClasses = map[string]Nth{
	"nth-child":        {},
	"nth-last-child":   {FromEnd: true},
	"nth-of-type":      {OfType: true},
	"nth-last-of-type": {OfType: true, FromEnd: true},
}

// pseudo reads a pseudo-class or a pseudo-element, from its first colon.
func (p *parser) pseudo() Compound {
	start := p.pos
	p.take(":")
	p.skipComments()
	isElement := p.take(":")
	p.skipComments()
	name := ascii.ToLower(p.identifier("the name of a pseudo-class or a pseudo-element"))
	hasArgument := p.take("(")
	var c Compound
	known := false
	switch {
	case isElement || !hasArgument && slices.Contains(oneColonElements, name):
		p.checkPseudoElement(start, name, hasArgument)
		c, known = Compound{{Op: Never}}, true
	case p.pseudoElement != "" && !mayQualify(p.pseudoElement, name):
		p.failAt(start, "a comma or the end after a pseudo-element")
	case slices.Contains(unsupportedClasses, name):
		p.refuse(start, "a pseudo-class that needs no form validation or text direction")
	case hasArgument:
		c, known = p.functionalClass(name)
	default:
		c, known = plainClass(name)
	}
	if !known {
		p.failAt(start, "a known pseudo-class")
	}
	if hasArgument {
		p.closeBlock(")")
	}
	return c
}

func plainClass(name string) (c Compound, known bool) {
	if op, ok := plainClasses[name]; ok {
		return Compound{{Op: op}}, true
	}
	if s, ok := stateClasses[name]; ok {
		return Compound{{Op: InState, State: s}}, true
	}
	if ways, ok := edgeClasses[name]; ok {
		for _, nth := range ways {
			nth.B = 1
			c = append(c, position(nth, nil))
		}
		return c, true
	}
	switch name {
	case "scope":
		return Compound{scopeTest(Scope)}, true
	case "input":
		return List{{nameTest("input")}, {nameTest("select")}, {nameTest("textarea")}, {nameTest("button")}}.tests(), true
	}
	return Compound{{Op: Never}}, slices.Contains(userActions, name) || slices.Contains(liveClasses, name)
}

// functionalClass reads the argument of a pseudo-class, without the parentheses.
func (p *parser) functionalClass(name string) (c Compound, known bool) {
	if nth, ok := nthClasses[name]; ok {
		return p.nth(nth), true
	}
	p.skipSpace()
	switch name {
	case "is", "where":
		return p.nested(p.forgiving).tests(), true
	case "not":
		return Compound{not(p.nested(p.complex))}, true
	case "has":
		return p.nested(p.relative).tests(), true
	case "haschild":
		return Compound{search(Child, p.nested(p.complex).tests())}, true
	case "lang":
		return Compound{{Op: Language, Key: store.NewKey(), Text: ascii.ToLower(p.identifier("a language"))}}, true
	case "contains":
		return Compound{{Op: AllText, Key: store.NewKey(), Text: strings.ToLower(p.value())}}, true
	case "containsown":
		return Compound{{Op: OwnText, Key: store.NewKey(), Text: strings.ToLower(p.value())}}, true
	case "matches":
		return Compound{{Op: AllText, Key: store.NewKey(), Pattern: p.pattern()}}, true
	case "matchesown":
		return Compound{{Op: OwnText, Key: store.NewKey(), Pattern: p.pattern()}}, true
	case "host", "host-context":
		p.nested(p.compound)
		return Compound{{Op: Never}}, true
	case "state":
		p.identifier("the name of a state")
		return Compound{{Op: Never}}, true
	}
	return nil, false
}
