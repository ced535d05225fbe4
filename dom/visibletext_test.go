package dom_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
)

// styledTexts has fragments and their VisibleText. A test asks Chromium about them too.
var styledTexts = [][2]string{
	// The syntax of declarations.
	{`a<b style=" DISPLAY : NONE ">b</b><b style="display:none!important;display:inline ! IMPORTANT">c</b>`, "ac"},
	{`<b style="d\69splay:/**/n\6f ne">a</b><b style="dis/**/play:none">b</b><b style="display:none none">c</b>`, "bc"},
	{`<b style="a:(;);display:none">a</b><b style="a:[;display:none">b</b><b style="a:url(a');display:none">c</b>`, "b"},
	{`<b style="a:'b;display:none">a</b><b style="a:'b&#10;;display:none">b</b><b style="a:\;display:none">c</b>`, "ac"},
	{`<b style="@a {b:c} display:none">a</b><b style="display none">b</b><b style=";;:;display:none">c</b>`, "b"},
	{`<b style="display:none;display:var(--a)">a</b><b style="display:var(--a, none)">b</b><b style="--display:none">c</b>`, "ac"},
	{`a<b style="display:flow-root  block">b</b>c<div style="display:inline flex"><i>d</i><i>e</i></div>`, "a\nb\nc\nd\ne"},

	// The keywords that every property takes.
	{`a<div style="display:initial">b</div><div style="display:none;display:revert">c</div>`, "ab\nc"},
	{`<div>a<b style="display:inherit">b</b></div><pre style="all:unset">c  d</pre>`, "a\nb\nc d"},
	{`<div style="white-space:pre"><nobr style="white-space:inherit">a  b</nobr><b style="white-space:initial"> c  d</b></div>`, "a  b c d"},

	// What a style can show, and what it cannot.
	{`<script style="display:block">a</script><dialog style="display:block">b</dialog>c`, "a\nb\nc"},
	{`a<input type=hidden style="display:block"><noscript style="display:block">b</noscript><template style="display:inline">c</template>d`, "ad"},
	{`a<div style="content-visibility:hidden">b</div>c<svg style="display:none"><text>d</text></svg>`, "ac"},

	// Hidden content keeps its place in the line.
	{`a <b style="visibility:hidden">b</b> c<br style="visibility:hidden">d<p style="visibility:collapse">e</p>f`, "a  cdf"},
	{`<select style="visibility:hidden"><option>a</select>b`, "b"},

	{`a<p style="display:inline">b</p>c<img style="display:block">d<img align=left style="float:none">e`, "a\n\nb\n\nc\nde"},
	{`<div style="display:table"><div style="display:table-row"><b style="display:table-cell">a</b>b</div>c</div>`, "a\tb\nc"},
	{`<table><tr><td style="display:block">a<td style="display:block">b<tr><td>c<td style="display:none">d</table>`, "a\nb\n\nc"},
	{`<div style="display:flex"><b style="display:contents"><i>a</i><i>b</i></b> c </div>`, "a\nb\nc"},
	{`<p style="white-space:pre-line">a <b> &#10; b</b>&#10;&#10;c</p>`, "a\nb\n\nc"},

	{`<p style="text-transform:uppercase">straße ﬁn <button>a</button> <b lang=tr>iı</b></p>`, "STRASSE FIN a İI"},
	{`<p style="text-transform:lowercase">ΟΔΟΣ Σ İ</p>`, "οδος σ i\u0307"},
	{`<p style="text-transform:capitalize">it's a.b well-known (x) 3rd a_b é <b>c</b>d<br>e ǆ</p>`, "It's A.B Well-Known (X) 3rd A_b É Cd\nE ǅ"},
}

func TestVisibleText(t *testing.T) {
	tests := styledTexts
	for line := range strings.Lines(readFile(t, "testdata/visible.jsonl")) {
		var test struct{ HTML, Text string }
		if err := json.Unmarshal([]byte(line), &test); err != nil {
			t.Fatal(err)
		}
		tests = append(tests, [2]string{test.HTML, test.Text})
	}
	for _, test := range tests {
		equal(t, test[0], fragment(t, test[0]).VisibleText(), test[1])
	}
}

func TestInnerTextReadsNoStyle(t *testing.T) {
	equal(t, "InnerText", fragment(t, `<b style="display:none">a</b><b style="display:block;text-transform:uppercase">b</b>`).InnerText(), "ab")
}

// Package innertext has the tests that count the steps for these.
func TestVisibleTextOfHostileMarkup(t *testing.T) {
	count := 2000
	long := strings.Repeat("a:b;", count)
	for _, shape := range [][2]string{
		{`<p style="` + long + `">`, `<b style="display:inherit">a</b>`},
		{`<p style="text-transform:capitalize"><b style="` + long + `">x</b>`, `a<b></b>`},
		{`<p style="text-transform:uppercase" lang=` + strings.Repeat("x", count) + `>`, `i<br>`},
		{`<div style="display:table">`, `<b style="display:table-row">a</b><b style="display:table-caption"></b>`},
		{`<p>a `, `<b style="float:left">a</b> <!---->`},
		{`<p style="` + strings.Repeat("({}", count) + `">`, "a"},
		{`<p style="` + strings.Repeat(" ", count) + strings.Repeat("{}", count) + `">`, "a"},
	} {
		root := fragment(t, shape[0]+strings.Repeat(shape[1], count))
		if text := root.VisibleText(); len(text) < count {
			t.Errorf("%.40q: the text has %d bytes", shape[1], len(text))
		}
	}
}

func TestVisibleTextOfManyNodesUnderALongStyle(t *testing.T) {
	count := 2000
	style := strings.Repeat("a:b;", count) + "text-transform:uppercase"
	found := 0
	for n := range fragment(t, `<p style="`+style+`">`+strings.Repeat("<b>a</b>", count)).QueryAll(dom.MustCompile("b")) {
		if n.VisibleText() == "A" {
			found++
		}
	}
	equal(t, "the nodes in upper case", found, count)
}
