package dom_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// inertCases have "<img>" as text, and must not be read back with such an element.
func inertCases(t *testing.T) []corpus.Input {
	t.Helper()
	inputs := fixture.Read(t, "testdata/inert.jsonl")
	for _, markup := range []string{
		"<form><math><mtext></form><form><mglyph><svg><mtext><title><!--</title><img src=x>-->",
		"<math><mtext><table><mglyph><svg><mtext><style><!--</style><img src=x>-->",
		"<math><mtext><table><mglyph><svg><mtext><script><a<!--<script></script><!--</script><img>-->",
		"<math><mtext><table><mglyph><style><img src=x>",
		"<svg><desc><a><desc><table><a></table></a><style><img>",
		"<table><td><!--</script><img src=x>--></td><div><script><!--<script>",
		"<template><noscript>&lt;/noscript>&lt;img></noscript></template>",
		"<!--a--&gt;&lt;img src=x&gt;-->",
	} {
		inputs = append(inputs, corpus.Input{Context: "div", HTML: markup})
	}
	return inputs
}

var (
	// shifters make trees that a second parse arranges in another way.
	shifters = strings.Fields(`<form> </form> <math> </math> <mtext> <mglyph> <malignmark> <svg> </svg> <desc> <foreignObject>
		<table> </table> <td> <select> <template> </template> <col> <a> </a> <p> </p> <b> </b> <li> <button> <object> <frameset>
		<annotation-xml> <style> <title> <noscript> <script> </script> <a<!--<script>
		<math><mtext> <svg><desc> <table><mglyph> <form><math><mtext></form><form> <mglyph><svg><mtext>`)
	holders = strings.Fields(`<!-- <!-- <!-- <style> <script> <xmp> <iframe> <noembed> <noframes> <noscript> <title> <textarea> <plaintext> <![CDATA[`)
	enders  = strings.Fields(`</style> </title> </noscript> </xmp> </script> </textarea> </template> --&gt; ]]> <!--<script> x`)
)

// generatedInertCases puts the text after shifters, and a quarter of those after tangled markup.
func generatedInertCases(count int) []corpus.Input {
	g := generate.New(2, 2)
	some := func(n int, tokens []string) (markup string) {
		for range n {
			markup += tokens[g.IntN(len(tokens))]
		}
		return markup
	}
	inputs := make([]corpus.Input, count)
	for i := range inputs {
		in := &inputs[i]
		in.Context = []string{"", "div"}[g.IntN(2)]
		if i%4 == 0 {
			in.HTML, _ = g.Next(generate.Tangle)
		}
		in.HTML += some(1+g.IntN(9), shifters) + some(1, holders) + some(g.IntN(3), enders) + "<img>"
	}
	return inputs
}

// treeWithoutImage returns nil if the input is refused, or has an img element.
func treeWithoutImage(p *fastpath.Parser, markup, context string) (tree *dom.Tree, hasImage bool) {
	tree, err := treeOf(p, markup, context)
	if err != nil {
		return nil, false
	}
	for n := range tree.Root().Descendants() {
		if n.Name() == "img" {
			return nil, true
		}
	}
	return tree, false
}

func TestInertCasesStayText(t *testing.T) {
	for _, in := range inertCases(t) {
		written := roundTrip(t, new(fastpath.Parser), in.HTML)
		if tree, _ := treeWithoutImage(new(fastpath.Parser), written, in.Context); tree == nil {
			t.Errorf("%q is written as %q", in.HTML, written)
		}
	}
}

func TestNoTextBecomesAnElement(t *testing.T) {
	count := effort.Scale(40_000)
	scripting, tried := new(fastpath.Parser), 0
	parsers := []*fastpath.Parser{scripting, {DisableScripting: true}}
	for _, in := range append(inertCases(t), generatedInertCases(count)...) {
		for _, p := range parsers {
			tree, _ := treeWithoutImage(p, in.HTML, in.Context)
			if tree == nil {
				continue
			}
			tried++
			written := tree.Root().InnerHTML()
			if linked := p.InnerHTML(tree.HTMLNode()); linked != written {
				t.Fatalf("%q is written as %q, but from linked nodes as %q", in.HTML, written, linked)
			}
			// Text from a parser with scripting is markup to one without, so that way round is not tried.
			for _, reader := range []*fastpath.Parser{p, scripting} {
				if _, hasImage := treeWithoutImage(reader, written, in.Context); hasImage {
					t.Fatalf("%q is written as %q", in.HTML, written)
				}
			}
		}
	}
	if tried < count/2 {
		t.Errorf("only %d trees have the text", tried)
	}
}

