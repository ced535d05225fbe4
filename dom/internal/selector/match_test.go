package selector_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/dom/internal/selector"
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/randsel"
	"github.com/htmlfast/htmlfast/internal/store"
)

// parse returns a fragment or, without a context, a document.
func parse(markup, context string) (*store.Tree, error) {
	p := fastpath.Parser{MaxDepth: 1 << 16}
	tree, err := p.Document(markup)
	if context != "" {
		tree, err = p.Fragment(markup, context)
	}
	if err != nil {
		return nil, err
	}
	return (*store.Handle)(tree).Tree(), nil
}

func mustParse(tb testing.TB, markup, context string) *store.Tree {
	tb.Helper()
	tree, err := parse(markup, context)
	if err != nil {
		tb.Fatal(err)
	}
	return tree
}

func mustCompile(tb testing.TB, source string) syntax.List {
	tb.Helper()
	list, err := syntax.Parse(source)
	if err != nil {
		tb.Fatalf("%q: %+v", source, err)
	}
	return list
}

func rootOf(tree *store.Tree) dom.Node { return (*dom.Tree)(tree.Handle()).Root() }

func drain(s *selector.Query) (found []uint32) {
	for i := s.Next(); i != 0; i = s.Next() {
		found = append(found, i)
	}
	return found
}

// check compares all the calls from one node with the oracle: by walking, with a
// table for every search, and with tables for the calls themselves.
func check(t *testing.T, o *oracle, source string, from uint32) {
	t.Helper()
	list := mustCompile(t, source)
	program := selector.New(list)
	all, closest := o.queryAll(list, from), o.closest(list, from)
	for _, way := range []string{"walks", "tables of searches", "tables of calls"} {
		var s selector.Query
		s.Start(program, o.tree, from)
		switch way {
		case "tables of searches":
			s.Tabulate(list)
		case "tables of calls":
			program.TabulateCalls(o.tree)
		}
		gotAll, gotClosest, matches := drain(&s), program.Closest(o.tree, from), program.Matches(o.tree, from)
		if !slices.Equal(gotAll, all) || gotClosest != closest || matches != (from != 0 && closest == from) {
			t.Fatalf("%q from node %d by %s: all %v, closest %d, matches %v; want %v, %d\n%s",
				source, from, way, gotAll, gotClosest, matches, all, closest, rootOf(o.tree).OuterHTML())
		}
	}
}

func checkRandomSelectors(t *testing.T, g *randsel.Generator, tree *store.Tree) {
	t.Helper()
	if !slices.ContainsFunc(tree.Nodes, func(n store.Node) bool { return n.Kind == store.Element }) {
		return
	}
	g.Study(rootOf(tree))
	o := newOracle(tree)
	for range 20 {
		source := g.Selector()
		check(t, o, source, 0)
		check(t, o, source, g.Uint32N(uint32(len(tree.Nodes))))
	}
}

func rounds(full int) uint64 { return uint64(effort.Scale(full)) }

func TestAgainstTheOracle(t *testing.T) {
	for seed := range rounds(600) {
		g := randsel.New(seed, randsel.Both)
		markup, context := g.Page(5+g.IntN(80)), []string{"", "", "div"}[seed%3]
		if seed%5 == 0 {
			markup += "<plaintext>" // This takes the fallback.
		}
		checkRandomSelectors(t, g, mustParse(t, markup, context))
	}
}

// Misnested markup moves and clones nodes, and leaves Attrs out of order.
func TestAgainstTheOracleOnBrokenMarkup(t *testing.T) {
	for seed := range rounds(600) {
		markup, context := generate.New(seed, 0).Next([]generate.Style{generate.Broken, generate.Soup, generate.Tangle}[seed%3])
		if tree, err := parse(markup, context); err == nil {
			checkRandomSelectors(t, randsel.New(seed, randsel.Both), tree)
		}
	}
}

func TestAttributesInAnyOrderAmongGarbage(t *testing.T) {
	for seed := range rounds(100) {
		g := randsel.New(seed, randsel.Both)
		tree := mustParse(t, g.Page(150), "")
		scatterAttributes(tree, g.Rand)
		checkRandomSelectors(t, g, tree)
	}
}

func scatterAttributes(tree *store.Tree, r *rand.Rand) {
	var attrs []store.Attr
	for _, i := range r.Perm(len(tree.Nodes)) {
		n := &tree.Nodes[i]
		if !n.HasName() {
			continue
		}
		start := r.Uint32() >> r.IntN(32)
		attrs = append(attrs, store.Attr{
			Key:   store.Span{Start: start, End: start + r.Uint32N(6)},
			Value: store.Span{Start: start, End: start + r.Uint32N(8) - 2},
		})
		if n.Content.Start > 0 {
			attrs = append(attrs, tree.Attrs[n.Content.Start-1]) // This may be the name.
		}
		own := tree.Attributes(n)
		n.Content = store.SpanOf(len(attrs), len(attrs)+len(own))
		attrs = append(attrs, own...)
	}
	tree.Attrs = attrs
}

func TestAValueIsFoundAtEveryPosition(t *testing.T) {
	for _, word := range []string{"k", "Key", "a-rather-long-class-name"} {
		var markup strings.Builder
		const count = 70
		for i := range count {
			markup.WriteString(`<p class="` + strings.Repeat(" ", i) + word + strings.Repeat(" ", i%3*9) + `">`)
		}
		tree := mustParse(t, markup.String(), "div")
		for _, source := range []string{"." + word, "[class*=" + word + "]", "[class~=" + strings.ToUpper(word) + " i]"} {
			var s selector.Query
			s.Start(selector.New(mustCompile(t, source)), tree, 0)
			if len(drain(&s)) != count {
				t.Errorf("%s misses some", source)
			}
		}
	}
}

func FuzzMatch(f *testing.F) {
	for seed := range uint64(20) {
		g := randsel.New(seed, randsel.Both)
		markup := g.Page(12)
		g.Study(rootOf(mustParse(f, markup, "")))
		f.Add(markup, g.Selector(), uint16(seed))
	}
	f.Add("\xc3<b>\xa9</b>", `:matches(^\x{fffd}+$), :contains(é)`, uint16(0))
	f.Fuzz(func(t *testing.T, markup, source string, from uint16) {
		if _, err := syntax.Parse(source); err != nil || len(markup) > 1000 || len(source) > 200 {
			return
		}
		if tree, err := parse(markup, ""); err == nil && len(tree.Nodes) < 500 {
			check(t, newOracle(tree), source, uint32(int(from)%len(tree.Nodes)))
		}
	})
}
