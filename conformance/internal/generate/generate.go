// Package generate writes seeded random markup.
package generate

import (
	"math/rand/v2"
	"strings"
)

// Contexts has one context of each kind; "" is a whole document.
var Contexts = []string{
	"", "div", "p", "ul", "form", "select", "template", "html", "head", "body",
	"table", "caption", "colgroup", "tbody", "tr", "td", "textarea", "script",
	"svg svg", "svg foreignObject", "math math", "math mi",
}

// Classes has one tag for each set of rules.
var Classes = strings.Fields(`
	x-y span div address blockquote p h1 pre ul li dd a b nobr br hr input param image button form
	select option optgroup ruby rb rt object textarea iframe xmp noscript script title meta template
	table caption colgroup col tbody tr td th html head body svg math desc mi annotation-xml mglyph frameset`)

// A Generator writes random markup.
type Generator struct {
	*rand.Rand
	out []string // tokens
}

// New returns a Generator whose output the two numbers decide.
func New(seed, stream uint64) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(seed, stream))}
}

// A Style is one way to write an input. It returns the context, "" for a document.
type Style func(*Generator) (context string)

// The styles.
var (
	WellFormed Style = (*Generator).wellFormed
	Broken     Style = (*Generator).broken
	Soup       Style = (*Generator).soup
	Tangle     Style = (*Generator).tangle
)

// Next returns an input in the given style.
func (g *Generator) Next(style Style) (markup, context string) {
	g.out = g.out[:0]
	context = style(g)
	return strings.Join(g.out, ""), context
}

func (g *Generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *Generator) text() string {
	return g.pick("x", " ", "\n  ", "\r\n", "\r", "a < b", "&amp;", "&notit;", "&#x1F600;", "&#32;", "&nGt;", "R&D", `"é"`, "\xff", "\x00", " \x00\n",
		"a run of text that is long enough to reach well past the end of one block of the bitmap")
}

func (g *Generator) startTag(name string) string {
	if g.IntN(10) == 0 {
		name = strings.ToUpper(name)
	}
	for range g.IntN(3) * g.IntN(3) {
		name += g.pick(" ", " ", " ", "\n   ", "\t") +
			g.pick("id", "class", "href", "ID", "data-a", "data-b", "aria-describedby", "viewbox", "viewBox", "xlink:href", "type", "encoding", "color", "\x00")
		value := g.pick("", "1", "hidden", "text/html", "?a&copy=1&amp;b", "&lt", "/", "\x00")
		name += g.pick(`="`+value+`"`, `="`+value+`"`, `="<`+value+"\r\n>"+`"`, ` = '`+value+`'`, "=x"+value, "")
	}
	return "<" + name + g.pick(">", ">", ">", " >")
}

// grammar lists what may stand inside an element. '#' is text, and a name that
// is no key holds nothing.
var grammar = func() map[string][]string {
	const phrasing = "# # # b i em span my-el br img input select svg math ruby script textarea template object"
	const flow = phrasing + " a button div blockquote p p h2 pre ul dl table form hr noscript iframe"
	rules := map[string][]string{}
	for parents, children := range map[string]string{
		"body div blockquote li dd td th caption form template foreignObject noscript": flow,
		"p h2 pre a button b i em span my-el dt mi object":                             phrasing,
		"script style title textarea iframe option rt text":                            "#",

		"head": "meta link title style script template", "ul": "li", "dl": "dt dd", "ruby": "# rt",
		"table": "caption colgroup thead tbody", "colgroup": "col", "thead tbody": "tr", "tr": "td th",
		"select": "option optgroup", "optgroup": "option",
		"svg g": "g path text title clipPath foreignObject", "path clipPath": "text", "math mrow": "mi mrow",
	} {
		for parent := range strings.FieldsSeq(parents) {
			rules[parent] = strings.Fields(children)
		}
	}
	return rules
}()

func (g *Generator) content(parent string, depth int) {
	for range g.IntN(min(depth, 4) + 1) {
		switch child := g.pick(grammar[parent]...); {
		case child == "#":
			g.out = append(g.out, g.text())
		case g.IntN(12) == 0:
			g.out = append(g.out, g.pick("<!--"+g.text()+"-->", "\n"))
		default:
			g.element(child, depth-1)
		}
	}
}

func (g *Generator) element(name string, depth int) {
	g.out = append(g.out, g.startTag(name))
	if grammar[name] != nil {
		g.content(name, depth)
		g.out = append(g.out, "</"+name+">")
	}
}

// wellFormed writes a document or a fragment, and returns its context.
func (g *Generator) wellFormed() string {
	if context := g.pick("", "", "div", "div", "ul", "table", "tbody", "tr", "td", "select", "template", "svg g"); context != "" {
		g.content(strings.TrimPrefix(context, "svg "), 6)
		return context
	}
	g.out = append(g.out, g.pick("", "<!DOCTYPE html>\n"), g.startTag("html"))
	g.element("head", 3)
	g.out = append(g.out, "\n")
	g.element("body", 6)
	g.out = append(g.out, "\n", "</html>", "\n")
	return ""
}

func (g *Generator) anyToken(names []string) string {
	switch g.IntN(8) {
	case 0:
		return g.text()
	case 1:
		return g.pick(" ", "<!--c-->", "<!doctype html>", "<![CDATA[ ]]>", "<g/>", "</>", "<?x?>")
	case 2, 3, 4:
		return "</" + g.pick(names...) + ">"
	}
	return g.startTag(g.pick(names...))
}

// broken is wellFormed with a few tokens dropped, repeated, cut, swapped or added.
func (g *Generator) broken() string {
	context := g.wellFormed()
	for n := 1 + g.IntN(4); n > 0 && len(g.out) > 0; n-- {
		token, other := &g.out[g.IntN(len(g.out))], &g.out[g.IntN(len(g.out))]
		switch g.IntN(5) {
		case 0:
			*token = ""
		case 1:
			*token += *other
		case 2:
			*token = (*token)[:g.IntN(len(*token)+1)]
		case 3:
			*token, *other = *other, *token
		default:
			*token += g.anyToken(Classes)
		}
	}
	return context
}

// soup writes tokens over a few tags in no order, and returns a context.
func (g *Generator) soup() string {
	names := make([]string, 2+g.IntN(7))
	for i := range names {
		names[i] = g.pick(Classes...)
	}
	for range g.IntN(30) {
		g.out = append(g.out, g.anyToken(names))
	}
	return g.pick("", "div", g.pick(Contexts...))
}

// tangle writes long runs of the tags that move nodes, and returns a context.
func (g *Generator) tangle() string {
	names := []string{g.pick("a", "b", "nobr"), g.pick("i", "font"), g.pick("div", "p", "li", "pre", "form")}
	for range g.IntN(7) {
		names = append(names, g.pick("a", "u", "s", "em", "span", "div", "table", "table", "tr", "td", "template", "object", g.pick(Classes...)))
	}
	if g.IntN(3) == 0 {
		names = append(names, "svg", "desc", "table", g.pick("html", "template", "tr", "tbody", "td", "colgroup", "caption", "option"))
	}
	for range 5 + g.IntN(60) {
		switch n := g.IntN(10); {
		case n < 4:
			g.out = append(g.out, "<"+g.pick(names...)+">")
		case n < 6:
			g.out = append(g.out, "</"+g.pick(names...)+">")
		default:
			g.out = append(g.out, g.anyToken(names))
		}
	}
	return g.pick("", "", "div", "head", g.pick(Contexts...))
}
