// Package randsel makes seeded random selectors, and pages on which they often match.
package randsel

import (
	"math/rand/v2"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
)

// A Dialect is the syntax that a generator keeps to.
type Dialect uint8

// The dialects.
const (
	Browser  Dialect = 1 << iota // what Chromium takes
	Cascadia                     // what cascadia takes and no browser answers differently
	Both     = Browser | Cascadia
)

// A Generator makes pages and selectors.
type Generator struct {
	*rand.Rand
	dialect  Dialect
	elements []dom.Node
	inHas    bool
}

// New returns a generator whose output depends only on its arguments.
func New(seed uint64, dialect Dialect) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(seed, uint64(dialect))), dialect: dialect}
}

// Study makes selectors take their names and values from the elements below root,
// of which there must be one.
func (g *Generator) Study(root dom.Node) {
	g.elements = g.elements[:0]
	for n := range root.Descendants() {
		if n.Name() != "" {
			g.elements = append(g.elements, n)
		}
	}
}

func (g *Generator) speaks(d Dialect) bool { return g.dialect&d != 0 }

func (g *Generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *Generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// word picks one of the words of a list.
func (g *Generator) word(list string) string { return g.pick(strings.Fields(list)...) }
