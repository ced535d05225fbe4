package layout

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// A style is what the default style sheet says about a name.
type style struct {
	Level  Level
	Breaks uint8
	Part   Part
	Holds  Holds
	sets   Flags
	clears Flags
	rule   rule
}

// A rule names the special case in rules.go for an element whose box also depends on its
// attributes or its place.
type rule uint8

const (
	noRule rule = iota
	asAligned
	asAudio
	asCanvas
	asCell
	asDetails
	asDialog
	asEmbed
	asForm
	asInput
	asLegend
	asMarquee
	asNobr
	asNoscript
	asSelect
	asSummary

	asForeignObject
	asLink
	asRoot
	asSpan
	asTextPath

	asIdentifier
)

func inlineOrBlock(id tag.ID) style {
	if id.IsBlock() {
		return style{Level: Block, Breaks: 1}
	}
	return style{Level: Inline}
}

// https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements
var htmlSheet = newSheet(inlineOrBlock, map[string]style{
	"area base basefont datalist head link meta noembed noframes param rp script style template title": {Level: None},

	"p":                         {Level: Block, Breaks: 2},
	"listing plaintext pre xmp": {Level: Block, Breaks: 1, sets: Preserves, clears: PreservesLines},
	"form":                      {Level: Block, Breaks: 1, rule: asForm},
	"details":                   {Level: Block, Breaks: 1, Holds: ClosedDetails, rule: asDetails},
	"summary":                   {Level: Block, Breaks: 1, rule: asSummary},
	"fieldset":                  {Level: Block, Breaks: 1, Holds: Fieldset},
	"legend":                    {Level: Block, Breaks: 1, rule: asLegend},
	"option":                    {Level: Block, Breaks: 1, Holds: Label},
	"frame frameset":            {Level: Block, Breaks: 1, Holds: Nothing},
	"dialog":                    {Level: OutOfFlow, Breaks: 1, rule: asDialog},

	"table":             {Level: Block, Breaks: 1, Holds: TableParts, rule: asAligned},
	"tbody tfoot thead": {Level: Block, Part: Section, Holds: TableParts},
	"caption":           {Level: Block, Breaks: 1, Part: Caption},
	"col colgroup":      {Level: Block, Part: Column, Holds: Nothing},
	"tr":                {Level: Block, Part: Row, Holds: TableParts},
	"td th":             {Level: Block, Part: Cell, rule: asCell},

	"br":       {Level: LineBreak},
	"wbr":      {Level: WordBreak},
	"q":        {Level: Quotation},
	"nobr":     {Level: Inline, rule: asNobr},
	"noscript": {Level: Inline, rule: asNoscript},
	"ruby":     {Level: Inline, sets: inlinifies},

	"button":                        {Level: Atomic, clears: transformFlags},
	"marquee":                       {Level: Atomic, rule: asMarquee},
	"select":                        {Level: Atomic, Holds: DropDown, rule: asSelect},
	"meter progress textarea video": {Level: Atomic, Holds: Nothing},
	"iframe img object":             {Level: Atomic, Holds: Nothing, rule: asAligned},
	"audio":                         {Level: Atomic, Holds: Nothing, rule: asAudio},
	"canvas":                        {Level: Atomic, Holds: Nothing, rule: asCanvas},
	"embed":                         {Level: Atomic, Holds: Nothing, rule: asEmbed},
	"input":                         {Level: Atomic, Holds: Nothing, rule: asInput},
})

// Shapes and the like hold no text, and so need no box.
var svgSheet = newSheet(func(tag.ID) style { return style{Level: None} }, map[string]style{
	"svg":    {Level: Block, Holds: Graphics, rule: asRoot},
	"g":      {Level: Block, Holds: Graphics},
	"a":      {Level: Block, Holds: Graphics, rule: asLink},
	"switch": {Level: Block, Holds: FirstGraphic},

	"clipPath defs marker mask pattern symbol": {Level: Block, Holds: Graphics, sets: unpainted},

	"foreignObject": {Level: Block, Breaks: 1, rule: asForeignObject},
	"text":          {Level: Block, Breaks: 1, Holds: SVGText},
	"tspan":         {Level: Inline, Holds: SVGText, rule: asSpan},
	"textPath":      {Level: Inline, Holds: SVGText, rule: asTextPath},
})

// https://w3c.github.io/mathml-core/#user-agent-stylesheet
var mathSheet = newSheet(func(tag.ID) style { return style{Level: Block, Breaks: 1, Holds: Formula} }, map[string]style{
	"math":              {Level: Block, Breaks: 1, Holds: Formula, rule: asRoot},
	"maction semantics": {Level: Block, Breaks: 1, Holds: FirstFormula},
	"mphantom":          {Level: Block, Holds: Skipped},
	"mi":                {Level: Block, Breaks: 1, Holds: Token, rule: asIdentifier},
	"mn mo ms mtext":    {Level: Block, Breaks: 1, Holds: Token},
	"mtable":            {Level: Block, Breaks: 1, Holds: Formula},
	"mtr":               {Level: Block, Part: Row, Holds: Formula},
	"mtd":               {Level: Block, Part: Cell},
})

var sheets = [...]*sheet{tag.InHTML: htmlSheet, tag.InSVG: svgSheet, tag.InMath: mathSheet}

// A sheet holds the styles of one namespace.
type sheet struct {
	byID   [256]style
	byName map[string]*style // for the names that have no ID
}

// newSheet takes styles by lists of names, and the style of any other name.
func newSheet(other func(tag.ID) style, styles map[string]style) *sheet {
	s := &sheet{byName: map[string]*style{}}
	for id := range s.byID {
		s.byID[id] = other(tag.ID(id))
	}
	for names, style := range styles {
		for name := range strings.FieldsSeq(names) {
			if id := tag.Exact(name); id != tag.Unknown {
				s.byID[id] = style
			} else {
				s.byName[name] = &style
			}
		}
	}
	return s
}
