package layout

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// How a style attribute changes the box that the default style sheet gives an element.

// restyle applies the declared values to b, the box of element i. s is the element's style.
func (w *Walker) restyle(b *Box, i uint32, s *style, in Context, values declared) {
	n := &w.Nodes[i]
	b.Flags = inheritedFlags(b.Flags, in.Flags, values)
	display := values[displayProperty]
	switch display {
	case inherit:
		display = w.displayOf(n.Parent)
	case initial, unset:
		display = displayInline
	default:
	}
	// Inside SVG and MathML, and for a line break, any display but none changes nothing.
	isInsideForeign := n.Namespace != tag.InHTML && (s.rule != asRoot || b.Level != Atomic && in.Holds > TableParts)
	switch {
	case display == displayNone, display == displayContents && (s.Holds >= Nothing || b.Level == LineBreak || b.Level == WordBreak || s.rule == asRoot):
		*b = Box{}
		return
	case isInsideForeign || b.Level == LineBreak || b.Level == WordBreak:
		return
	}

	// An element that the default sheet takes out of the flow stays so, unless that very
	// property is declared: float for the attribute align, and position for a dialog.
	wasFloating, wasPositioned := b.Level == OutOfFlow && s.rule != asDialog && s.rule != asSummary && s.rule != asLegend, s.rule == asDialog
	isOutOfFlow := values.isOn(floatProperty, wasFloating) && in.Holds != Items || values.isOn(positionProperty, wasPositioned)
	isSummaryOrLegend := b.Level == OutOfFlow && !wasFloating && !wasPositioned
	if wasFloating || wasPositioned {
		b.Level, b.Breaks = max(s.Level, Atomic), s.Breaks
		if wasPositioned {
			b.Level = Block
		}
	}
	if display != undeclared {
		b.setDisplay(display, s, in)
	}
	if (isOutOfFlow || isSummaryOrLegend) && display != displayContents {
		b.blockify()
		b.Level = OutOfFlow
	}
}

// isOn takes a property that is not inherited, and its value without a declaration.
func (d *declared) isOn(p property, byDefault bool) bool {
	return d[p] == on || d[p] == undeclared && byDefault
}

// inheritedFlags applies the inherited properties to an element's flags.
func inheritedFlags(own, parent Flags, values declared) Flags {
	for _, p := range [...]struct {
		value    keyword
		mask, on Flags
	}{
		{values[visibilityProperty], Invisible, Invisible},
		{values[whiteSpaceProperty], WhiteSpaceFlags, Preserves},
		{values[transformProperty], transformFlags, 0},
	} {
		var set Flags
		switch p.value {
		case undeclared:
			continue
		case inherit, unset:
			set = parent & p.mask
		case on:
			set = p.on
		case onlyLines:
			set = PreservesLines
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
func (w *Walker) displayOf(i uint32) keyword {
	n := &w.Nodes[i]
	if n.Kind != store.Element {
		return displayBlock
	}
	if n.Content.Len() <= fewAttributes {
		if _, style := w.commonAttributes(i); style != nil {
			if display := w.declaredBy(i, style.Value)[displayProperty]; display >= displayNone {
				return display
			}
		}
	}
	switch s := w.styleOf(n); {
	case s.Part != NoPart:
		return [...]keyword{Section: displaySection, Row: displayRow, Cell: displayCell, Caption: displayCaption, Column: displayColumn}[s.Part]
	case s.Holds == TableParts:
		return displayTable
	case s.Level == Atomic:
		return displayInlineBlock
	case s.Level < Atomic:
		return displayInline
	}
	return displayBlock
}

// displayBoxes has the box for each value of display.
var displayBoxes = [...]Box{
	displayContents:    {Level: Inline},
	displayInline:      {Level: Inline},
	displayRuby:        {Level: Inline, Context: Context{Flags: inlinifies}},
	displayInlineBlock: {Level: Atomic},
	displayInlineFlex:  {Level: Atomic, Context: Context{Holds: Items}},
	displayInlineTable: {Level: Atomic, Context: Context{Holds: TableParts}},
	displayBlock:       {Level: Block, Breaks: 1},
	displayFlex:        {Level: Block, Breaks: 1, Context: Context{Holds: Items}},
	displayTable:       {Level: Block, Breaks: 1, Context: Context{Holds: TableParts}},
	displayCaption:     {Level: Block, Breaks: 1, Part: Caption},
	displaySection:     {Level: Block, Part: Section, Context: Context{Holds: TableParts}},
	displayRow:         {Level: Block, Part: Row, Context: Context{Holds: TableParts}},
	displayCell:        {Level: Block, Part: Cell},
	displayColumn:      {Level: Block, Part: Column, Context: Context{Holds: Nothing}},
}

func (b *Box) setDisplay(display keyword, s *style, in Context) {
	want := &displayBoxes[display]
	b.Level, b.Breaks, b.Part, b.Flags = want.Level, want.Breaks, want.Part, b.Flags&^(s.sets&inlinifies)|want.Flags
	// A picture or a control has a layout of its own inside, so only its outside changes.
	hasOwnLayout := s.Level == Atomic || b.Holds >= Graphics || b.Holds == Fieldset
	switch {
	case display == displayContents:
		b.Breaks, b.Part = 0, Transparent
		if in.Holds == Items || in.Holds == TableParts {
			b.Holds = in.Holds
		} else if b.Holds == TableParts {
			b.Holds = Flow
		}
		return
	case hasOwnLayout && (want.Level == Inline || want.Part != NoPart):
		b.Level, b.Breaks, b.Part = Atomic, 0, NoPart
	case s.Level == Quotation && want.Level == Inline:
		b.Level = Quotation
	}
	if b.Holds == Flow && (!hasOwnLayout || want.Holds == Items) || b.Holds == TableParts {
		b.Holds = want.Holds
	}
	if s.Breaks == 2 && b.Part != Row && b.Part != Cell { // A p has its blank lines with any other display.
		b.Breaks = 2
	}
}

// blockify makes b a block, as a float or the child of a flex container is.
func (b *Box) blockify() {
	if b.Part != NoPart && b.Part != Cell && b.Part != Caption && b.Holds <= Nothing {
		b.Holds = Flow
	}
	b.Level, b.Breaks, b.Part = Block, max(b.Breaks, 1), NoPart
}
