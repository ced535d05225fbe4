package dom_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

func TestInnerTextCases(t *testing.T) {
	data, err := os.ReadFile("testdata/text.jsonl")
	if err != nil || len(data) == 0 {
		t.Fatal("no cases: ", err)
	}
	for line := range strings.Lines(string(data)) {
		var test struct{ Name, HTML, Text string }
		if err := json.Unmarshal([]byte(line), &test); err != nil {
			t.Fatal(err)
		}
		equal(t, test.Name, fragment(t, test.HTML).InnerText(), test.Text)
		equal(t, test.Name+", by the fallback", converted(t, test.HTML).Root().InnerText(), test.Text)
	}
}

// fragmentTexts holds a fragment and its text. Chromium is asked about each too.
var fragmentTexts = [][2]string{
	{"", ""},
	{" \n\t", ""},
	{"<p></p><div><p>a</p></div><p> </p><p>b</p><p></p>", "a\n\nb"},
	{"<br>a <br> <br>b<br>", "\na\n\nb\n"},
	{"a<hr>b", "a\nb"},
	{"a\fb&#13;c", "a\fb c"},
	{"one two three  four five six\tseven eight nine ten ", "one two three four five six seven eight nine ten"},
	{"a\u200b\nb\n\u200bc <wbr> d", "a\u200bb\u200bc d"},
	{"a <q> b </q> c", "a  b  c"},
	{"a <button> b </button> c", "a b c"},
	{"a <input type=hidden> b <input value=x> c", "a b  c"},
	{"a<img align=left>b", "a\nb"},
	{"<pre>a  <b> b\n</b><nobr>c  d</nobr></pre>", "a   b\nc d"},
	{"<textarea>a</textarea><iframe>b</iframe><video>c</video><canvas>d</canvas>", ""},
	{"<table><caption>a<tr><td>b<td><td>c<td hidden>d<tbody><tr><td>e<tr hidden><td>f</table>g", "a\nb\t\tc\ne\ng"},
	{"<select><option> a  b<optgroup label=x><option>c</select>", "a b\nc"},
	{"<details open><summary>a</summary>b</details>", "a\nb"},
	{"<details>a<summary>b</summary><summary>c</summary></details>", "b"},
	{"<dialog>a</dialog><dialog open>b</dialog><p popover>c<p hidden=until-found>d", "b"},
	{"<ruby>a<rp>(</rp><rt>b</rt><rp>)</rp></ruby>", "ab"},
	{"<svg><title>a</title>b<text>c <tspan>d</tspan></text><foreignObject>e</foreignObject></svg>", "c d\ne"},
	{"<math><mi>x</mi><mo>+</mo><mi>sin</mi></math>", "𝑥\n+\nsin"},
}

func TestInnerTextOfAFragment(t *testing.T) {
	for _, test := range fragmentTexts {
		equal(t, test[0], fragment(t, test[0]).InnerText(), test[1])
	}
}

func TestInnerTextOfAPart(t *testing.T) {
	for _, test := range []struct{ markup, data, want string }{
		{"a<b> c </b>d", "b", " c "},
		{"a <b> c </b><p>", "b", "c"},
		{"<pre><b> c  d </b></pre>", "b", " c  d "},
		{"<table><td>a<td>b</table>", "td", "a"},
		{"<table><td>a<td>b<tr><td>c</table>", "tr", "a\tb"},
		{"<title> a  b </title>", "title", " a  b "},
		{"<p hidden><b> a<br>b </b>", "b", " ab "},
		{"<details><p>a</p></details>", "p", ""},
		{"<template>a</template>", "template", ""},
		{"<b>a</b> c  d <p>", " c  d ", " c d"},
		{"<!--c-->", "c", ""},
	} {
		equal(t, test.markup, find(t, fragment(t, test.markup), test.data).InnerText(), test.want)
	}
}

