package randsel

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Selector returns a valid list of selectors for the tree last studied.
func (g *Generator) Selector() string { return g.list(2, g.complex) }

func (g *Generator) list(depth int, item func(depth int) string) string {
	s := item(depth)
	for g.oneIn(5) {
		s += g.pick(",", ", ", " , ") + item(depth)
	}
	return s
}

// complex follows real relatives of a real element, or most selectors would match nothing.
func (g *Generator) complex(depth int) string {
	n := g.elements[g.IntN(len(g.elements))]
	s := g.compound(n, depth)
	for g.IntN(5) < 2 {
		combinator, step := g.pick(" ", " ", "\n", ">", " > "), dom.Node.Parent
		if g.oneIn(3) {
			combinator, step = g.pick("+", " + ", "~", " ~ "), dom.Node.PrevSibling
		}
		for next, ok := step(n); ok; next, ok = step(next) {
			if next.Type() == html.ElementNode {
				n = next
				break
			}
		}
		s = g.compound(n, depth) + combinator + s
	}
	if g.speaks(Browser) && g.oneIn(12) {
		s = ":scope" + g.pick(" ", ">", ">", ">*>", "~") + s
	}
	return s
}

func (g *Generator) compound(n dom.Node, depth int) string {
	s := ""
	if g.oneIn(2) {
		s = g.identifier(g.anyCase(n.Name()))
		if g.speaks(Browser) && g.oneIn(20) {
			s = g.word("*| *| |") + s
		}
	} else if g.oneIn(5) {
		s = "*"
	}
	for s == "" || g.oneIn(4) {
		if g.oneIn(2) {
			s += g.attribute(n)
		} else {
			s += g.pseudoClass(depth)
		}
	}
	return s
}

func (g *Generator) anyCase(s string) string {
	if !g.oneIn(8) {
		return s
	}
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' && g.oneIn(2) {
			return r - 'a' + 'A'
		}
		return r
	}, s)
}

// identifier escapes what must be, and now and then what need not.
func (g *Generator) identifier(s string) string {
	var out strings.Builder
	for i, r := range s {
		plain := r >= utf8.RuneSelf || ascii.IsLetter(byte(r)) || i > 0 && (r == '-' || ascii.IsDigit(byte(r)))
		if plain && !g.oneIn(40) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, g.pick(`\%x `, `\%06X `), r)
		}
	}
	return out.String()
}

func (g *Generator) attribute(n dom.Node) string {
	attrs := slices.Collect(n.Attrs())
	if len(attrs) == 0 {
		return g.word("[class] [id] [href] .a #x")
	}
	a := attrs[g.IntN(len(attrs))]
	words := strings.Fields(a.Val)
	if prefix := map[string]string{"class": ".", "id": "#"}[a.Key]; prefix != "" && len(words) > 0 && !g.oneIn(4) {
		return prefix + g.identifier(g.anyCase(g.pick(words...)))
	}
	name := g.identifier(g.anyCase(a.Key))
	if g.speaks(Browser) && g.oneIn(6) {
		name = g.word("*| |") + name
	}
	switch {
	case g.oneIn(4):
		return "[" + name + "]"
	case g.speaks(Cascadia) && g.oneIn(8):
		return "[" + name + "#=" + g.word(patterns) + "]"
	}
	operator, value := g.operation([]rune(a.Val), words)
	if g.speaks(Browser) || a.Key != "rel" { // cascadia lacks HTML's rule for the case of this value.
		value = g.anyCase(value)
	}
	quote := g.word(`" '`)
	if value != "" && g.oneIn(3) {
		quote = ""
	}
	return "[" + name + operator + quote + g.identifier(value) + quote + g.pick("", "", "", " i", " I ") + "]"
}

func (g *Generator) operation(value []rune, words []string) (operator, operand string) {
	if len(words) == 0 && !g.speaks(Browser) {
		return "=", string(value) // cascadia has its own rules for blank values.
	}
	cut := g.IntN(len(value) + 1)
	if !g.speaks(Browser) {
		cut = max(cut, 1)
	}
	switch g.IntN(7) {
	case 0:
		return "^=", string(value[:cut])
	case 1:
		return "$=", string(value[len(value)-cut:])
	case 2:
		return "*=", string(value[cut/2 : cut])
	case 3:
		first, _, _ := strings.Cut(string(value), "-")
		return "|=", first
	case 4:
		return "~=", g.pick(append(words, "a")...)
	case 5:
		if g.speaks(Cascadia) {
			return "!=", string(value)
		}
	}
	return "=", string(value)
}

// States are the pseudo-classes without an argument that cascadia lacks or answers in its own way.
const States = `:empty :link :any-link :enabled :disabled :checked :default :indeterminate :required :optional
	:read-only :read-write :placeholder-shown :defined :open :scope :lang(en) :lang(de) :lang(en-GB)`

const (
	structural = `:root :first-child :last-child :only-child :first-of-type :last-of-type :only-of-type :hover`
	positions  = `1 2 3 odd EVEN 2n+1 3n -n+2 n+2 -2n+5 0n+2 +n 2n-1 n-2 0 -1 4N+0`
	patterns   = `a ^a b$ ^ab?$ ^$ \ba\b a\B (?i)tea (?m)^a (?m)b$ ^(..)*$ a.*b (?s)a.+b é\d [^ab] ^[ab]+$ a{2,}|É`
)

func (g *Generator) pseudoClass(depth int) string {
	switch kind := g.IntN(12); {
	case kind < 2 && g.speaks(Browser):
		return g.word(States)
	case kind < 4:
		return ":nth-" + g.word("child last-child of-type last-of-type") + "(" + g.word(positions) + ")"
	case kind < 6 && g.speaks(Cascadia):
		own := g.pick("", "Own")
		return g.pick(":input", ":matches"+own+"("+g.word(patterns)+")", ":contains"+own+"("+g.word(`a AB "ba" "" 'tea' é aba`)+")")
	case kind < 7 || depth == 0:
		return g.word(structural)
	case kind < 9:
		return g.has(depth - 1)
	case kind < 11 && g.speaks(Browser):
		return g.pick(":is(", ":where(", ":nth-child("+g.word(positions)+" of ", ":nth-last-child("+g.word(positions)+" of ") +
			g.list(depth-1, g.complex) + ")"
	}
	return ":not(" + g.list(depth-1, g.complex) + ")"
}

func (g *Generator) has(depth int) string {
	outer := g.inHas
	defer func() { g.inHas = outer }()
	g.inHas = true
	switch {
	case outer && !g.speaks(Cascadia):
		return g.word(structural)
	case g.speaks(Cascadia) && g.oneIn(3):
		return ":haschild(" + g.list(depth, g.complex) + ")"
	case !g.speaks(Browser): // cascadia lets a combinator lead out of the element.
		return ":has(" + g.compound(g.elements[g.IntN(len(g.elements))], depth) + ")"
	}
	return ":has(" + g.list(depth, func(depth int) string { return g.pick("", "", ">", "+ ", " ~") + g.complex(depth) }) + ")"
}
