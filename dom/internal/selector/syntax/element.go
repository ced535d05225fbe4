package syntax

import (
	"slices"
	"strings"
)

// No node is a pseudo-element, so a selector with one matches nothing. These lists serve only
// to tell a valid selector from an invalid one.
var (
	oneColonElements = strings.Fields(`before after first-line first-letter`)
	plainElements    = strings.Fields(`
		before after first-line first-letter marker placeholder selection backdrop cue grammar-error
		spelling-error target-text search-text file-selector-button details-content view-transition
		checkmark picker-icon column scroll-marker scroll-marker-group`)
	functionalElements = strings.Fields(`
		part slotted cue highlight picker scroll-button view-transition-group view-transition-image-pair
		view-transition-old view-transition-new`)
	interactiveElements = strings.Fields(`part cue picker file-selector-button details-content scroll-marker scroll-button`)
)

// vendorPrefix makes any name a pseudo-element.
const vendorPrefix = "-webkit-"

// mayQualify reports whether a pseudo-class may follow a pseudo-element.
func mayQualify(element, class string) bool {
	interactive := strings.HasPrefix(element, vendorPrefix) || slices.Contains(interactiveElements, element)
	return class == "is" || class == "where" || interactive && slices.Contains(userActions, class)
}

// mayFollow reports whether a pseudo-element can belong to another.
func mayFollow(first, second string) bool {
	switch first {
	case "before", "after":
		return second == "marker"
	case "part", "slotted", "picker", "details-content":
		return second != "part" && second != "slotted"
	}
	return false
}

// checkPseudoElement fails unless the named pseudo-element, which begins at start, is known and
// may stand there. It skips any argument.
func (p *parser) checkPseudoElement(start int, name string, hasArgument bool) {
	known := slices.Contains(plainElements, name) || strings.HasPrefix(name, vendorPrefix)
	if hasArgument {
		known = slices.Contains(functionalElements, name)
	}
	switch {
	case !known:
		p.failAt(start, "a known pseudo-element")
	case p.nesting > 0:
		p.failAt(start, "no pseudo-element inside a pseudo-class")
	case p.pseudoElement != "" && !mayFollow(p.pseudoElement, name):
		p.failAt(start, "a comma or the end after a pseudo-element")
	default:
		p.pseudoElement = name
	}
	if hasArgument {
		p.skipSpace()
		if p.atEndOfItem() {
			p.fail("an argument")
		}
		p.skipUntil(")")
	}
}
