package interop_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/lab/randsel"
)

// A pair is one document in both forms, with the nodes of each in document order.
type pair struct {
	root    dom.Node
	compact []dom.Node
	linked  []*html.Node
}

func newPair(t *testing.T, markup string) pair {
	t.Helper()
	tree, err := fastpath.Document(markup)
	if err != nil {
		t.Fatal(err)
	}
	return pair{tree.Root(), slices.Collect(tree.Root().Descendants()), slices.Collect(tree.HTMLNode().Descendants())}
}

// compare checks that both libraries select the same, and returns how many.
func (p pair) compare(t *testing.T, selector, page string) int {
	t.Helper()
	theirs, err := cascadia.ParseGroup(selector)
	if err != nil {
		t.Fatalf("cascadia refuses %q: %v", selector, err)
	}
	ours, err := dom.Compile(selector)
	if err != nil {
		t.Fatalf("%q: %v", selector, err)
	}
	var want []dom.Node
	for i, n := range p.linked {
		if n.Type == html.ElementNode && theirs.Match(n) {
			want = append(want, p.compact[i])
		}
	}
	if got := slices.Collect(p.root.QueryAll(ours)); !slices.Equal(got, want) {
		t.Fatalf("%q has %d matches, and %d in cascadia, on %s", selector, len(got), len(want), page)
	}
	return len(want)
}

func TestCascadiaSelectsTheSameOnGeneratedPages(t *testing.T) {
	pages := uint64(500)
	if !effort.Exhaustive() {
		pages = 30
	}
	matches := 0
	for seed := range pages {
		g := randsel.New(seed, randsel.Cascadia)
		markup := g.Page(5 + g.IntN(60))
		p := newPair(t, markup)
		g.Study(p.root)
		for range 60 {
			// cascadia lets text, comments and the document pass these tests, as if they were elements.
			selector := strings.NewReplacer(":contains", ":not(:hover):contains", ":matches", ":not(:hover):matches").Replace(g.Selector())
			matches += p.compare(t, selector, markup)
		}
	}
	if matches < 60*int(pages) {
		t.Errorf("only %d matches", matches)
	}
}

func TestCascadiaSelectsTheSameOnTheCorpus(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			// A browser says otherwise about templates and quirks mode.
			if lower := strings.ToLower(in.HTML); in.Context != "" || strings.Contains(lower, "<template") || !strings.HasPrefix(lower, "<!doctype html>") {
				continue
			}
			p := newPair(t, in.HTML)
			for _, selector := range slices.Concat(measure.Selectors, []string{`div:contains("The")`, `li:matches(^\s*\w+\s*$)`, `a[href#=\d{4}]`}) {
				p.compare(t, selector, in.Path)
			}
		}
	}
}

var pieces = append(strings.Fields(`p b * *|* .a #x #1 #- --a > + ~ , , ( ) ) ) [ ] ] [id [id= [id!= [id#= ~= |= ^= "x" 'y' x i I - \ \70 \0
	: :not( :has( :haschild( :contains( :containsOwn( :matches( :matchesOwn( :nth-child( :nth-last-of-type( :lang( :input :link
	::before :after :target n N 2n -n 1 +1 -1 + odd 99999999999 é . ? {2} /**/ /*)*/`), " ", " ", "\n", "\r\n", "\xff")

func checkCompiles(t *testing.T, selector string) (taken bool) {
	t.Helper()
	if _, err := cascadia.ParseGroup(selector); err != nil {
		return false
	}
	if _, err := dom.Compile(selector); err != nil {
		t.Errorf("cascadia takes %q: %v", selector, err)
	}
	return true
}

func TestWhatCascadiaCompilesCompiles(t *testing.T) {
	rounds, taken := 500_000, 0
	if !effort.Exhaustive() {
		rounds = 20_000
	}
	r := rand.New(rand.NewPCG(1, 2))
	for i := 0; i < rounds && !t.Failed(); i++ {
		frame := [][2]string{{}, {}, {"[id", "]"}, {":nth-child(", ")"}, {":not(", ")"}, {":has(", ")"}, {":matches(", ")"}}[r.IntN(7)]
		selector := frame[0]
		for range 1 + r.IntN(5) {
			selector += pieces[r.IntN(len(pieces))]
		}
		if checkCompiles(t, selector+frame[1]) {
			taken++
		}
	}
	if !t.Failed() && taken < rounds/50 {
		t.Errorf("cascadia took only %d of %d", taken, rounds)
	}
	if deepest := strings.Repeat(":not(", 1000) + "p" + strings.Repeat(")", 1000); !checkCompiles(t, deepest) {
		t.Error("cascadia does not nest 1,000 deep")
	}
}
