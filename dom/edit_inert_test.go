package dom_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// The strings that the edits pass try to make an img or a frame, or the attribute "evil".
var (
	hostileTexts = func() (texts []string) {
		for _, ender := range append(strings.Fields(`--> --!> > -> " ' "> </iframe> </noembed> </noframes> </svg> </select> </frameset> <`), enders...) {
			texts = append(texts, ender+"<img evil><frame evil>", ender+" evil ", ender)
		}
		return append(texts, "</", "/style>", "img evil>", "<!--", "<script>")
	}()
	hostileNames = strings.Fields(`a" a' <img <!-- <!--<script -- encoding ENCODING color type`)
	editedPieces = slices.Concat(shifters, holders, strings.Fields(`<template><col> <colgroup> <br> <font> <textarea></textarea> <style></style> <svg><style/> <!---->`))
)

// A written is the HTML of an edited tree.
type written struct {
	HTML, Context string
	ScriptingOff  bool
}

func hostileEdits(t *testing.T, count int) (all []written) {
	t.Helper()
	g := generate.New(3, 3)
	for len(all) < count {
		w := written{Context: []string{"", "div"}[g.IntN(2)], ScriptingOff: g.IntN(4) == 0}
		random := func(context string) *dom.Tree {
			var markup string
			for range 1 + g.IntN(4) {
				markup += editedPieces[g.IntN(len(editedPieces))]
			}
			tree, _ := treeOf(&fastpath.Parser{DisableScripting: w.ScriptingOff}, markup, context)
			return tree
		}
		tree, other := random(w.Context), random([]string{"", "div", "svg svg", "math math", "colgroup"}[g.IntN(5)])
		if tree == nil || other == nil {
			continue
		}
		// The second round puts strings into what the first has moved, and moves those that it has set.
		for round := range 2 {
			contents := slices.Concat(allNodes(tree), allNodes(other))
			calls := randomCalls(g, allNodes(tree), contents, hostileNames, append(hostileTexts, "text/html"))
			if round == 0 || len(all)%4 == 0 {
				w.HTML = sourceOf(t, editorWith(tree, calls))
				all = append(all, w)
			}
			tree = edited(t, tree, calls)
		}
		w.HTML = tree.Root().InnerHTML()
		all = append(all, w)
	}
	return all
}

func TestNoStringOfAnEditBecomesMarkup(t *testing.T) {
	count := effort.Scale(40_000)
	for _, w := range hostileEdits(t, count) {
		// Text from a parser with scripting is markup to one without, so that way round is not tried.
		for _, scriptingOff := range []bool{false, w.ScriptingOff} {
			tree, err := treeOf(&fastpath.Parser{DisableScripting: scriptingOff}, w.HTML, w.Context)
			if err != nil {
				continue
			}
			for n := range tree.Root().Descendants() {
				if _, isEvil := n.Attr("evil"); n.Type() == html.ElementNode && (isEvil || n.Name() == "img" || n.Name() == "frame") {
					t.Fatalf("%+v has the element %s", w, n.OuterHTML())
				}
			}
		}
	}
}

func TestChromiumReadsNoStringOfAnEditAsMarkup(t *testing.T) {
	chromium.SkipUnlessWanted(t)
	// A frame's document has scripting on, and that of a DOMParser has it off.
	const script = `const isEvil = (root) => [...root.querySelectorAll("*")].some((e) =>
			e.localName == "img" || e.localName == "frame" || e.hasAttribute("evil") || e.content instanceof Node && isEvil(e.content));
		function answer(w) {
			if (w.Context == "" && w.ScriptingOff) return isEvil(new DOMParser().parseFromString(w.HTML, "text/html"));
			const parent = document.createElement(w.Context || "html");
			parent.innerHTML = w.HTML;
			return isEvil(parent);
		}`
	all := hostileEdits(t, 20_000)
	for i, isEvil := range chromium.Ask[bool](t, script, all) {
		if isEvil {
			t.Errorf("Chromium finds markup in %+v", all[i])
		}
	}
}
