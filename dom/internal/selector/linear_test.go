package selector_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom/internal/selector"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/store"
)

// The shapes make walks long. Each has about n nodes, or n times 64 bytes.
var shapes = map[string]func(n int) string{
	"wide":      func(n int) string { return strings.Repeat("<div>", 100) + strings.Repeat("<p>a</p>", n/2) },
	"deep":      func(n int) string { return strings.Repeat("<div class=a>a", n/2) + "<p>" },
	"comb":      func(n int) string { return strings.Repeat("<div><p></p>", n/3) + strings.Repeat("</div><p></p>", n/3) },
	"two kinds": func(n int) string { return strings.Repeat("<p><b></b><b></b></p><div><b></b></div>", n/5) },
	"comments": func(n int) string {
		return "<p></p>" + strings.Repeat("<!---->", n/3) + "<div>" + strings.Repeat("<!---->", n/3) + strings.Repeat("<p>", n/3)
	},
	"long class": func(n int) string {
		return `<div class="` + strings.Repeat("x ", 16*n) + `">` + strings.Repeat("<p>", n/2)
	},
	"names": func(n int) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, "<x-%d></x-%[1]d>", i%(n/2))
		}
		return b.String()
	},
	"form": func(n int) string {
		return "<form lang=en>" + strings.Repeat("<fieldset disabled><input type=radio name=a>", n/3) + "<select>" + strings.Repeat("<option>", n/3)
	},
}

var hardSelectors = []string{
	`p:nth-last-of-type(3)`, `i ~ p`, `p:has(~ i)`, `i div div div div p`, `div:has(div:has(div:has(i)))`,
	`:nth-child(2n+1)`, `:nth-last-child(odd)`, `:nth-of-type(3n)`, `:only-of-type`, `:nth-last-child(2n of p, .a)`,
	`:nth-child(odd of :nth-last-child(odd of :nth-child(odd)))`, `i ~ * ~ * ~ *`, `i + * > *`, `:empty > *`, `.z > *`, `.z *`,
	`:has(+ i)`, `:has(> i) *`, `:has(~ * i)`, `:has(:is(i *))`, `:not(:has(:not(i *) i)) ~ *`, `:haschild(i ~ *)`,
	`:contains(z)`, `:containsOwn(z) > *`, `:matches(z)`, `:matches(^(aa)*z$)`, `:matchesOwn(z) *`,
	`:lang(de)`, `:checked, :default, :indeterminate, :disabled, :read-write`, `i`, `div.z`,
}

var scopedSelectors = []string{`:scope i *`, `:scope i ~ *`, `:is(:scope, i) > i ~ *`, `:has(:scope, i)`}

func queryAllWork(p *selector.Program, tree *store.Tree, from uint32) int64 {
	var s selector.Query
	s.Start(p, tree, from)
	drain(&s)
	return s.Work()
}

func queryWork(p *selector.Program, tree *store.Tree, from uint32) int64 {
	var s selector.Query
	s.Start(p, tree, from)
	s.Next()
	return s.Work()
}

// checkGrowth fails if the steps for each node rise with the size of the tree, and
// are more than the free ones. Quadratic work would make them four times as many.
func checkGrowth(t *testing.T, sources []string, free float64, work func(*selector.Program, *store.Tree) int64) {
	t.Helper()
	size := 3000
	if !effort.Exhaustive() {
		size, sources = 1500, sources[:min(len(sources), 4)]
	}
	for name, shape := range shapes {
		small, large := mustParse(t, shape(size), ""), mustParse(t, shape(4*size), "")
		for _, source := range sources {
			perNode := func(tree *store.Tree) float64 {
				return float64(work(selector.New(mustCompile(t, source)), tree)) / float64(len(tree.Nodes))
			}
			if before, after := perNode(small), perNode(large); after > free && after > 1.5*before {
				t.Errorf("%s on %s: the steps for each node rise from %.0f to %.0f", source, name, before, after)
			}
		}
	}
}

func TestAQueryIsLinear(t *testing.T) {
	checkGrowth(t, append(scopedSelectors, hardSelectors...), 50, func(p *selector.Program, tree *store.Tree) int64 {
		return queryAllWork(p, tree, 0)
	})
}

// freePerCall is a little more than the steps that are free for each call.
const freePerCall = 150

func onEveryNode(work func(*selector.Program, *store.Tree, uint32) int64) func(*selector.Program, *store.Tree) int64 {
	return func(p *selector.Program, tree *store.Tree) (total int64) {
		for i := range uint32(len(tree.Nodes)) {
			total += work(p, tree, i)
		}
		return total
	}
}

func TestALoopOfMatchesIsLinear(t *testing.T) {
	checkGrowth(t, hardSelectors, freePerCall, onEveryNode((*selector.Program).MatchesWork))
}

func TestALoopOfClosestIsLinear(t *testing.T) {
	checkGrowth(t, hardSelectors, freePerCall, onEveryNode((*selector.Program).ClosestWork))
}

func TestALoopOfQueriesIsLinear(t *testing.T) {
	checkGrowth(t, append([]string{`:scope > i`, `:scope > * > i`}, hardSelectors...), freePerCall, onEveryNode(queryWork))
}

func TestQueryStopsAtTheFirstMatch(t *testing.T) {
	tree := mustParse(t, strings.Repeat("<div><p class=a>text</p></div>", 5000), "")
	for _, source := range []string{`p`, `.a`, `div > p`, `div:has(p)`, `div:nth-child(2)`, `p:contains(text)`} {
		if work := queryWork(selector.New(mustCompile(t, source)), tree, 0); work == 0 || work > 30 {
			t.Errorf("%s takes %d steps", source, work)
		}
	}
}

// BenchmarkHard runs the hard selectors on 20,000 siblings 100 deep, and on a tree 20,000 deep.
func BenchmarkHard(b *testing.B) {
	for _, shape := range []string{"wide", "deep"} {
		tree := mustParse(b, shapes[shape](40_000), "")
		for _, source := range hardSelectors {
			b.Run("shape="+shape+"/selector="+source, func(b *testing.B) {
				for b.Loop() {
					// A new program finds no tables in the tree.
					queryAllWork(selector.New(mustCompile(b, source)), tree, 0)
				}
			})
		}
	}
}
