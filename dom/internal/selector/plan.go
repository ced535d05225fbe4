package selector

import (
	"math"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A plan says which elements are worth testing. Every match has one of its tags or
// an attribute that passes one of its filters, unless it asks for every element.
type plan struct {
	tags         tagSet
	hasTags      bool // not counting the template that tags always has
	filters      []filter
	everyElement bool

	// maxDepth is how many levels below the scope a match can be, or 0 for any number.
	maxDepth int
}

// A tagSet has 1 for its members. Template is always one, because a scan must stop there
// to skip its content. Unknown never is, because text nodes have that tag too.
type tagSet [256]uint8

// maxFilters is where testing every element becomes cheaper than a pass for each filter.
const maxFilters = 8

func (p *plan) build(list syntax.List) {
	p.tags[tag.Template] = 1
	p.add(list)
	p.everyElement = p.everyElement || len(p.filters) > maxFilters
	for _, c := range list {
		levels := depthBelowScope(c)
		if levels == 0 {
			p.maxDepth = 0
			return
		}
		p.maxDepth = max(p.maxDepth, levels)
	}
}

func (p *plan) byAttribute() bool { return len(p.filters) > 0 && !p.everyElement }

// add makes the plan find the matches of a list too. For each compound it looks for the
// one test that rules out most elements.
func (p *plan) add(list syntax.List) {
	for _, c := range list {
		best := &syntax.Test{Op: syntax.None}
		for _, t := range c {
			if selectivity(t) > selectivity(best) {
				best = t
			}
		}
		switch best.Op {
		case syntax.Never:
		case syntax.KnownName:
			p.tags[best.Tag], p.hasTags = 1, true
		case syntax.HasAttribute:
			p.filters = append(p.filters, newFilter(best.Attribute))
		case syntax.Any:
			p.add(best.List)
		default:
			p.everyElement = true
		}
	}
}

// selectivity ranks tests by how cheaply a scan for them rules elements out. It is 0 for
// those that no scan can look for.
func selectivity(t *syntax.Test) int {
	switch t.Op {
	case syntax.Never:
		return math.MaxInt
	case syntax.KnownName:
		if t.Tag == tag.Div || t.Tag.Name() == "span" { // These say little, and are everywhere.
			return 3
		}
		return 5
	case syntax.HasAttribute:
		switch a := t.Attribute; {
		case a.AnyNamespace:
			return 0
		case a.Operator == syntax.Exists || a.Operator == syntax.Regexp || a.Operator == syntax.UnicodeFold:
			return 2
		}
		return 4
	case syntax.Any:
		return 1
	default:
		return 0
	}
}

// depthBelowScope returns how many levels below the scope an element that passes c must
// be, such as 2 for ":scope > li > a". It returns 0 if c does not fix that.
func depthBelowScope(c syntax.Compound) int {
	for levels := 1; ; {
		var link *syntax.Test
		for _, t := range c {
			switch {
			case t.Op == syntax.ChildOfScope:
				return levels
			case t.Anchored && (t.Op == syntax.Parent || t.Op == syntax.Previous || t.Op == syntax.Earlier):
				link = t
			}
		}
		if link == nil {
			return 0
		}
		c = link.Arg
		if link.Op == syntax.Parent {
			levels++
		}
	}
}
