package sanitize

import (
	"maps"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// A Policy in the form in which a walk looks things up.

// A treatment is what becomes of an element.
type treatment uint8

const (
	drop treatment = iota
	unwrap
	keep
)

type elementRule struct {
	treatment  treatment
	name       name
	attributes []attributeRule
	prefixes   []string // of the names that end in '*'
	set        []attribute

	// nameBits has the nameBit of each attribute. It rules most others out without a search.
	nameBits uint64
}

type attribute struct{ name, value string }

func nameBit(name string) uint64 { return 1 << ((uint(name[0]) + 11*uint(len(name))) % 64) }

type attributeRule struct {
	name string
	kind valueKind
	urls urlattr.Kind
}

// A valueKind is what the value of an attribute holds, and so how it is checked.
type valueKind uint8

const (
	holdsText valueKind = iota
	holdsURLs
	holdsStyle
	holdsClasses
	holdsID    // one id or name
	holdsIDs   // references to ids, with whitespace between them
	holdsMapID // '#' and a name
	holdsPaint // in SVG, a colour or the like, or "url(#id)"
)

var idReferences = strings.Fields(`for form headers list itemref popovertarget commandfor interestfor anchor
	aria-activedescendant aria-controls aria-describedby aria-details aria-errormessage aria-flowto aria-labelledby aria-owns`)

var paints = strings.Fields("fill stroke clip-path mask filter marker-start marker-mid marker-end")

func ruleOfAttribute(element name, attribute string) attributeRule {
	urls := urlattr.Of(element.namespace.String(), element.local, attribute)
	if urls.Syntax == urlattr.None {
		urls = urlattr.OfName(attribute) // A custom element, or another browser, may take it for a URL.
	}
	rule := attributeRule{name: attribute, urls: urls}
	switch {
	case urls.Syntax != urlattr.None:
		rule.kind = holdsURLs
	case attribute == "style":
		rule.kind = holdsStyle
	case attribute == "class":
		rule.kind = holdsClasses
	case attribute == "id", attribute == "name":
		rule.kind = holdsID
	case attribute == "usemap":
		rule.kind = holdsMapID
	case element.namespace == tag.InSVG && slices.Contains(paints, attribute):
		rule.kind = holdsPaint
	case slices.Contains(idReferences, attribute) && element.namespace != tag.InMath:
		rule.kind = holdsIDs
	}
	return rule
}

func newElementRule(p *Policy, entry string) *elementRule {
	r := &elementRule{treatment: keep, name: nameOf(entry)}
	for _, attribute := range slices.Concat(p.Elements[entry], p.Attributes) {
		if prefix, isPattern := strings.CutSuffix(attribute, "*"); isPattern {
			r.prefixes = append(r.prefixes, prefix)
		} else {
			r.attributes = append(r.attributes, ruleOfAttribute(r.name, attribute))
			r.nameBits |= nameBit(attribute)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(p.SetAttributes[entry])) {
		r.set = append(r.set, attribute{name, p.SetAttributes[entry][name]})
	}
	return r
}

// ruleOf reports false for an attribute that the element may not have.
func (r *elementRule) ruleOf(name string) (attributeRule, bool) {
	if r.nameBits&nameBit(name) != 0 {
		for i := range r.attributes {
			if r.attributes[i].name == name {
				return r.attributes[i], true
			}
		}
	}
	for _, prefix := range r.prefixes {
		if strings.HasPrefix(name, prefix) && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789_.-") == "" {
			return ruleOfAttribute(r.name, name), true
		}
	}
	return attributeRule{}, false
}

// elementRules has the rule for every element.
type elementRules struct {
	byID   [3][256]*elementRule  // by namespace and tag
	byName map[name]*elementRule // for the names that have no ID
	other  elementRule
}

var dropped, unwrapped = &elementRule{treatment: drop}, &elementRule{treatment: unwrap}

func newElementRules(p *Policy) elementRules {
	rules := elementRules{byName: map[name]*elementRule{}}
	if p.UnwrapOthers {
		rules.other.treatment = unwrap
	}
	add := func(entry string, rule *elementRule) {
		n := nameOf(entry)
		if id := tag.Exact(n.local); id != tag.Unknown {
			rules.byID[n.namespace][id] = rule
		} else {
			rules.byName[n] = rule
		}
	}
	for entry := range p.Elements {
		add(entry, newElementRule(p, entry))
	}
	for _, entry := range p.Drop {
		add(entry, dropped)
	}
	for _, entry := range p.Unwrap {
		add(entry, unwrapped)
	}
	return rules
}

func (rules *elementRules) of(t *store.Tree, n *store.Node) *elementRule {
	rule := rules.byID[n.Namespace][n.Tag]
	if n.Tag == tag.Unknown {
		rule = rules.byName[name{n.Namespace, t.Name(n)}]
	}
	if rule == nil {
		return &rules.other
	}
	return rule
}
