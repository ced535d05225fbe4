package decode_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

func TestXHTML(t *testing.T) {
	for xhtml, want := range map[string]string{
		`<title/><p>a</p>`:                        `<title></title><p>a</p>`,
		`<script src="a.js" /><textarea/>a`:       `<script src="a.js"></script><textarea></textarea>a`,
		`<p><a id="1"/>a</p><p>b</p>`:             `<p><a id="1"></a>a</p><p>b</p>`,
		"a<br/>b<br></br>c<img></img\n>":          "a<br>b<br>c<img>\n",
		`<p><![CDATA[<b>&amp;]]]]><![CDATA[>]]>`:  `<p>&lt;b&gt;&amp;amp;]]&gt;</p>`,
		`<title>a<![CDATA[</title>]]></title>`:    `<title>a&lt;/title&gt;</title>`,
		"<pre>\na</pre>":                          "<pre>\na</pre>",
		`<svg><path/><link></link><g/></svg><i/>`: `<svg><path></path><link></link><g></g></svg><i></i>`,
		`<epub:switch/>a`:                         `<epub:switch></epub:switch>a`,

		`<script>a &lt; b &amp;&amp; c<![CDATA[&lt;]]></script>`: `<script>a < b && c&lt;</script>`,
		`<script>if (a<b && c.d&copy) e("<i/>")</script><i/>a`:   `<script>if (a<b && c.d&copy) e("<i/>")</script><i></i>a`,
		`<script><![CDATA["</script><img>"]]></script>a`:         `<script>"<\/script><img>"</script>a`,
		`<style>&lt;/STYLE>&lt;img></style>`:                     `<style><\/STYLE><img></style>`,
		`<script><![CDATA[<!--<script>]]></script>a`:             `<script><\!--<script></script>a`,
		`<svg><style>&lt;img><![CDATA[<img>]]></style></svg>`:    `<svg><style>&lt;img&gt;&lt;img&gt;</style></svg>`,
		"<!DOCTYPE html [\n<!ENTITY a \"b\">\n]><p>a</p>":        `<p>a</p>`,

		`<!DOCTYPE html [<!-- it's --><!ENTITY a "]>b">]><p>'a</p>`:               `<p>'a</p>`,
		`<svg><foreignObject><style>a &gt; b{}</style></foreignObject><a/></svg>`: `<svg><foreignObject><style>a > b{}</style></foreignObject><a></a></svg>`,
		"<pre><![CDATA[\na]]></pre><pre>&#xA;b</pre>":                             "<pre>\na</pre><pre>\nb</pre>",
		`<title>a<!--b-->c</title><!--d-->`:                                       `<title>ac</title><!--d-->`,

		`<!DOCTYPE html SYSTEM "a>b">c`:                 `c`,
		`<!DOCTYPE html SYSTEM "a[1].dtd"><p>a[b]></p>`: `<p>a[b]&gt;</p>`,
		"<!DOCTYPE p [<!ENTITY a '\"&b;\n'><!ENTITY b 'c'><!ENTITY b 'd'>]><p id=\"&a;\">&a;<![CDATA[&a;]]></p>": "<p id=\"&quot;c\n\">\"c\n&amp;a;</p>",
		`<!DOCTYPE p [<!ENTITY a "&#60;b id='c'/>&#38;#60;"><!ENTITY lt "x">]>&a;&lt;`:                           `<b id="c"></b>&lt;&lt;`,
		`<!DOCTYPE p [<!ENTITY a "x&a;"><!ENTITY b SYSTEM "b"><!--<!ENTITY c "x">-->]>&a;&b;&c;`:                 `&amp;a;&amp;b;&amp;c;`,

		`<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:clipPath/></s:svg><s:a/>`: `<svg xmlns:s="http://www.w3.org/2000/svg"><clipPath></clipPath></svg><s:a></s:a>`,
		`<h:style xmlns:h="http://www.w3.org/1999/xhtml">&gt;</h:style>a`:         `<style xmlns:h="http://www.w3.org/1999/xhtml">></style>a`,
		`<p lang="en" xml:lang="fr"/><p lang="de" xml:lang="de"/>`:                `<p lang="fr" xml:lang="fr"></p><p lang="de" xml:lang="de"></p>`,

		`<?php a > b ?>c`: `<!--?php a > b ?-->c`,
		`<?a>b`:           `<!--?a-->b`,
		`<p>a<b`:          `<p>a</p>`,
	} {
		rewritten := decode.XHTML(xhtml)
		tree, err := fastpath.Fragment(rewritten, "div")
		if err != nil {
			t.Fatal(err)
		}
		if got := tree.Root().InnerHTML(); got != want || strings.Count(rewritten, "\n") != strings.Count(xhtml, "\n") {
			t.Errorf("%q becomes %q, which is read as %q, want %q", xhtml, rewritten, got, want)
		}
	}
}

