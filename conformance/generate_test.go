package conformance_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
)

var (
	seed    = flag.Uint64("seed", 1, "seed of the generated markup")
	samples = flag.Int("samples", 20000, "how many inputs each generator makes")
)

// A generator writes random markup.
type generator struct {
	*rand.Rand
	out []string // tokens
}

func newGenerator(stream uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(*seed, stream))}
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// take returns what has been written, and starts afresh.
func (g *generator) take() string {
	markup := strings.Join(g.out, "")
	g.out = g.out[:0]
	return markup
}

func (g *generator) text() string {
	return g.pick("x", " ", "\n  ", "\r\n", "\r", "a < b", "&amp;", "&notit;", "&#x1F600;", "&#32;", "&nGt;", "R&D", `"é"`, "\xff", "\x00", " \x00\n",
		"a run of text that is long enough to reach well past the end of one block of the bitmap")
}

func (g *generator) startTag(name string) string {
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
	const flow = phrasing + " a button div p p h2 pre ul dl table form hr noscript iframe"
	rules := map[string][]string{}
	for parents, children := range map[string]string{
		"body div li dd td th caption form template foreignObject noscript": flow,
		"p h2 pre a button b i em span my-el dt mi object":                  phrasing,
		"script style title textarea iframe option rt text":                 "#",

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

func (g *generator) content(parent string, depth int) {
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

func (g *generator) element(name string, depth int) {
	g.out = append(g.out, g.startTag(name))
	if grammar[name] != nil {
		g.content(name, depth)
		g.out = append(g.out, "</"+name+">")
	}
}

// wellFormed writes a document or a fragment, and returns its context.
func (g *generator) wellFormed() string {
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

func (g *generator) anyToken(names []string) string {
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

// damage drops, repeats, cuts, swaps or adds a few tokens.
func (g *generator) damage() {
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
			*token += g.anyToken(classes)
		}
	}
}

// soup writes tokens over a few tags in no order, and returns a context.
func (g *generator) soup() string {
	names := make([]string, 2+g.IntN(7))
	for i := range names {
		names[i] = g.pick(classes...)
	}
	for range g.IntN(30) {
		g.out = append(g.out, g.anyToken(names))
	}
	return g.pick("", "div", g.pick(contexts...))
}

// tangle writes long runs of the tags that move nodes, and returns a context.
func (g *generator) tangle() string {
	names := []string{g.pick("a", "b", "nobr"), g.pick("i", "font"), g.pick("div", "p", "li", "pre", "form")}
	for range g.IntN(7) {
		names = append(names, g.pick("a", "u", "s", "em", "span", "div", "table", "table", "tr", "td", "template", "object", g.pick(classes...)))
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
	return g.pick("", "", "div", "head", g.pick(contexts...))
}

func testGenerator(t *testing.T, stream uint64, percent float64, write func(*generator) (context string)) {
	t.Parallel()
	c, g := tally{t: t}, newGenerator(stream)
	for range scaled(*samples) {
		context := write(g)
		c.check(conformance.Input{HTML: g.take(), Context: context, DisableScripting: g.IntN(2) == 0})
	}
	c.require(percent)
}

func TestGeneratedWellFormed(t *testing.T) { testGenerator(t, 1, 99, (*generator).wellFormed) }

func TestGeneratedSoup(t *testing.T) { testGenerator(t, 2, 95, (*generator).soup) }

func TestGeneratedTangle(t *testing.T) { testGenerator(t, 5, 95, (*generator).tangle) }

func TestGeneratedBroken(t *testing.T) {
	testGenerator(t, 3, 99, func(g *generator) string {
		defer g.damage()
		return g.wellFormed()
	})
}
