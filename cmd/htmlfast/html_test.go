package main_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/fastpath"
)

func asHTML(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got := run(t, stdin, append([]string{"parse", "-format", "html"}, args...)...)
	if got.status != 0 || got.stderr != "" {
		t.Errorf("%.80q: %+v", stdin, got)
	}
	return strings.TrimSuffix(got.stdout, "\n")
}

func TestHTMLReopensAsTheSameText(t *testing.T) {
	const (
		lodz   = "\xa3\xf3d\xbc" // in ISO-8859-2
		utf8   = `<meta charset="utf-8">`
		ending = "</head><body>Łódź</body></html>"
	)
	filler := strings.Repeat("<br>", 300)
	for _, test := range []struct{ stdin, args, want string }{
		{"<meta charset=latin2>" + lodz, "", utf8 + "Łódź"},
		{"<meta charset=UTF8><meta charset=x><meta content=charset=gbk>é", "", `<meta charset="UTF8"><meta charset="x"><meta content="charset=gbk">é`},
		{`<meta http-equiv=Content-Type content="text/html; charset='latin2'; a=b" charset=gbk>`, "",
			`<meta http-equiv="Content-Type" content="text/html; charset='utf-8'; a=b" charset="utf-8">`},
		{"\xff\xfe" + strings.Join(strings.Split("<meta charset=utf-16>", ""), "\x00") + "\x00", "", utf8},
		{"<?xml version='1.0' encoding='latin2'?>\n<html>" + lodz, "", "<?xml version='1.0' encoding='utf-8'?><html><head>" + ending},
		{"<head><noscript><I><META charset=latin2>&lt;<b</noscript></head>" + lodz, "", "<html><head><noscript><I>" + utf8 + "&lt;<b</noscript>" + ending},
		{"<noscript><meta charset=latin2></noscript>" + lodz, "-disable-scripting", "<noscript>" + utf8 + "</noscript>Łódź"},
		{"<template><meta charset=latin2></template>" + lodz, "", "<template>" + utf8 + "</template>Łódź"},
		{"<p><meta charset=latin2>" + lodz, "-select p:has([charset=latin2])", "<p>" + utf8 + "Łódź</p>"},
		{"<html>" + lodz, "-charset latin2", "<html><head>" + utf8 + ending},
		{"<html>" + lodz, "-charset latin2 -select html", "<html><head>" + utf8 + ending},
		{"<html>" + lodz, "-charset latin2 -select body", "<body>Łódź</body>"},
		{"<!--<head>--><head id=h></head>&#321;ódź", "", `<!--<head>--><html><head id="h">` + utf8 + ending},
		{"<body>" + filler + "<meta charset=latin2>" + lodz, "", "<html><head>" + utf8 + "</head><body>" + filler + utf8 + "Łódź</body></html>"},
		{"<body>plain", "", "<html><head></head><body>plain</body></html>"},
		{"&#xfeff;a", "", "\ufeff\ufeffa"},
		{"&#27;$BF|K\\&#27;(B", "", "\ufeff\x1b$BF|K\\\x1b(B"},
	} {
		got := asHTML(t, test.stdin, strings.Fields(test.args)...)
		reopened, _, err := decode.Bytes([]byte(got), "")
		if got != test.want || reopened != strings.TrimPrefix(got, "\ufeff") || err != nil {
			t.Errorf("%.80q %s:\n got %q\nwant %q\nreopened %q, %v", test.stdin, test.args, got, test.want, reopened, err)
		}
	}
}

func TestHTMLKeepsComments(t *testing.T) {
	for _, markup := range []string{
		"<!--[if gte mso 9]><v:rect href='?x=1&amp;y=2'>&lt;b&gt;</v:rect><![endif]-->",
		"<!--[if !mso]><!--><p>a&amp;b</p><!--<![endif]-->",
		"<![if !vml]><img><![endif]><!--[endif]-->",
		"<?php echo '&amp;' ?><!--?a <?b?-->",
		"<!--&amp;--><!--&--><!--&#38;--><!--&amp;amp;-->",
		"<!--&#45;&#45;&gt;<img>-->",
		"<textarea>&lt;!--&amp;--&gt;</textarea><style><!--&#38;--></style><svg><style><!--&amp;--></style></svg>",
	} {
		if got := asHTML(t, markup); got != markup {
			t.Errorf("got %q, want %q", got, markup)
		}
		got := run(t, "<div>"+markup+"</div><plaintext>", "parse", "-format", "html", "-select", "div", "-path")
		if got.stdout != "<div>"+markup+"</div>\n" || !strings.Contains(got.stderr, "fallback") {
			t.Errorf("%q on the fallback: %+v", markup, got)
		}
	}
	for _, test := range []struct{ stdin, args, want string }{
		{"<p><!--&amp;--><p id=b><!--&#38;-->", "-select #b", `<p id="b"><!--&#38;--></p>`},
		{"<table><!--&amp;--><b><!--&#38;--></b>", "", "<b><!--&#38;--></b><table><!--&amp;--></table>"},
		{"<!--a\r\n&amp;--!><!&lt;><!--&gt;", "", "<!--a\n&amp;--><!--&lt;--><!--&gt;-->"},
		{"<![CDATA[&amp;]]>", "", "<!--[CDATA[&amp;]]-->"},
		{"<noscript><?</noscript x><!--&amp;</noscript>-->", "-disable-scripting", "<noscript><!--?&lt;/noscript x--><!--&amp;&lt;/noscript>--></noscript>"},
	} {
		if got := asHTML(t, test.stdin, strings.Fields(test.args)...); got != test.want {
			t.Errorf("%q %s: got %q, want %q", test.stdin, test.args, got, test.want)
		}
	}
}

func TestNoCommentBecomesMarkup(t *testing.T) {
	pieces := strings.Split("<!--|<!--|-->|--!>|-|>|<![|<![CDATA[|]]>|<?|<!|&gt;|&#45;|&lt;|&|<img>|<img|<svg>|</svg>|\r|\x00", "|")
	rng := rand.New(rand.NewPCG(2, 2))
	count := func(markup string) (images, comments int) {
		tree, err := fastpath.Fragment(markup, "div")
		if err != nil {
			t.Fatal(err)
		}
		for n := range tree.Root().Descendants() {
			if n.Name() == "img" {
				images++
			} else if n.Type() == html.CommentNode {
				comments++
			}
		}
		return images, comments
	}
	for range 20 {
		var markup strings.Builder
		markup.WriteString("<div>")
		for range 500 {
			markup.WriteString(pieces[rng.IntN(len(pieces))])
		}
		images, comments := count(markup.String())
		if i, c := count(asHTML(t, markup.String())); i != images || c != comments {
			t.Errorf("%q: %d images and %d comments became %d and %d", markup.String(), images, comments, i, c)
		}
	}
}
