package dom_test

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/lab/randsel"
)

//go:embed testdata/select.js
var selectScript string

// A selectQuery starts from the element with that number, or from the document if it is -1.
type selectQuery struct {
	Selector string `json:"selector"`
	From     int    `json:"from"`
}

type selectResult struct {
	Valid, Matches bool
	All            []int
	Closest        int
}

// A numberedPage is a document, parsed as DOMParser does it, and the queries to run on it.
type numberedPage struct {
	HTML    string        `json:"html"`
	Queries []selectQuery `json:"queries"`

	name     string
	root     dom.Node
	elements []dom.Node
	numbers  map[dom.Node]int // from 1
}

func numberPage(t *testing.T, name, markup string) *numberedPage {
	t.Helper()
	tree, err := (&fastpath.Parser{DisableScripting: true}).Document(markup)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	p := &numberedPage{HTML: markup, name: name, root: tree.Root(), numbers: map[dom.Node]int{}}
	for n := range p.root.Descendants() {
		if n.Type() == html.ElementNode {
			p.elements = append(p.elements, n)
			p.numbers[n] = len(p.elements)
		}
	}
	return p
}

func (p *numberedPage) addRandomQueries(g *randsel.Generator, count int) {
	g.Study(p.root)
	for i := range count {
		q := selectQuery{g.Selector(), -1}
		if i%2 == 1 {
			q.From = p.randomStart(g)
		}
		p.Queries = append(p.Queries, q)
	}
}

// randomStart keeps out of templates in quirks mode, which a browser does not extend to their content.
func (p *numberedPage) randomStart(g *randsel.Generator) int {
	from := g.IntN(len(p.elements))
	if _, outside := p.elements[from].Closest(rootSelector); !outside && !strings.HasPrefix(p.HTML, "<!DOCTYPE html>") {
		return -1
	}
	return from
}

var rootSelector = dom.MustCompile(":root")

func (p *numberedPage) outline() (outline []string) {
	for _, n := range p.elements {
		parent, _ := n.Parent()
		if parent.Name() == "template" && parent.Namespace() == "" {
			parent = dom.Node{}
		}
		outline = append(outline, fmt.Sprintf("%s:%d", strings.ToLower(n.Name()), p.numbers[parent]-1))
	}
	return outline
}

func (p *numberedPage) run(q selectQuery) selectResult {
	s, err := dom.Compile(q.Selector)
	if err != nil {
		return selectResult{}
	}
	start := p.root
	if q.From >= 0 {
		start = p.elements[q.From]
	}
	closest, _ := start.Closest(s)
	result := selectResult{Valid: true, Matches: start.Matches(s), Closest: p.numbers[closest] - 1}
	for n := range start.QueryAll(s) {
		result.All = append(result.All, p.numbers[n]-1)
	}
	return result
}

// compareWithChromium passes over the few pages that Chromium parses to another tree.
func compareWithChromium(t *testing.T, pages []*numberedPage) {
	t.Helper()
	type answer struct {
		Outline []string
		Results []selectResult
	}
	var otherTrees, queries, withMatches, failures int
	for i, seen := range chromium.Ask[answer](t, selectScript, pages) {
		p := pages[i]
		if !slices.Equal(seen.Outline, p.outline()) {
			otherTrees++
			continue
		}
		for j, q := range p.Queries {
			queries++
			if len(seen.Results[j].All) > 0 {
				withMatches++
			}
			if diff := cmp.Diff(seen.Results[j], p.run(q), cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("%q from element %d of %s (-Chromium +ours):\n%.1000s", q.Selector, q.From, p.name, diff)
				failures++
				if failures == 20 {
					t.FailNow()
				}
			}
		}
	}
	t.Logf("%d queries, %d with matches; %d of %d pages have another tree", queries, withMatches, otherTrees, len(pages))
	if otherTrees > len(pages)/10 || withMatches < queries/50 {
		t.Error("too little was compared")
	}
}

func TestChromiumSelectsTheSameOnGeneratedPages(t *testing.T) {
	var pages []*numberedPage
	for seed := range uint64(600) {
		g := randsel.New(seed, randsel.Browser)
		markup := g.Page(5 + g.IntN(60))
		p := numberPage(t, markup, markup)
		p.addRandomQueries(g, 60)
		for state := range strings.FieldsSeq(randsel.States) {
			p.Queries = append(p.Queries, selectQuery{state, -1}, selectQuery{state, g.IntN(len(p.elements))})
		}
		pages = append(pages, p)
	}
	compareWithChromium(t, pages)
}

func TestChromiumSelectsTheSameOnTheCorpus(t *testing.T) {
	var pages []*numberedPage
	for _, set := range fixture.Corpus(t) {
		for i, in := range set.Inputs {
			if in.Context != "" || i%3 != 0 {
				continue
			}
			// JSON carries only UTF-8, and a browser has dropped the byte order mark by now.
			p := numberPage(t, in.Path, strings.TrimPrefix(strings.ToValidUTF8(in.HTML, "?"), "\ufeff"))
			p.addRandomQueries(randsel.New(uint64(i), randsel.Browser), 60)
			for state := range strings.FieldsSeq(randsel.States) {
				p.Queries = append(p.Queries, selectQuery{state, -1})
			}
			pages = append(pages, p)
		}
	}
	compareWithChromium(t, pages)
}

// TestChromiumTakesTheSameSyntax joins pieces of selectors at random. They leave out
// what we take for cascadia's sake: an id that starts with a digit, a comment
// for a space, and :has inside :has.
func TestChromiumTakesTheSameSyntax(t *testing.T) {
	pieces := append(strings.Fields(`p p b * .a #x . | *| > + ~ , , ( ) ) ) [ ] ] [id [title = ~= |= ^= "x" 'tea " x i - -- \ \70 \0
		: :: :not( :is( :where( :nth-child( :nth-last-of-type( :lang( :root :scope :first-child :hover ::before :after
		n 2n -n 1 +1 -1 n- odd } % é`), " ", " ", " of ", "\n", "\x00", "  /**/", "/*,*/ ")
	p := numberPage(t, "the page", "<!DOCTYPE html><p id=x class=a title=tea lang=x><b></b><b></b></p><p><b class=a></b>")
	g := randsel.New(1, randsel.Browser)
	for range 60_000 {
		s := []string{"", "", "p", ":is(", "b:nth-child(", "[id", "p:has("}[g.IntN(7)]
		for range 1 + g.IntN(5) {
			s += pieces[g.IntN(len(pieces))]
		}
		// Chromium lets a pseudo-element into :nth-child, which the standard does not.
		if _, list, _ := strings.Cut(s, " of "); !strings.Contains(list, ":before") && !strings.Contains(list, ":after") {
			p.Queries = append(p.Queries, selectQuery{s, -1})
		}
	}
	compareWithChromium(t, []*numberedPage{p})
}