func TestNoTextBecomesAnElementInAnyContext(t *testing.T) {
	count := effort.Scale(20_000)
	contexts := slices.DeleteFunc(slices.Clone(generate.Contexts), func(name string) bool { return name == "" })
	hasImage := func(root *html.Node) bool {
		return slices.ContainsFunc(slices.Collect(root.Descendants()), func(n *html.Node) bool { return n.DataAtom == atom.Img })
	}
	for i, in := range generatedInertCases(count) {
		context := contexts[i%len(contexts)]
		root := tag.ContextNode(context)
		if fastpath.SetInnerHTML(root, in.HTML) != nil || hasImage(root) {
			continue
		}
		if written := fastpath.InnerHTML(root); fastpath.SetInnerHTML(root, written) == nil && hasImage(root) {
			t.Fatalf("%q in %s is written as %q", in.HTML, context, written)
		}
	}
}

func TestChromiumReadsNoTextAsAnElement(t *testing.T) {
	const script = `const hasImage = (root) => [...root.querySelectorAll("*")].some((e) => e.localName == "img" || e.content instanceof Node && hasImage(e.content));
		function answer(markup) { const div = document.createElement("div"); div.innerHTML = markup; return hasImage(div); }`
	var written []string
	for i, in := range append(inertCases(t), generatedInertCases(10_000)...) {
		if tree, _ := treeWithoutImage(&fastpath.Parser{DisableScripting: i%3 == 0}, in.HTML, "div"); tree != nil {
			written = append(written, tree.Root().InnerHTML())
		}
	}
	for i, hasImage := range chromium.Ask[bool](t, script, written) {
		if hasImage {
			t.Errorf("Chromium finds an img in %q", written[i])
		}
	}
}

func TestRawTextIsEscapedUnderAnAncestorThatIsNotWritten(t *testing.T) {
	const markup, want = "<svg><desc><div><p><style><img></style>", "<style>&lt;img></style>"
	equal(t, "compact", find(t, fragment(t, markup), "p").InnerHTML(), want)
	p := converted(t, markup).HTMLNode().FirstChild.FirstChild.FirstChild.FirstChild
	equal(t, "linked", fastpath.InnerHTML(p), want)

	// The second context takes the fallback.
	for _, context := range []string{"svg svg", "svg table"} {
		tree, err := fastpath.Fragment("<p><xmp><img>", context)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, context, tree.Root().InnerHTML(), "<p></p><xmp>&lt;img></xmp>")
	}
}

// noscriptCases hold a fragment, and the inner HTML of it and of each first child in turn.
var noscriptCases = map[string][]string{
	"<noscript><b>&amp;</noscript>": {"<noscript><b>&amp;</noscript>", "<b>&amp;"},
	"<template><noscript><b>&amp;</noscript></template><noscript><b></noscript>": {
		"<template><noscript>&lt;b&gt;&amp;amp;</noscript></template><noscript><b></noscript>",
		"<noscript>&lt;b&gt;&amp;amp;</noscript>", "&lt;b&gt;&amp;amp;",
	},
	"<template><p><noscript><b></noscript><style><b></style>": {
		"<template><p><noscript>&lt;b&gt;</noscript><style><b></style></p></template>",
		"<p><noscript>&lt;b&gt;</noscript><style><b></style></p>", "<noscript>&lt;b&gt;</noscript><style><b></style>", "&lt;b&gt;",
	},
}

func TestScriptingIsOffInATemplate(t *testing.T) {
	for markup, levels := range noscriptCases {
		compact, linked := fragment(t, markup), converted(t, markup).HTMLNode()
		for _, want := range levels {
			equal(t, markup, compact.InnerHTML(), want)
			equal(t, markup+" as linked nodes", fastpath.InnerHTML(linked), want)
			compact, linked = slices.Collect(compact.Children())[0], linked.FirstChild
		}
	}
}

func TestChromiumHasScriptingOffInATemplate(t *testing.T) {
	const script = `function answer(markup) {
		const levels = [], div = document.createElement("div");
		div.innerHTML = markup;
		for (let e = div; e; e = (e.content ?? e).firstElementChild) levels.push(e.innerHTML);
		return levels;
	}`
	var questions []string
	for markup := range noscriptCases {
		questions = append(questions, markup)
	}
	for i, levels := range chromium.Ask[[]string](t, script, questions) {
		equal(t, questions[i], levels, noscriptCases[questions[i]])
	}
}
