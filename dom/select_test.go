package dom_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

func rootOfPage(t *testing.T, markup string) dom.Node {
	t.Helper()
	tree, err := (&fastpath.Parser{MaxDepth: 1 << 16}).Document(markup)
	if err != nil {
		t.Fatal(err)
	}
	return tree.Root()
}

// selectedIDs returns the ids of the matches, with spaces between them.
func selectedIDs(from dom.Node, selector string) string {
	var ids []string
	for n := range from.QueryAll(dom.MustCompile(selector)) {
		id, _ := n.Attr("id")
		ids = append(ids, id)
	}
	return strings.Join(ids, " ")
}

func countMatches(from dom.Node, s *dom.Selector) (count int) {
	for range from.QueryAll(s) {
		count++
	}
	return count
}

func mustQuery(t *testing.T, from dom.Node, selector string) dom.Node {
	t.Helper()
	n, ok := from.Query(dom.MustCompile(selector))
	if !ok {
		t.Fatalf("nothing matches %s", selector)
	}
	return n
}

// The ids in the file are what Chromium matches, and null where it refuses the selector.
func TestRecordedSelectorCases(t *testing.T) {
	data, err := os.ReadFile("testdata/selectors.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var c struct {
			Name, HTML, Selector string
			IDs                  []string
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		if _, err := dom.Compile(c.Selector); (err != nil) != (c.IDs == nil) {
			t.Errorf("%s: %q gives the error %v", c.Name, c.Selector, err)
		} else if err == nil {
			equal(t, c.Name, selectedIDs(rootOfPage(t, c.HTML), c.Selector), strings.Join(c.IDs, " "))
			equal(t, c.Name+" after the fallback", selectedIDs(rootOfPage(t, c.HTML+"<plaintext>"), c.Selector), strings.Join(c.IDs, " "))
		}
	}
}

func TestSelectors(t *testing.T) {
	const (
		prose   = `<p id=a>Green <b id=b>TÉ</b>a</p><p id=c title=Tea>42<template>hidden</template></p>`
		foreign = `<svg id=s viewBox=1><clipPath id=c /><foreignObject id=f /><a id=a xlink:href=x xml:lang=de /></svg>`
		radios  = `<form id=f><input id=a type=radio name=n checked><input id=b type=radio name=m><button id=c></button><button id=d></button></form>` +
			`<input id=e type=radio name=n checked form=f><input id=g type=radio name=n>`
		lists = `<select id=s><optgroup id=g disabled><option id=a></optgroup><option id=b></select>` +
			`<select id=t size=2 required><option id=c></select><select id=u disabled><option id=d selected><option id=e selected></select>`
		fields = `<input id=a placeholder=x><input id=b placeholder=x value=1 readonly><input id=c type=number placeholder=x value=one>` +
			`<div id=d contenteditable><p id=e></p><p id=f contenteditable=false></p></div><textarea id=g placeholder=x></textarea>`
	)
	for _, c := range []struct{ markup, selector, want string }{
		{prose, `p:contains("n téA")`, "a"},
		{prose, `p:contains(hidden)`, "c"},
		{prose, `[id]:containsOwn("green a")`, "a"},
		{prose, `[id]:matches(^TÉ$)`, "b"},
		{prose, `[id]:matchesOwn(^\d+$)`, "c"},
		{prose, `[id]:haschild(body b)`, "a"},
		{prose, `p[title!=Tea]`, "a"},
		{prose, `p[title!=tea]`, "a c"},
		{prose, `[title#=^(?i)t[a-e]+$]`, "c"},
		{prose, `p/**/b`, "b"},
		{prose, `p/**/#a, *|b, |p`, "a b"},
		{prose, `p:not(:has(b`, "c"},
		{prose, `[id]:has(:has(b)), :is(], (,), #c)`, "c"},
		{foreign, `[viewbox] > clippath, FOREIGNOBJECT`, "c f"},
		{foreign, `:link:lang(de)`, "a"},
		{foreign, `[href], [xlink\:href]`, ""},
		{radios, `:input`, "a b c d e g"},
		{radios, `:checked`, "e"},
		{radios, `:default`, "a c e"},
		{radios, `:indeterminate`, "b g"},
		{lists, `:checked`, "b e"},
		{lists, `:disabled`, "g a u d e"},
		{lists, `:enabled:optional`, "s"},
		{fields, `:placeholder-shown`, "a c g"},
		{fields, `:read-write`, "a c d e g"},
		{`<x-y id=a></x-y><details id=b open></details>`, `:not(:defined), :open`, "a b"},
		{`<meta http-equiv=content-language content=de><p id=a><p id=b lang="">`, `p:lang(DE)`, "a"},
	} {
		equal(t, c.selector, selectedIDs(rootOfPage(t, "<!DOCTYPE html>"+c.markup), c.selector), c.want)
	}
}