// A style holds plain text in HTML and markup in SVG and MathML, so its text is only
// right if the rewriter gives it the namespace that the parser does.
func TestXHTMLKeepsTheTextOfAStyleAnywhere(t *testing.T) {
	startTags := []string{
		"", "div", "svg", "g", "desc", "foreignObject", "math", "mi", "mglyph",
		"annotation-xml", `annotation-xml id="a" encoding="text/html"`,
	}
	style := dom.MustCompile("style")
	for _, outer := range []string{"svg", "math"} {
		for _, middle := range startTags {
			for _, inner := range startTags {
				xhtml := nest(`<style>a &gt; b<![CDATA[<img>]]></style>`, outer, middle, inner)
				tree, err := fastpath.Fragment(decode.XHTML(xhtml), "div")
				if err != nil {
					t.Fatal(err)
				}
				var got []string
				for n := range tree.Root().QueryAll(style) {
					got = append(got, n.Text())
				}
				if want := []string{"a > b<img>"}; !slices.Equal(got, want) {
					t.Errorf("the styles of %s hold %q, want %q", xhtml, got, want)
				}
			}
		}
	}
}

func TestXHTMLStyleDoesNotEndTheElementAroundIt(t *testing.T) {
	for _, name := range []string{"noscript", "iframe", "noembed", "noframes", "xmp", "textarea", "title"} {
		xhtml := nest("<style>&lt;/"+name+">&lt;img></style>", name) + "<style>&lt;/b></style>"
		tree, err := fastpath.Fragment(decode.XHTML(xhtml), "div")
		if err != nil {
			t.Fatal(err)
		}
		if got, want := tree.Root().InnerHTML(), "</"+name+"><style></b></style>"; !strings.HasSuffix(got, want) {
			t.Errorf("%s is read as %s, which should end in %s", xhtml, got, want)
		}
	}
}

// nest puts content inside elements with these start tags, outermost first. It skips empty ones.
func nest(content string, startTags ...string) string {
	for _, startTag := range slices.Backward(startTags) {
		if name, _, _ := strings.Cut(startTag, " "); name != "" {
			content = "<" + startTag + ">" + content + "</" + name + ">"
		}
	}
	return content
}

func TestXHTMLKeepsTheLinesOfAnyText(t *testing.T) {
	g := generate.New(1, 8)
	for range 2000 {
		text, _ := g.Next(generate.Soup)
		if got := decode.XHTML(text); strings.Count(got, "\n") < strings.Count(text, "\n") {
			t.Fatalf("%q becomes %q", text, got)
		}
	}
}

func TestXHTMLEntitiesGrowWithinTheLimit(t *testing.T) {
	for _, innermost := range []string{"", "ha"} {
		text := `<!DOCTYPE html [<!ENTITY e0 "` + innermost + `">`
		for i := range 20 {
			text += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
		}
		want := "<!DOCTYPE html >" + strings.Repeat(innermost, 1000) + "&e20;"
		if got := decode.XHTML(text + "]>&e3;&e20;"); got != want {
			t.Errorf("got %d bytes, want %d", len(got), len(want))
		}
	}
}

// If any of these took quadratic time, the test would run for many minutes.
func TestXHTMLOfHostileText(t *testing.T) {
	count := effort.Scale(100_000)
	for _, piece := range []string{"<script><!--</script>", "<?a>", "<!doctype [>", "<style><", "<svg>", "<svg><g><p>", "<![CDATA[", "<pre>&#0"} {
		if got := decode.XHTML(strings.Repeat(piece, count)); len(got) < count {
			t.Errorf("%d of %q become %d bytes", count, piece, len(got))
		}
	}
}