func TestInnerTextOfADocument(t *testing.T) {
	const markup = "<!doctype html><title>a</title><style>b{}</style><p>c<noscript><p>d</noscript>"
	for scriptingOff, want := range map[bool]string{false: "c", true: "c\n\nd"} {
		tree, err := (&fastpath.Parser{DisableScripting: scriptingOff}).Document(markup)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, "document", tree.Root().InnerText(), want)
		equal(t, "doctype", find(t, tree.Root(), "html").InnerText(), "")
	}
	equal(t, "zero Node", dom.Node{}.InnerText(), "")
	equal(t, "zero Tree", new(dom.Tree).Root().InnerText(), "")
}

// Whatever the tree, a node gives some of its own text, in order, and white space.
func TestInnerTextInventsNothing(t *testing.T) {
	count := effort.Scale(6000)
	g := generate.New(5, 5)
	styles := []generate.Style{generate.WellFormed, generate.Broken, generate.Soup, generate.Tangle}
	for i := range count {
		markup, context := g.Next(styles[i%len(styles)])
		tree, err := fastpath.Fragment(markup, context)
		if err != nil {
			continue
		}
		for n := range tree.Root().Descendants() {
			rest, text := n.Text(), n.InnerText()
			for _, r := range text {
				if r > ' ' && r < 0x7f {
					var found bool
					_, rest, found = strings.Cut(rest, string(r))
					if !found {
						t.Fatalf("%q in %q: %q has the text %q", markup, context, n.OuterHTML(), text)
					}
				}
			}
		}
	}
}

// Package innertext has the tests that count the steps for these.
func TestInnerTextOfLargeShapes(t *testing.T) {
	n := max(effort.Scale(10_000), 600)
	many := func(s string) string { return strings.Repeat(s, n) }
	for _, test := range []struct{ name, markup, each, want string }{
		{"deep blocks", many("<div>") + "<u>x</u>", "u", "x"},
		{"deep inlines", many("<span>") + many("<u>x </u>"), "u", strings.TrimSpace(many("x "))},
		{"spaces", "x" + many("<u> </u>") + "x", "u", "x x"},
		{"floats", "x " + many("<img align=left> "), "img", "x"},
		{"cells", "<table><td>x" + many("<td hidden>"), "td", "x"},
		{"sections", "<table>" + many("<tbody><tr><td>x"), "tr", strings.TrimSpace(many("x\n"))},
		{"summaries", "<details>" + many("<!---->") + many("<summary>x</summary>"), "summary", "x"},
		{"options", "<select>" + many("<option>x"), "option", strings.TrimSpace(many("x\n"))},
	} {
		tree, err := (&fastpath.Parser{MaxDepth: 1 << 16}).Fragment(test.markup, "div")
		if err != nil {
			t.Fatal(test.name, err)
		}
		if got := tree.Root().InnerText(); got != test.want {
			t.Errorf("%s: %d bytes, want %d: %.40q", test.name, len(got), len(test.want), got)
		}
		for e := range tree.Root().Descendants() {
			if e.Name() != test.each {
				continue
			}
			if got := e.InnerText(); !strings.Contains(e.Text(), got) {
				t.Fatalf("%s: %s has the text %q", test.name, e.OuterHTML(), got)
			}
		}
	}
}

func BenchmarkInnerText(b *testing.B) {
	for _, set := range fixture.Corpus(b) {
		var roots, parts []dom.Node
		for _, in := range set.Inputs {
			tree, err := fastpath.Document(in.HTML)
			if err != nil {
				b.Fatal(err)
			}
			roots = append(roots, tree.Root())
			for n := range tree.Root().Descendants() {
				if n.Type() == html.ElementNode && (n.Name() == "a" || n.Name() == "li" || n.Name() == "td") {
					parts = append(parts, n)
				}
			}
		}
		run := func(name string, nodes []dom.Node, text func(dom.Node) string) {
			b.Run(set.Name+"/"+name, func(b *testing.B) {
				b.SetBytes(int64(set.Bytes))
				b.ReportAllocs()
				for b.Loop() {
					for _, n := range nodes {
						text(n)
					}
				}
			})
		}
		run("whole", roots, dom.Node.InnerText)
		run("whole-Text", roots, dom.Node.Text)
		run("each-link-item-cell", parts, dom.Node.InnerText)
	}
}
