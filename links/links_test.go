package links_test

import (
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/links"
)

func parsed(t *testing.T, markup string) *dom.Tree {
	t.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func listOf(n dom.Node) string {
	var all []string
	for l := range links.All(n) {
		all = append(all, l.Node.Name()+"@"+l.Attr+"="+l.URL)
	}
	return strings.Join(all, " ")
}

func TestAll(t *testing.T) {
	for markup, want := range map[string]string{
		`<a href="a&amp;b" ping=" c  d"></a><a href>`:                              "a@href=a&b a@ping=c a@ping=d a@href=",
		`<my-button action=a src=b><div href=c><img src=""><form action>`:          "",
		`<video poster=a src=b><track src=c></video><q cite=d></q><object data=e>`: "video@poster=a video@src=b track@src=c q@cite=d object@data=e",
		`<img srcset=",a,b 1x,c,, d (e, f) 2x , g">`:                               "img@srcset=a,b img@srcset=c img@srcset=d img@srcset=g",
		`<link imagesrcset="a 1w" href=b>`:                                         "link@imagesrcset=a link@href=b",
		`<meta http-equiv=Refresh content="1; URL = 'a b'c">`:                      "meta@content=a b",
		`<meta http-equiv=refresh content="0,urn"><meta http-equiv=refresh content=5><meta content="0;a"><meta http-equiv=refresh content="x;a">`: "meta@content=urn",
		`<svg><use xlink:href=#a /><image href=b /><g src=c /></svg>`:                                                                             "use@xlink:href=#a image@href=b",
		`<template><img src=a></template><noscript><img src=b></noscript>`:                                                                        "img@src=a img@src=b",
	} {
		if got := listOf(parsed(t, markup).Root()); got != want {
			t.Errorf("%s:\n got %s\nwant %s", markup, got, want)
		}
	}
}

func TestAllTakesTheNodeItselfAndStops(t *testing.T) {
	link, _ := parsed(t, `<a href=a><noscript><img src=b srcset=c></noscript><img src=d></a><img src=e>`).Root().FirstChild()
	var got string
	for l := range links.All(link) {
		if got += l.URL; l.URL == "b" {
			break
		}
	}
	if got != "ab" || listOf(dom.Node{}) != "" {
		t.Errorf("got %q", got)
	}
}

func TestTextInANoscriptStaysText(t *testing.T) {
	tree, err := (&fastpath.Parser{DisableScripting: true}).Fragment(`<noscript>&lt;img src=a></noscript><noscript><img src=b></noscript>`, "div")
	if err != nil {
		t.Fatal(err)
	}
	if got := listOf(tree.Root()); got != "img@src=b" {
		t.Errorf("got %q", got)
	}
}

func rewritten(t *testing.T, tree *dom.Tree, to func(links.Link) string) string {
	t.Helper()
	e := tree.Edit()
	links.Rewrite(e, tree.Root(), to)
	source, err := e.Source()
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func TestRewrite(t *testing.T) {
	const refresh = `<meta http-equiv=refresh content=`
	for _, test := range [][3]string{
		{`<A HREF='a' title=a>`, "b c", `<A HREF='b c' title=a>`},
		{`<img srcset="a 1x,  z 2x, a">`, ",b c,d,", `<img srcset="%2Cb%20c,d%2C 1x,  z 2x, %2Cb%20c,d%2C">`},
		{`<img srcset="a 1x, z 2x, a 3x">`, "", `<img srcset="z 2x">`},
		{`<a ping="a z">`, "b c", `<a ping="b%20c z">`},
		{refresh + `"1; url='a' x">`, "b'c", refresh + `"1; url='b%27c' x">`},
		{refresh + `"1; a">`, "url=b", refresh + `"1; url=url=b">`},
		{refresh + `"1;url=a">`, "'b'", refresh + `"1;url=%27b'">`},
		{`<noscript><IMG src='a'></noscript>`, "</noscript><b>", `<noscript><IMG src='&lt;/noscript&gt;&lt;b&gt;'></noscript>`},
	} {
		got := rewritten(t, parsed(t, test[0]), func(l links.Link) string {
			if l.URL == "a" {
				return test[1]
			}
			return l.URL
		})
		if got != test[2] {
			t.Errorf("%s with %q: %s", test[0], test[1], got)
		}
	}
}

func TestAbsolute(t *testing.T) {
	tree := parsed(t, `<base href=d/><a href=#e></a><iframe src=""></iframe><svg><use href=#f /><a href=#g /></svg><img src="http://[">`)
	base, err := links.NewBase("https://h/a/b", tree)
	if err != nil {
		t.Fatal(err)
	}
	const want = `<base href=https://h/a/d/><a href=https://h/a/d/#e></a><iframe src=""></iframe>` +
		`<svg><use href=#f /><a href=https://h/a/d/#g /></svg><img src="http://[">`
	if got := rewritten(t, tree, base.Absolute); got != want {
		t.Errorf("got %s", got)
	}
}
