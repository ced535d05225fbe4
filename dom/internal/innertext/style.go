package innertext

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// A style is what the default style sheet says about a name.
type style struct {
	level  level
	breaks uint8
	part   part
	holds  holds
	sets   flags
	clears flags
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
		return style{level: block, breaks: 1}
	}
	return style{level: inline}
}

// https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements
var htmlSheet = newSheet(inlineOrBlock, map[string]style{
	"area base basefont datalist head link meta noembed noframes param rp script style template title": {level: none},

	"p":                         {level: block, breaks: 2},
	"listing plaintext pre xmp": {level: block, breaks: 1, sets: preserves, clears: preservesLines},
	"form":                      {level: block, breaks: 1, rule: asForm},
	"details":                   {level: block, breaks: 1, holds: closedDetails, rule: asDetails},
	"summary":                   {level: block, breaks: 1, rule: asSummary},
	"fieldset":                  {level: block, breaks: 1, holds: fieldset},
	"legend":                    {level: block, breaks: 1, rule: asLegend},
	"option":                    {level: block, breaks: 1, holds: label},
	"frame frameset":            {level: block, breaks: 1, holds: nothing},
	"dialog":                    {level: outOfFlow, breaks: 1, rule: asDialog},

	"table":             {level: block, breaks: 1, holds: tableParts, rule: asAligned},
	"tbody tfoot thead": {level: block, part: section, holds: tableParts},
	"caption":           {level: block, breaks: 1, part: caption},
	"col colgroup":      {level: block, part: column, holds: nothing},
	"tr":                {level: block, part: row, holds: tableParts},
	"td th":             {level: block, part: cell, rule: asCell},

	"br":       {level: lineBreak},
	"wbr":      {level: wordBreak},
	"q":        {level: quotation},
	"nobr":     {level: inline, rule: asNobr},
	"noscript": {level: inline, rule: asNoscript},
	"ruby":     {level: inline, sets: inlinifies},

	"button":                        {level: atomic, clears: transformFlags},
	"marquee":                       {level: atomic, rule: asMarquee},
	"select":                        {level: atomic, holds: dropDown, rule: asSelect},
	"meter progress textarea video": {level: atomic, holds: nothing},
	"iframe img object":             {level: atomic, holds: nothing, rule: asAligned},
	"audio":                         {level: atomic, holds: nothing, rule: asAudio},
	"canvas":                        {level: atomic, holds: nothing, rule: asCanvas},
	"embed":                         {level: atomic, holds: nothing, rule: asEmbed},
	"input":                         {level: atomic, holds: nothing, rule: asInput},
})

// Shapes and the like hold no text, and so need no box.
var svgSheet = newSheet(func(tag.ID) style { return style{level: none} }, map[string]style{
	"svg":    {level: block, holds: graphics, rule: asRoot},
	"g":      {level: block, holds: graphics},
	"a":      {level: block, holds: graphics, rule: asLink},
	"switch": {level: block, holds: firstGraphic},

	"clipPath defs marker mask pattern symbol": {level: block, holds: graphics, sets: unpainted},

	"foreignObject": {level: block, breaks: 1, rule: asForeignObject},
	"text":          {level: block, breaks: 1, holds: svgText},
	"tspan":         {level: inline, holds: svgText, rule: asSpan},
	"textPath":      {level: inline, holds: svgText, rule: asTextPath},
})

// https://w3c.github.io/mathml-core/#user-agent-stylesheet
var mathSheet = newSheet(func(tag.ID) style { return style{level: block, breaks: 1, holds: formula} }, map[string]style{
	"math":              {level: block, breaks: 1, holds: formula, rule: asRoot},
	"maction semantics": {level: block, breaks: 1, holds: firstFormula},
	"mphantom":          {level: block, holds: skipped},
	"mi":                {level: block, breaks: 1, holds: token, rule: asIdentifier},
	"mn mo ms mtext":    {level: block, breaks: 1, holds: token},
	"mtable":            {level: block, breaks: 1, holds: formula},
	"mtr":               {level: block, part: row, holds: formula},
	"mtd":               {level: block, part: cell},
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
