package dom_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/isa"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// serialized returns the InnerHTML of a tree, and checks that every other way
// to write it gives the same.
func serialized(t *testing.T, p *fastpath.Parser, tree *dom.Tree) string {
	t.Helper()
	root := tree.Root()
	want := root.InnerHTML()
	var inner, outer, pieces strings.Builder
	if err := errors.Join(root.WriteInnerHTML(&inner), root.WriteOuterHTML(&outer)); err != nil {
		t.Fatal(err)
	}
	for child := range root.Children() {
		pieces.WriteString(child.OuterHTML())
	}
	for way, got := range map[string]string{
		"WriteInnerHTML": inner.String(), "WriteOuterHTML": outer.String(), "OuterHTML": root.OuterHTML(),
		"OuterHTML of the children": pieces.String(), "linked nodes": p.InnerHTML(tree.HTMLNode()),
	} {
		equal(t, way, got, want)
	}
	return want
}

func roundTrip(t *testing.T, p *fastpath.Parser, markup string) string {
	t.Helper()
	tree, err := p.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return serialized(t, p, tree)
}

func TestSerialization(t *testing.T) {
	for _, test := range [][2]string{
		{"", ""},
		{"<br/><img src=a><P ID=x hidden>", `<br><img src="a"><p id="x" hidden=""></p>`},
		{`"a" 'b' &quot;`, `"a" 'b' "`},
		{"a\u00a0&nbsp;à<\xa0\xc2>&", "a&nbsp;&nbsp;à&lt;\xa0\xc2&gt;&amp;"},
		{"\xc2<b>\xa0</b>\xc2</i>\xa0", "\xc2<b>\xa0</b>&nbsp;"},
		{"<p a='\"<>&amp;&nbsp;&#39;\n'>", "<p a=\"&quot;&lt;&gt;&amp;&nbsp;'\n\"></p>"},
		{`<p a="<>" b="x>y">>`, `<p a="&lt;&gt;" b="x&gt;y">&gt;</p>`},
		{"<p\na=\"1\"\tb=\"2\" ></p >", `<p a="1" b="2"></p>`},
		{`<a id="1" href="2"></a>`, `<a href="2" id="1"></a>`},
		{`<p a="1" a="2" b="3"></p>`, `<p a="1" b="3"></p>`},
		{`<p "a&b="1"></p>`, `<p "a&b="1"></p>`},
		{"<a&b>x</a&b>", "<a&b>x</a&b>"},
		{"<!-- <b> & \" --><!--a>b-->", "<!-- <b> & \" --><!--a>b-->"},
		{"<script>a<b&&c>d</script><style>a>b{}</style>", "<script>a<b&&c>d</script><style>a>b{}</style>"},
		{"<script><!--<script></script>--></script>", "<script><!--<script></script>--></script>"},
		{"<textarea><b>&</textarea><title>></title>", "<textarea>&lt;b&gt;&amp;</textarea><title>&gt;</title>"},
		{"<pre>\n\nx</pre>", "<pre>\nx</pre>"},
		{"<template><td>x</template>", "<template><td>x</td></template>"},
		{"<table><td>x", "<table><tbody><tr><td>x</td></tr></tbody></table>"},
		{`<svg viewbox=0 xlink:href=a><link/><clippath/></svg>`, `<svg viewBox="0" xlink:href="a"><link></link><clipPath></clipPath></svg>`},

		// Text stays text.
		{`<p title="&quot;&gt;&lt;img src=x&gt;">`, `<p title="&quot;&gt;&lt;img src=x&gt;"></p>`},
		{"<!--a--&gt;&lt;img>-->", "<!--a--&gt;<img>-->"},
		{"<!--&gt;x--><!---&gt;x--><!----!&gt;x-->", "<!--&gt;x--><!---&gt;x--><!----!&gt;x-->"},
		{"<svg><style>&lt;img src=x&gt;</style></svg>", "<svg><style>&lt;img src=x&gt;</style></svg>"},
		{"<math><script>&lt;img&gt;</script></math>", "<math><script>&lt;img&gt;</script></math>"},
		{"<svg><desc><style>a>b</style></desc></svg>", "<svg><desc><style>a>b</style></desc></svg>"},
		{"<math><annotation-xml encoding=text/html><style>></style>", `<math><annotation-xml encoding="text/html"><style>></style></annotation-xml></math>`},
		{"<svg><title><!--</TITLE ><img></p></title--></title></svg><!--</title>-->", "<svg><title><!--&lt;/TITLE ><img></p></title--></title></svg><!--</title>-->"},
		{"<svg><style><desc><xmp></style><img></xmp>", "<svg><style><desc><xmp>&lt;/style>&lt;img></xmp></desc></style></svg>"},
		{"<svg><desc><b><xmp>a < b && <i></i><!x><?y><1></xmp>", "<svg><desc><b><xmp>a < b && &lt;i>&lt;/i>&lt;!x>&lt;?y><1></xmp></b></desc></svg>"},
		{"<svg></svg><script>a<b</script>", "<svg></svg><script>a<b</script>"},
		{"<svg><script><a<b></script><a<b>", "<svg><script><a&lt;b></a&lt;b></script><a<b></a<b></svg>"},
		{"<script><!--<script></script><script>", "<script>&lt;!--<script>&lt;/script><script></script>"},
		{"<math><mtext><table><mglyph><style><img src=x>", "<math><mtext><mglyph><style>&lt;img src=x&gt;</style></mglyph><table></table></mtext></math>"},
	} {
		for _, k := range isa.Available() {
			isa.With(k, func() {
				equal(t, test[0], roundTrip(t, new(fastpath.Parser), test[0]), test[1])
				equal(t, test[0]+" by the fallback", serialized(t, new(fastpath.Parser), converted(t, test[0])), test[1])
			})
		}
	}
}

