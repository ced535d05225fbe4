package dom_test

import (
	"math/rand/v2"
	"strings"
)

// A textGenerator writes fragments in which white space meets every kind of box.
type textGenerator struct {
	*rand.Rand
	styles string // if there are any, a third of the elements get one or two of these declarations
}

// one picks from a list that is parted by '|'.
func (g textGenerator) one(list string) string {
	choices := strings.Split(list, "|")
	return choices[g.IntN(len(choices))]
}

func (g textGenerator) some(most int, item func() string) (markup string) {
	for range g.IntN(most + 1) {
		markup += item()
	}
	return markup
}

// element takes start tags without their brackets.
func (g textGenerator) element(tags, content string) string {
	start := g.one(tags)
	name, _, _ := strings.Cut(start, " ")
	if g.IntN(16) == 0 && name != "legend" && name != "option" {
		start += g.one(" hidden| hidden=until-found")
	}
	if g.styles != "" && g.IntN(3) == 0 {
		start += ` style="` + g.one(g.styles) + g.one("|;"+g.one(g.styles)) + `"`
	}
	return "<" + start + ">" + content + "</" + name + ">"
}

func (g textGenerator) text() string {
	return g.one("a|b c| d|e | f | |\n|g\n  h|\ti\n|&nbsp;|<!---->|one two three  four five\n")
}

func (g textGenerator) flow(depth int) string {
	return g.some(3, func() string { return g.node(depth) })
}

func (g textGenerator) node(depth int) string {
	if depth == 0 || g.IntN(3) == 0 {
		return g.text()
	}
	inner := func() string { return g.flow(depth - 1) }
	switch g.IntN(16) {
	case 0, 1, 2:
		return g.element("span|b|my-el|label|q|nobr|slot|noscript", inner())
	case 3, 4, 5:
		return g.element("div|div popover|p|h2|li|pre|listing|blockquote|center|dd|form|legend|summary", inner())
	case 6, 7:
		return "<" + g.one("br|br|hr|wbr|img|img align=left|img hidden|input|input type=hidden|embed|embed type=x|link|source") + ">"
	case 8:
		return g.element("button|marquee|dialog|dialog open|video|audio|audio controls|meter|datalist|template", inner())
	case 9:
		return g.element("textarea|script|title|xmp|iframe|noembed|option|canvas", g.text())
	case 10:
		return g.table(inner)
	case 11:
		return g.element("details|details open|fieldset", g.some(3, func() string {
			return g.element("summary|legend|span", inner()) + g.one("a| b|c |\nd\n")
		}))
	case 12:
		option := func() string { return g.element("option|option|option hidden", g.some(2, g.text)) }
		return g.element("select|select multiple|select size=3", g.some(2, option)+g.text()+"<optgroup>"+g.some(2, option))
	case 13:
		return g.element("ruby", g.element("rt|rp|rb|span", g.phrase())+g.phrase())
	case 14:
		return g.element("svg", g.svg(2, inner))
	}
	return g.element("math|math display=block", g.math(2))
}

// phrase is the content of a ruby or of MathML text.
func (g textGenerator) phrase() string {
	return g.some(3, func() string {
		return g.one("a|b c| d|e | |<b> f </b>|<img>|<div> g </div>")
	})
}

func (g textGenerator) table(inner func() string) string {
	cell := func() string { return g.element("td|th|td nowrap", inner()) + g.one("| ") }
	row := func() string { return g.element("tr", g.some(3, cell)) + g.one("|\n|<form></form>") }
	return g.element("table|table|table align=right", g.some(3, func() string {
		if g.IntN(5) == 0 {
			return g.element("caption", inner()) + g.one("|<col>")
		}
		return g.element("tbody|thead|tfoot", g.some(2, row))
	}))
}

func (g textGenerator) svg(depth int, inner func() string) string {
	span := func() string { return g.text() + g.element("tspan|a|textPath|title", g.text()) }
	return g.some(2, func() string {
		switch g.IntN(2 + depth) {
		case 0:
			return g.element("text|text xml:space=preserve|text display=none|tspan", g.some(2, span))
		case 1:
			return g.element("foreignObject|desc", inner())
		}
		return g.text() + g.element("g|a|svg|defs|switch|symbol|clipPath|rect|other", g.svg(depth-1, inner))
	})
}

func (g textGenerator) math(depth int) string {
	return g.some(2, func() string {
		switch g.IntN(3 + depth) {
		case 0:
			return g.element("mi|mi|mi mathvariant=normal|mo|mn|annotation", g.one("x|h|Q|sin| y |α|Ω|∂|ϖ|1|"))
		case 1:
			return g.element("mtext", g.phrase())
		case 2:
			cell := func() string { return g.element("mtd", g.element("mn", g.text())) }
			return g.element("mtable", g.some(2, func() string { return g.element("mtr", g.some(2, cell)) }))
		}
		return g.text() + g.element("mrow|mfrac|msqrt|semantics|maction|mphantom", g.math(depth-1))
	})
}