func TestScope(t *testing.T) {
	onBothPaths(t, `<div id=a><p id=b>text</p><div id=c><p id=d></p></div></div><p id=e>`, func(t *testing.T, root dom.Node) {
		a, b := mustQuery(t, root, "#a"), mustQuery(t, root, "#b")
		equal(t, "below the node", selectedIDs(a, "div"), "c")
		equal(t, "ancestors count", selectedIDs(a, "div p"), "b d")
		equal(t, "unless scoped", selectedIDs(a, ":scope div p"), "d")
		equal(t, "children", selectedIDs(a, ":scope > p"), "b")
		equal(t, "top of a fragment", selectedIDs(root, ":scope > *"), "a e")
		equal(t, "a fragment has no root", selectedIDs(root, ":root, :scope"), "")
		equal(t, "Matches", b.Matches(dom.MustCompile("#a > :scope")), true)

		text, _ := b.FirstChild()
		closest, _ := text.Closest(dom.MustCompile("div"))
		equal(t, "Closest from text", closest == a, true)
		equal(t, "text matches", text.Matches(dom.MustCompile("*")), false)
		closest, _ = b.Closest(dom.MustCompile("p"))
		equal(t, "Closest is the node", closest == b, true)
	})
}

func TestTemplateContentIsATreeApart(t *testing.T) {
	onBothPaths(t, `<div><template><p id=a><b id=b></b></p></template></div>`, func(t *testing.T, root dom.Node) {
		template := mustQuery(t, root, "template")
		p, _ := template.FirstChild()
		_, leaves := p.Closest(dom.MustCompile("template, div"))
		equal(t, "from outside", selectedIDs(root, "p, :has(p)")+selectedIDs(template, "*"), "")
		equal(t, "from inside", selectedIDs(p, "p > b"), "b")
		equal(t, "looking out", selectedIDs(p, "div b"), "")
		equal(t, "Closest leaves", leaves, false)
	})
}

func TestZeroNodesAndSelectorsMatchNothing(t *testing.T) {
	element, all := mustQuery(t, fragment(t, "<p><b>"), "p"), dom.MustCompile("*")
	for _, c := range []struct {
		n dom.Node
		s *dom.Selector
	}{{dom.Node{}, all}, {new(dom.Tree).Root(), all}, {element, nil}, {element, new(dom.Selector)}} {
		_, found := c.n.Query(c.s)
		_, above := c.n.Closest(c.s)
		if found || above || c.n.Matches(c.s) || countMatches(c.n, c.s) > 0 {
			t.Errorf("%q matches on %v", c.s, c.n)
		}
	}
}

func TestSelectorError(t *testing.T) {
	s, err := dom.Compile("ul > .2col")
	detail, ok := errors.AsType[*dom.SelectorError](err)
	if s != nil || !ok || detail.Offset != 6 {
		t.Fatalf("got %v, %#v", s, err)
	}
	defer func() {
		if cause, _ := recover().(error); cause == nil || !strings.Contains(cause.Error(), err.Error()) {
			t.Errorf("MustCompile panics with %v", cause)
		}
	}()
	dom.MustCompile("ul > .2col")
}