func TestNoscriptTextStaysText(t *testing.T) {
	const markup = "<noscript>&lt;/noscript&gt;&lt;img src=x&gt;<b>y</b></noscript>"
	equal(t, "scripting on", roundTrip(t, &fastpath.Parser{}, markup), markup)
	equal(t, "scripting off", roundTrip(t, &fastpath.Parser{DisableScripting: true}, markup), markup)

	equal(t, "comment", roundTrip(t, &fastpath.Parser{DisableScripting: true}, "<noscript><!--</noscript><img>--></noscript>"),
		"<noscript><!--&lt;/noscript><img>--></noscript>")

	// An attribute must not end the element for a reader that has scripting on.
	equal(t, "attribute", roundTrip(t, &fastpath.Parser{DisableScripting: true}, `<noscript><p title="</noscript><img>">`),
		`<noscript><p title="&lt;/noscript&gt;&lt;img&gt;"></p></noscript>`)
}

func TestSerializingPartOfATree(t *testing.T) {
	onBothPaths(t, "<p id=a>x&amp;<br></p><script>a<b</script><!--c-->", func(t *testing.T, root dom.Node) {
		for data, want := range map[string][2]string{
			"p": {"x&amp;<br>", `<p id="a">x&amp;<br></p>`}, "x&": {"", "x&amp;"}, "br": {"", "<br>"},
			"script": {"a<b", "<script>a<b</script>"}, "a<b": {"", "a<b"}, "c": {"", "<!--c-->"},
		} {
			n := find(t, root, data)
			equal(t, data, [2]string{n.InnerHTML(), n.OuterHTML()}, want)
		}
	})
}

func TestSerializingADocument(t *testing.T) {
	var p fastpath.Parser
	tree, err := p.Document(`<!doctype html PUBLIC "x"><!--c-->a`)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "document", serialized(t, &p, tree), "<!DOCTYPE html><!--c--><html><head></head><body>a</body></html>")
}

