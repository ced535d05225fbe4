package sanitize

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A parser does not put every start tag where it stands: a div closes a p, and a td outside a table
// is ignored. Dropping and unwrapping can bring such pairs together, and the browser would then build
// another tree than the one that was checked. So the walk keeps track of what a parser of the output
// would have open, and unwraps an element that does not fit there. Where browsers or their versions
// differ, the rules take the strictest.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody

// A place is the inside of an element of the output.
type place struct {
	id        tag.ID
	namespace tag.Namespace
	open      openTags
	depth     uint8
}

// openTags are the open elements that a start tag could close, or that change how it is read.
type openTags uint8

const (
	openP openTags = 1 << iota
	openItem
	openDefinition // a dd or a dt
	openLink
	openNobr
	openButton
	openForm

	// hasOwnRules marks a place that has rules of its own for its children, and is not inherited.
	hasOwnRules
)

// pageElement is the element of the page that holds the output. It may be an li or a dd.
var pageElement = place{id: tag.Div, open: openItem | openDefinition}

// A nesting is what an HTML element has to do with those that are open.
type nesting struct {
	conflicts     openTags // it does not fit inside these
	shields       openTags // no tag inside it can reach these
	opens         openTags
	onlyConflicts bool // conflicts alone decide whether it fits, unless the place has hasOwnRules
}

var nestings = func() (all [256]nesting) {
	for i := range all {
		id, n := tag.ID(i), &all[i]
		n.opens = map[tag.ID]openTags{tag.P: openP, tag.Li: openItem, tag.A: openLink, tag.Nobr: openNobr, tag.Button: openButton, tag.Form: openForm}[id]
		if id.Is(tag.Definition) {
			n.opens = openDefinition
		}
		n.conflicts = n.opens
		if id.ClosesP() {
			n.conflicts |= openP
		}
		if id.Is(tag.Scope | tag.ButtonScope) {
			n.shields |= openP
		}
		rule := id.Rule()
		if id.HoldsOnlyTableParts() || id.Is(tag.Heading) || id == tag.Select || rule == tag.AsOption {
			n.opens |= hasOwnRules
		}
		n.onlyConflicts = !id.Is(tag.TablePart) && rule != tag.AsOption && rule != tag.AsRubyPart && rule != tag.AsForeign
		if id.ShieldsItems() {
			n.shields |= openItem | openDefinition
		}
	}
	return all
}()

// inside returns the place in an element that stands in p.
func (p place) inside(n *store.Node) place {
	open := p.open | hasOwnRules
	if n.Namespace == tag.InHTML {
		open = p.open&^(nestings[n.Tag].shields|hasOwnRules) | nestings[n.Tag].opens
	}
	return place{n.Tag, n.Namespace, open, p.depth + 1}
}

// isInTable reports whether the place is in a table but outside its cells, where only whitespace and parts of it can stand.
func (p place) isInTable() bool {
	return p.open&hasOwnRules != 0 && p.namespace == tag.InHTML && p.id.HoldsOnlyTableParts()
}

// fits reports whether a parser would make an element the last child of the place, in its namespace.
func (p place) fits(n *store.Node) bool {
	switch id := n.Tag; {
	case p.open&hasOwnRules == 0 && n.Namespace == tag.InHTML && nestings[id].onlyConflicts:
		return p.open&nestings[id].conflicts == 0 && p.depth < maxOutputDepth
	case n.Namespace != p.namespaceOf(id):
		return false
	case n.Namespace == tag.InHTML && id.Is(tag.TablePart):
		return p.namespace == tag.InHTML && isPartOf(id, p.id)
	case p.isInTable(), p.depth >= maxOutputDepth:
		return false
	case p.namespace == tag.InHTML && (p.id == tag.Select || p.id.Rule() == tag.AsOption):
		// Older parsers ignore any other tag in a select.
		return id == tag.Option && p.id != tag.Option || id == tag.Optgroup && p.id == tag.Select
	case n.Namespace != tag.InHTML:
		return true
	case id.Rule() == tag.AsOption:
		return id == tag.Option && p.id.Name() == "datalist"
	case id.Rule() == tag.AsRubyPart:
		return p.id == tag.Ruby || p.id == tag.Rtc && (id == tag.Rt || id == tag.Rp)
	case id.Is(tag.Heading) && p.id.Is(tag.Heading):
		return false
	default:
		return p.open&nestings[id].conflicts == 0
	}
}

// namespaceOf returns the namespace that a parser would give a tag in the place. No policy has
// an SVG or MathML element whose tag ends such content.
func (p place) namespaceOf(id tag.ID) tag.Namespace {
	switch {
	case p.namespace != tag.InHTML && !p.id.TakesAsHTML(p.namespace, id):
		return p.namespace
	case id == tag.SVG:
		return tag.InSVG
	case id == tag.Math:
		return tag.InMath
	}
	return tag.InHTML
}

func isPartOf(part, parent tag.ID) bool {
	switch {
	case part.Is(tag.Cell):
		return parent == tag.Tr
	case part == tag.Tr:
		return parent.Is(tag.Section)
	case part == tag.Col:
		return parent == tag.Colgroup
	}
	return parent == tag.Table
}
