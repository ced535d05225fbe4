package dom_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

func sourceOf(t *testing.T, e *dom.Editor) string {
	t.Helper()
	source, err := e.Source()
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// Each edit is a method, the Data of its node, and its arguments, with '|' between them.
func TestSource(t *testing.T) {
	const before, after = "<I  x='1'>&#38;</I></y>", "<U Y=2>&lt</U >"
	for _, test := range [][3]string{
		{`<a HREF = 'x' b>c</a>`, `SetAttr|a|href|it's "a"&<`, `<a HREF = 'it&#39;s "a"&amp;&lt;' b>c</a>`},
		{`<br a=x b=y c d=>`, `SetAttr|br|a|/z SetAttr|br|b|y=z SetAttr|br|c|1 SetAttr|br|d|2`, `<br a=/z b="y=z" c="1" d="2">`},
		{`<br a="&#38;" b>`, `SetAttr|br|a|& SetAttr|br|b|`, `<br a="&#38;" b>`},
		{"<br\n a=1\n/>", `SetAttr|br|b|2`, "<br\n a=1 b=\"2\"\n/>"},
		{`<br a= >`, `SetAttr|br|b|2`, `<br a="" b="2" >`},
		{`<br a=1 b=2 A=3 c="4"/>`, `RemoveAttr|br|a RemoveAttr|br|c`, `<br b=2 />`},
		{`<br a b="1"c b=2 =d>`, `RemoveAttr|br|b`, `<br a c / =d>`},
		{`{% if a %}<a {% if b %} href="x" {% endif %}>y</a>{% endif %}`, `SetAttr|a|href|z`, `{% if a %}<a {% if b %} href="z" {% endif %}>y</a>{% endif %}`},
		{`<table>{% for %}<tr><td>a</td></tr>{% end %}</table>`, `SetText|td|b`, `<table>{% for %}<tr><td>b</td></tr>{% end %}</table>`},
		{`a <b>x</z></b> c`, `Remove|b`, `a  c`},
		{`<B>x</z>y</B>`, `Unwrap|b`, `x</z>y`},
		{`<ul><li>a<li>b<li>c</ul>`, `Remove|b`, `<ul><li>a<li><li>c</ul>`},
		{`<ul><li>a</ul>`, `Insert|li|3|<li>b`, `<ul><li>a<li>b</li></ul>`},
		{`<div><p>a<hr>b</div>`, `Remove|hr`, `<div><p>a</p>b</div>`},
		{`<div><p>a</div>`, `Insert|p|3|b`, `<div><p>a</p>b</div>`},
		{`&am<br>p;`, `Remove|br`, `&amp;amp;`},
		{`<<br>b>`, `Remove|br`, `&lt;b>`},
		{`<table><TR><td>a</table>`, `SetAttr|tbody|id|b`, `<table><tbody id="b"><TR><td>a</table>`},
		{`<table><tr></table>`, `Remove|tr`, `<table><tbody></table>`},
		{`<div><p><a href=x>1<p>2</a></div>`, `SetAttr|a|href|y`, `<div><p><a href=y>1</a><p><a href="x">2</a></div>`},
		{`<div></p></div>`, `Remove|p`, `<div></div>`},
		{"<pre>\na</pre>", `SetText|pre|b`, "<pre>\nb</pre>"},
		{"<pre>a</pre>", "SetText|pre|\nb\r", "<pre>\n\nb&#13;</pre>"},
		{`<SCRIPT>a</SCRIPT>`, `SetText|script|</script>b<c`, `<SCRIPT>&lt;/script>b<c</SCRIPT>`},
		{`<xmp><b></xmp>`, `Unwrap|xmp`, `&lt;b&gt;`},
		{`<svg><G a='1'/></svg>`, `SetText|g|b`, `<svg><g a="1">b</g></svg>`},
		{`<B onclick=x Y='1'>&#38;</B><hr>`, `RemoveAttr|b|onclick Move|b|3|hr`, `<hr><B Y='1'>&#38;</B>`},
		{`<BR a='1'>`, `Wrap|br|<span><q>`, `<span><q><BR a='1'></q></span>`},
		{`<P>a</P>`, `Insert|p|2|<div>`, `<P>a<div></div></P>`},
	} {
		tree := parsed(t, before+test[0]+after)
		equal(t, test[0]+" with "+test[1], sourceOf(t, editorFor(t, tree, test[1])), before+test[2]+after)
	}
}

func TestSourceOfADocument(t *testing.T) {
	const doctype = `<!doctype HTML public "-//W3C//DTD HTML 4.01 Transitional//EN" x>`
	for _, test := range [][3]string{
		{doctype + "\n<HTML>\n<P>a", `SetAttr|body|id|b`, doctype + "\n<HTML>\n<body id=\"b\"><P>a"},
		{`<body a=1>x<body b=2 c=3>`, `SetAttr|body|b|4 RemoveAttr|body|c`, `<body a=1>x<body b=4>`},
		{`<TITLE>t</TITLE><P>a`, `Insert|body|1|<script></script>`, `<TITLE>t</TITLE></head><body><script></script><P>a`},
		{doctype + `<FRAMESET><FRAME src=a>`, `SetAttr|frame|src|b`, doctype + `<html><head></head><frameset><frame src="b"></frameset></html>`},
		{`<p>a<plaintext></p>`, `SetText|p|b`, `<html><head></head><body><p>b</p><plaintext></p>`},
	} {
		equal(t, test[0], sourceOf(t, editorFor(t, document(t, test[0]), test[1])), test[2])
	}
}

func editorFor(t *testing.T, tree *dom.Tree, edits string) *dom.Editor {
	t.Helper()
	nodes := allNodes(tree)
	indexOf := func(data string) int { return slices.Index(nodes, find(t, tree.Root(), data)) }
	for _, method := range []string{"SetAttr", "RemoveAttr", "Move"} {
		edits = strings.ReplaceAll(edits, " "+method+"|", "\x00"+method+"|")
	}
	var calls []call
	for edit := range strings.SplitSeq(edits, "\x00") {
		parts := append(strings.Split(edit, "|"), "", "")
		c := call{Method: parts[0], Node: indexOf(parts[1]), Name: parts[2], Text: parts[3]}
		switch c.Method {
		case "SetText":
			c.Text = parts[2]
		case "Wrap":
			c.content = fragment(t, parts[2])
		case "Insert":
			c.Place, c.content = dom.Place(parts[2][0]-'0'), fragment(t, parts[3])
		case "Move":
			c.Place, c.Target = dom.Place(parts[2][0]-'0'), indexOf(parts[3])
		}
		calls = append(calls, c)
	}
	return editorWith(tree, calls)
}

// normalized returns a tree with sorted attributes and joined text.
func normalized(tree *dom.Tree) *html.Node {
	root := tree.HTMLNode()
	normalize(root)
	for n := range root.Descendants() {
		slices.SortStableFunc(n.Attr, func(a, b html.Attribute) int { return strings.Compare(a.Key, b.Key) })
	}
	return root
}

var rawTextInForeign = dom.MustCompile(":is(svg, math, template) :is(script, style, xmp, iframe, noscript), noscript").IntoTemplates()

// checkSource fails the test if some serialization parses to the edited tree, and Source does not.
// It returns that result, and whether it could be checked.
func checkSource(t *testing.T, in conformance.Input, makeCalls func(*dom.Tree) []call) (source string, isChecked bool) {
	t.Helper()
	parse := func(markup string) *dom.Tree {
		tree, _ := treeOf(&fastpath.Parser{DisableScripting: in.DisableScripting}, markup, in.Context)
		return tree
	}
	tree := parse(in.HTML)
	if tree == nil {
		return "", false
	}
	if sourceOf(t, tree.Edit()) != in.HTML {
		t.Fatalf("%q changes without an edit", in.HTML)
	}
	calls := makeCalls(tree)
	source, want := sourceOf(t, editorWith(tree, calls)), edited(t, tree, calls)
	diff := func(markup string) string {
		if got := parse(markup); got != nil {
			return conformance.Diff(normalized(want), normalized(got))
		}
		return "it does not parse"
	}
	found := diff(source)
	if found == "" {
		return source, true
	}
	var rendered strings.Builder
	// Render writes raw text as it is even in SVG or a template, where we escape what could become markup.
	_, hasForeignText := want.Root().Query(rawTextInForeign)
	if !hasForeignText && html.Render(&rendered, want.HTMLNode()) == nil && diff(rendered.String()) == "" || diff(want.Root().OuterHTML()) == "" {
		t.Fatalf("%.2000q in %q with %+v gives %.2000q: %s", in.HTML, in.Context, calls, source, found)
	}
	return source, false
}

func TestSourceParsesToTheEditedTree(t *testing.T) {
	g, rounds, checked := generate.New(1, 12), effort.Scale(12_000), 0
	contents := allNodes(parsed(t, "x <b>y</b><li>z</li><p></p><!--&amp;amp;--><pre>\n\n</pre><table><td>"))
	for i := range rounds {
		in := conformance.Input{DisableScripting: i%5 == 0}
		in.HTML, in.Context = g.Next([]generate.Style{generate.WellFormed, generate.Broken, generate.Soup, generate.Tangle}[i%4])
		in.HTML = in.HTML[:min(len(in.HTML), 1000)]
		_, isChecked := checkSource(t, in, func(tree *dom.Tree) []call {
			calls := randomCalls(g, allNodes(tree), contents, strings.Fields("id class type href data-a encoding color"), append(editedTexts, "hidden", "\r", "p;"))
			return calls[:min(len(calls), 1+i%3)]
		})
		if isChecked {
			checked++
		}
	}
	if checked < rounds/2 {
		t.Errorf("only %d of %d results could be checked", checked, rounds)
	}
}

// keptShare returns the share of the lines of a source that a result still has.
func keptShare(source, result string) float64 {
	has, lines, kept := map[string]bool{}, 0, 0
	for line := range strings.Lines(result) {
		has[line] = true
	}
	for line := range strings.Lines(source) {
		if lines++; has[line] {
			kept++
		}
	}
	return float64(kept+3) / float64(lines+3)
}

func TestSourceOfTheCorpus(t *testing.T) {
	g, contents := generate.New(1, 13), allNodes(parsed(t, "x <b>y</b>"))
	for _, set := range fixture.Corpus(t) {
		mostlyKept := 0
		for _, in := range set.Inputs {
			source, _ := checkSource(t, conformance.Input{HTML: in.HTML, Context: in.Context}, func(tree *dom.Tree) []call {
				calls := randomCalls(g, allNodes(tree), contents, editedNames[:4], editedTexts)
				return slices.DeleteFunc(calls[:min(len(calls), 4)], func(c call) bool { return c.Node < 4 })
			})
			if keptShare(in.HTML, source) > 0.6 {
				mostlyKept++
			}
		}
		if mostlyKept < len(set.Inputs)*8/10 {
			t.Errorf("%s: only %d of %d inputs keep most of their lines", set.Name, mostlyKept, len(set.Inputs))
		}
	}
}