func TestSerializingEditedNodes(t *testing.T) {
	element := func(name string, children ...*html.Node) *html.Node {
		n := &html.Node{Type: html.ElementNode, Data: name}
		for _, child := range children {
			n.AppendChild(child)
		}
		return n
	}
	text := func(s string) *html.Node { return &html.Node{Type: html.TextNode, Data: s} }
	for want, child := range map[string]*html.Node{
		"<script>&lt;/script><img></script>": element("script", text("</script><img>")),
		"<style>&lt;/STYLE ></style>":        element("style", text("</ST"), text("YLE >")),
		`<xmp><i>&amp;</i>&lt;/xmp></xmp>`:   element("xmp", element("i", text("&")), text("</xmp>")),
		"<title><!--&lt;/title>--></title>":  element("title", &html.Node{Type: html.CommentNode, Data: "</title>"}),
		"<br>":                               element("br", text("lost in a browser too")),
		"<b>":                                {Type: html.RawNode, Data: "<b>"},
		"<!DOCTYPE a&gt;b>":                  {Type: html.DoctypeNode, Data: "a>b"},
		"x":                                  {Type: html.DocumentNode, FirstChild: text("x")},
		"<p>\xc2\xa0</p>":                    element("p", text("\xc2"), text("\xa0")),
	} {
		equal(t, "InnerHTML", fastpath.InnerHTML(element("div", child)), want)
	}
	equal(t, "nil", fastpath.InnerHTML(nil), "")
}

// Each kind of output must survive the edge of a buffer at each of its bytes.
func TestOutputAcrossBufferEdges(t *testing.T) {
	const tail = `<my-el a-name-that-is-longer-than-thirty-two-bytes="&amp;" b="&quot;">&nbsp;<br></my-el><script>1<2</script><!--c--><p>&lt;</p>`
	for length := 16<<10 - 2*len(tail); length < 16<<10+2*len(tail); length++ {
		markup := strings.Repeat("x", length) + tail + tail
		if got := roundTrip(t, new(fastpath.Parser), markup); got != markup {
			t.Fatalf("after %d bytes: %q", length, got[min(length, len(got)):])
		}
	}
}

// Text and values that hold anything come back from a parser as they were.
func TestEscapingRoundTrips(t *testing.T) {
	pieces := []string{"<", ">", "&", `"`, "'", "\u00a0", "à", "&amp;", "</p>", "<!--", "x", strings.Repeat("y", 29), strings.Repeat("z", 5000)}
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() (s string) {
		for range 1 + rng.IntN(12) {
			s += pieces[rng.IntN(len(pieces))]
		}
		return s
	}
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\u00a0", "&nbsp;").Replace
	for range 200 {
		var markup string
		for range 1 + rng.IntN(8) {
			markup += `<p a="` + strings.ReplaceAll(escape(random()), `"`, "&quot;") + `">` + escape(random()) + "</p>"
		}
		equal(t, "round trip", roundTrip(t, new(fastpath.Parser), markup), markup)
	}
}

func TestBothFormsOfTreeSerializeAlike(t *testing.T) {
	check := func(t *testing.T, markup string, scriptingOff bool) {
		p := &fastpath.Parser{DisableScripting: scriptingOff}
		if tree, err := p.Document(markup); err == nil {
			serialized(t, p, tree)
		}
	}
	t.Run("html5lib", func(t *testing.T) {
		for i, in := range fixture.HTML5Lib(t) {
			check(t, in.HTML, i%2 == 0)
		}
	})
	t.Run("corpus", func(t *testing.T) {
		for _, set := range fixture.Corpus(t) {
			for i, in := range set.Inputs {
				check(t, in.HTML, i%2 == 0)
			}
		}
	})
}

func TestLongTextIsWrittenInPieces(t *testing.T) {
	markup := "x" + strings.Repeat("&nbsp;", 200_000)
	var written strings.Builder
	err := fragment(t, markup).WriteInnerHTML(writerFunc(func(b []byte) (int, error) {
		if len(b) > len(markup)/8 {
			t.Errorf("one write of %d bytes", len(b))
		}
		return written.Write(b)
	}))
	if err != nil || written.String() != markup {
		t.Errorf("error %v, or other bytes: %d of %d", err, written.Len(), len(markup))
	}
}

func TestNilWriterIsAnError(t *testing.T) {
	if err := fragment(t, "x").WriteInnerHTML(nil); err == nil {
		t.Error("no error")
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestWritingStopsAtTheFirstError(t *testing.T) {
	root := fragment(t, strings.Repeat("<p>some text", 50_000))
	full := errors.New("disk full")
	for want, result := range map[error]error{full: full, io.ErrShortWrite: nil} {
		calls := 0
		err := root.WriteInnerHTML(writerFunc(func([]byte) (int, error) { calls++; return 1, result }))
		if !errors.Is(err, want) || calls != 1 {
			t.Errorf("error %v after %d writes, want %v after one", err, calls, want)
		}
	}
}
