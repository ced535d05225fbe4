package dom_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// The tests in interop check what the Markdown means. These check how it reads.
func TestMarkdown(t *testing.T) {
	for _, test := range [][2]string{
		{"<h2>a <i>b </i></h2><p>c<br>d<br><br>e<br></p><hr>", "## a *b*\n\nc  \nd  \n\\\ne\n\n---"},
		{"<b>a</b><b>b</b> <b>c&nbsp;</b>d <b>e:</b>f <s>g</s> H<sub>2</sub>", "**ab** **c**\u00a0d <strong>e:</strong>f ~~g~~ H<sub>2</sub>"},
		{"2 * 3 &lt; snake_case [1] R&amp;D C:\\dir ~5 #1 a|b!", "2 * 3 < snake_case [1] R&D C:\\dir ~5 #1 a|b!"},
		{"<p>1. *a* &lt;b> [c](d) &amp;lt; https://e.example<p># f<p>&nbsp;", "1\\. \\*a\\* \\<b> [c\\](d) \\&lt; https\\://e.example\n\n\\# f"},
		{`<a href="https://a.example/">https://a.example/</a> <a href="/b_(c)" title=d>[1]</a> <a href=" java&#9;script:e">f</a>`, `<https://a.example/> [[1]](/b_(c) "d") f`},
		{`<img src=a alt="b]"> <img src="data:image/png,c" alt=d> <img srcset="e 2x">`, `![b\]](a) d ![](e)`},
		{"<a href=a><h1>b</h1><p>c</p></a>", "# [b](a)\n\n[c](a)"},
		{"<ol start=9><li>a<ul><li>b</ul><li><input type=checkbox checked> c</ol><ol><li><p>d<li><p>e</ol>", "9. a\n   - b\n10. [x] c\n\n1) d\n\n2) e"},
		{"<li>a<li>b", "- a\n- b"},
		{"<blockquote><p>a</p><pre class=language-go>b\n\n```<br></pre></blockquote>", "> a\n>\n> ````go\n> b\n>\n> ```\n> ````"},
		{"<table><caption>a<tr><th>b<th align=right>c<tr><td colspan=2><p>d<p>e<tr><td rowspan=2>f<td>g<tr><td>h</table>",
			"a\n\n| b | c |\n| --- | --: |\n| d<br>e | |\n| f | g |\n| | h |"},
		{"<table><tr><td><h1>a</h1><td><table><td>b</table></table>", "# a\n\nb"},
		{`<p hidden>a</p><p style="display:none">b</p><details><summary>c</summary>d</details><select><option>e<option>f</select><script>g</script>`, "c\n\nd\n\ne  \nf"},
		{`<p style="white-space:pre-wrap">a` + "\n" + `b<span style="visibility:hidden">c<img src=d></span></p><li style=display:inline>e`, "a  \nb\n\ne"},
		{"a <math><mn>1</mn><mo>+</mo><mn>2</mn></math> b", "a 1 + 2 b"},
	} {
		equal(t, test[0], fragment(t, test[0]).Markdown(), test[1])
	}
}

func TestMarkdownOfAPart(t *testing.T) {
	root := fragment(t, "<blockquote><h1>*a*</h1><!--b--></blockquote><table><tr><td>c<td>d</table><title>e</title>")
	for data, want := range map[string]string{"h1": `# \*a\*`, "*a*": `\*a\*`, "b": "", "tr": "c\n\nd", "title": "e"} {
		equal(t, data, find(t, root, data).Markdown(), want)
	}
	equal(t, "the zero Node", dom.Node{}.Markdown(), "")
}

// One converter serves call after call, so this also shows that none leaves anything open.
func TestMarkdownOfSoupKeepsTheVisibleLetters(t *testing.T) {
	g := generate.New(1, 14)
	for i := range effort.Scale(20_000) {
		markup, context := g.Next([]generate.Style{generate.WellFormed, generate.Broken, generate.Soup, generate.Tangle}[i%4])
		tree, err := treeOf(new(fastpath.Parser), markup, context)
		if err != nil {
			continue
		}
		nodes := allNodes(tree)
		for _, n := range []dom.Node{tree.Root(), nodes[g.IntN(len(nodes))]} {
			markdown, text := n.Markdown(), n.VisibleText()
			if strings.Count(markdown, "R") < strings.Count(text, "R") || strings.Count(markdown, "é") < strings.Count(text, "é") {
				t.Fatalf("%q in %q: %q is %q", markup, context, text, markdown)
			}
		}
		if got := fragment(t, "a").Markdown(); got != "a" {
			t.Fatalf("after %q in %q: %q", markup, context, got)
		}
	}
}

// All that Markdown does is in step with what it writes, so that is what this counts.
func TestMarkdownIsBounded(t *testing.T) {
	const count = 2000
	many, long := func(s string) string { return strings.Repeat(s, count) }, strings.Repeat("u", 20_000)
	for _, markup := range []string{
		"<table><tr><th colspan=1000 rowspan=65534>z" + many("<tr><td>z"),
		"<table><tr>" + many("<th>z") + many("<tr><td>z"),
		many("<table><tr><th colspan=1000>z<th>z</table>"),
		strings.Repeat("<blockquote>", 500) + many("<p>z"),
		strings.Repeat("<ol start=999999999><li>", 250) + many("<p>z"),
		"<a href=" + long + ">" + many("<p>z"),
		"<p><a href=" + long + ">" + strings.Repeat("<p>z", 1000),
		"<a href=" + long + ">" + many("<b>z</b><table><td><a href=b>z</a></table>"),
	} {
		markdown := fragment(t, markup).Markdown()
		if len(markdown) > 100_000+30*len(markup) || strings.Count(markdown, "z") != strings.Count(markup, "z") {
			t.Errorf("%.50q: %d bytes for %d, with %d of the words", markup, len(markdown), len(markup), strings.Count(markdown, "z"))
		}
	}
}

func ExampleNode_Markdown() {
	tree, err := fastpath.Fragment(`<h1>Tea</h1><ul><li><b>Green</b>, from <a href=/hills>the hills</a><li>*Black*</ul>`, "div")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Root().Markdown())
	// Output:
	// # Tea
	//
	// - **Green**, from [the hills](/hills)
	// - \*Black\*
}
