package innertext

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// How a style attribute changes the box that the default style sheet gives an element.

// restyle applies the declared values to b, the box of element i. s is the element's style.
func (c *collector) restyle(b *box, i uint32, s *style, in context, values declared) {
	n := &c.nodes[i]
	b.flags = inheritedFlags(b.flags, in.flags, values)
	display := values[displayProperty]
	switch display {
	case inherit:
		display = c.displayOf(n.Parent)
	case initial, unset:
		display = displayInline
	default:
	}
	// Inside SVG and MathML, and for a line break, any display but none changes nothing.
	isInsideForeign := n.Namespace != tag.InHTML && (s.rule != asRoot || b.level != atomic && in.holds > tableParts)
	switch {
	case display == displayNone, display == displayContents && (s.holds >= nothing || b.level == lineBreak || b.level == wordBreak || s.rule == asRoot):
		*b = box{}
		return
	case isInsideForeign || b.level == lineBreak || b.level == wordBreak:
		return
	}

	// An element that the default sheet takes out of the flow stays so, unless that very
	// property is declared: float for the attribute align, and position for a dialog.
	wasFloating, wasPositioned := b.level == outOfFlow && s.rule != asDialog && s.rule != asSummary && s.rule != asLegend, s.rule == asDialog
	isOutOfFlow := values.isOn(floatProperty, wasFloating) && in.holds != items || values.isOn(positionProperty, wasPositioned)
	isSummaryOrLegend := b.level == outOfFlow && !wasFloating && !wasPositioned
	if wasFloating || wasPositioned {
		b.level, b.breaks = max(s.level, atomic), s.breaks
		if wasPositioned {
			b.level = block
		}
	}
	if display != undeclared {
		b.setDisplay(display, s, in)
	}
	if (isOutOfFlow || isSummaryOrLegend) && display != displayContents {
		b.blockify()
		b.level = outOfFlow
	}
}

// isOn takes a property that is not inherited, and its value without a declaration.
func (d *declared) isOn(p property, byDefault bool) bool {
	return d[p] == on || d[p] == undeclared && byDefault
}

// inheritedFlags applies the inherited properties to an element's flags.
func inheritedFlags(own, parent flags, values declared) flags {
	for _, p := range [...]struct {
		value    keyword
		mask, on flags
	}{
		{values[visibilityProperty], invisible, invisible},
		{values[whiteSpaceProperty], whiteSpaceFlags, preserves},
		{values[transformProperty], transformFlags, 0},
	} {
		var set flags
		switch p.value {
		case undeclared:
			continue
		case inherit, unset:
			set = parent & p.mask
		case on:
			set = p.on
		case onlyLines:
			set = preservesLines
		case toUpper:
			set = upperCase
		case toLower:
			set = lowerCase
		case toCapitalized:
			set = capitalized
		default:
		}
		own = own&^p.mask | set
	}
	return own
}

// displayOf returns the display of node i for a child that inherits it. Each of many children
// may ask, so the cost must stay constant: a display that is itself inherited, or that stands
// among very many attributes, is passed over.
func (c *collector) displayOf(i uint32) keyword {
	n := &c.nodes[i]
	if n.Kind != store.Element {
		return displayBlock
	}
	if n.Content.Len() <= fewAttributes {
		if _, style := c.commonAttributes(i); style != nil {
			if display := c.declaredBy(i, style.Value)[displayProperty]; display >= displayNone {
				return display
			}
		}
	}
	switch s := c.styleOf(n); {
	case s.part != noPart:
		return [...]keyword{section: displaySection, row: displayRow, cell: displayCell, caption: displayCaption, column: displayColumn}[s.part]
	case s.holds == tableParts:
		return displayTable
	case s.level == atomic:
		return displayInlineBlock
	case s.level < atomic:
		return displayInline
	}
	return displayBlock
}

// displayBoxes has the box for each value of display.
var displayBoxes = [...]box{
	displayContents:    {level: inline},
	displayInline:      {level: inline},
	displayRuby:        {level: inline, context: context{flags: inlinifies}},
	displayInlineBlock: {level: atomic},
	displayInlineFlex:  {level: atomic, context: context{holds: items}},
	displayInlineTable: {level: atomic, context: context{holds: tableParts}},
	displayBlock:       {level: block, breaks: 1},
	displayFlex:        {level: block, breaks: 1, context: context{holds: items}},
	displayTable:       {level: block, breaks: 1, context: context{holds: tableParts}},
	displayCaption:     {level: block, breaks: 1, part: caption},
	displaySection:     {level: block, part: section, context: context{holds: tableParts}},
	displayRow:         {level: block, part: row, context: context{holds: tableParts}},
	displayCell:        {level: block, part: cell},
	displayColumn:      {level: block, part: column, context: context{holds: nothing}},
}

func (b *box) setDisplay(display keyword, s *style, in context) {
	want := &displayBoxes[display]
	b.level, b.breaks, b.part, b.flags = want.level, want.breaks, want.part, b.flags&^(s.sets&inlinifies)|want.flags
	// A picture or a control has a layout of its own inside, so only its outside changes.
	hasOwnLayout := s.level == atomic || b.holds >= graphics || b.holds == fieldset
	switch {
	case display == displayContents:
		b.breaks, b.part = 0, transparent
		if in.holds == items || in.holds == tableParts {
			b.holds = in.holds
		} else if b.holds == tableParts {
			b.holds = flow
		}
		return
	case hasOwnLayout && (want.level == inline || want.part != noPart):
		b.level, b.breaks, b.part = atomic, 0, noPart
	case s.level == quotation && want.level == inline:
		b.level = quotation
	}
	if b.holds == flow && (!hasOwnLayout || want.holds == items) || b.holds == tableParts {
		b.holds = want.holds
	}
	if s.breaks == 2 && b.part != row && b.part != cell { // A p has its blank lines with any other display.
		b.breaks = 2
	}
}

// blockify makes b a block, as a float or the child of a flex container is.
func (b *box) blockify() {
	if b.part != noPart && b.part != cell && b.part != caption && b.holds <= nothing {
		b.holds = flow
	}
	b.level, b.breaks, b.part = block, max(b.breaks, 1), noPart
}