func TestSimpleQueriesAllocateNothing(t *testing.T) {
	markup := "<!DOCTYPE html><title>t</title><div id=main>" +
		strings.Repeat(`<div class="content title"><ul><li><a href=x><img src=y></a></ul><h2>a</h2><p>b<table><tr><td><td></table></div>`, 300)
	var p fastpath.Parser
	for _, source := range slices.Concat(measure.Selectors, []string{"td:nth-child(odd)", ":scope > body", "h2 + p", "i ~ div", "li:has(i)"}) {
		s := dom.MustCompile(source)
		// Each run has a new tree, so that no run gains from the one before.
		if allocs := testing.AllocsPerRun(2, func() {
			tree, _ := p.Document(markup)
			first, _ := tree.Root().Query(s)
			for n := range tree.Root().QueryAll(s) {
				first, _ = n.Closest(s)
			}
			first.Matches(s)
		}); allocs > 0 {
			t.Errorf("%s: %v allocations", source, allocs)
		}
	}
}

func TestAReusedParserForgetsWhatQueriesLearned(t *testing.T) {
	var p fastpath.Parser
	s := dom.MustCompile(":checked")
	for want, markup := range []string{"<input type=radio>", "<input type=radio checked>"} {
		tree, err := p.Document(markup)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, markup, countMatches(tree.Root(), s), want)
	}
}

func TestConcurrentQueries(t *testing.T) {
	const items = 600
	root := rootOfPage(t, "<ul lang=en>"+strings.Repeat("<li>a", items))
	shared := dom.MustCompile("li:nth-last-child(odd):lang(en)")
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			count := 0
			for n := range root.Descendants() {
				// The new selectors make the tree forget the tables of the shared one.
				if n.Matches(shared) && n.Matches(dom.MustCompile(":lang(en)")) {
					count++
				}
			}
			equal(t, "matches", []int{count, countMatches(root, shared)}, []int{items / 2, items / 2})
		})
	}
	readers.Wait()
}

func TestTheDeepestTreeAndTheLongestSelector(t *testing.T) {
	depth := 1<<16 - 3
	if !effort.Exhaustive() {
		depth = 2000
	}
	root := rootOfPage(t, strings.Repeat("<b-b>", depth)+"<p>text")
	for _, source := range []string{":has(p)", ":contains(text):not(p)", ":matches(^text$):not(p)", ":has(> :last-child)"} {
		equal(t, source, countMatches(root, dom.MustCompile("body "+source)), depth)
	}
	longest := dom.MustCompile(strings.Repeat("*>", depth) + "p")
	equal(t, "a chain as long as the tree", mustQuery(t, root, "p").Matches(longest), true)
}

func TestIntoTemplates(t *testing.T) {
	const content = `<p id=a></p><template shadowrootmode=open><p id=b></p><div><template><p id=c></template><p id=d></div></template>`
	// Queries from many deep scopes make the tree keep a table of the matches, which must be the right one.
	root := fragment(t, strings.Repeat("<div>", 100)+strings.Repeat("<br>", 500)+content)
	for css, want := range map[string]string{"p": "a abcd", "[id]": "a abcd", "div p": "a ad", "p:first-child": " bc"} {
		plain := dom.MustCompile(css)
		deep := plain.IntoTemplates()
		for div := range root.QueryAll(dom.MustCompile("div")) {
			var found [2]string
			for k, s := range []*dom.Selector{plain, deep} {
				for n := range div.QueryAll(s) {
					id, _ := n.Attr("id")
					found[k] += id
				}
			}
			if got := found[0] + " " + found[1]; got != want {
				t.Fatalf("%s: %q, want %q", css, got, want)
			}
		}
	}
}
