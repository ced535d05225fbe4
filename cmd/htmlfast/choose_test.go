package main_test

import (
	"strings"
	"testing"
)

func TestChoosing(t *testing.T) {
	const base = "-base https://example.com/a/b?c "
	for _, test := range []struct{ stdin, args, want string }{
		{"<p id=1><b id=2>", "-attr id -first", "1\n"},
		{"<a name=top></a><a href=x></a><a href=y>", "-select a -attr href -first", "x\n"},
		{"<p>a", "-field t=p - -", `{"file":"standard input","t":"a"}` + "\n" + `{"file":"standard input","t":null}` + "\n"},
		{"<!DOCTYPE html><p>é", "-remove head -format html", `<!DOCTYPE html><html><meta charset="utf-8"><body><p>é</p></body></html>` + "\n"},
		{"<p><b id=2><i id=3>", "-attr id -first -must-match", "2\n"},
		{"<p>a<b>b</b><p><b>c</b>", "-remove b -select p:empty -format html", "<p></p>\n"},
		{"<p>a<!--&amp;--></p><!--&#38;-->", "-remove p -format html", "<!--&#38;-->\n"},
		{"<p id=x>a\x1b\"<b title='&lt;\n'>", "-select p -field self= -field id=@id -field t=b@title -field no=b@id", `{"self":"a\u001b\"","id":"x","t":"<\n","no":null}` + "\n"},
		{"<title>a</title><a href=mailto:b@c @click=d>", "-field t=title -field m=a[href*='@']@href -field c=a@@click", `{"t":"a","m":"mailto:b@c","c":"d"}` + "\n"},
		{"<p>a", "-field file=p", `{"file":"a"}` + "\n"},

		{"<a href=/x></a><a href=//y></a>", base + "-select a[href^='//'] -format html", `<a href="https://y/"></a>` + "\n"},
		{`<a href=""></a><a href=#é></a><a href="\x"></a><a href="http://[">`, base + "-attr href", "https://example.com/a/b?c\nhttps://example.com/a/b?c#%C3%A9\nhttps://example.com/x\nhttp://[\n"},
		{"<img srcset='x,1 1x, y,,z 2x' alt=x>", base + "-format html", `<img srcset="https://example.com/a/x,1 1x, https://example.com/a/y,,z 2x" alt="x">` + "\n"},
		{"<svg><use href=#x /><a xlink:href=y /></svg>", base + "-format html", `<svg><use href="#x"></use><a xlink:href="https://example.com/a/y"></a></svg>` + "\n"},
		{"<base href=d/><base href=/e/><img src=x>", base + "-remove base -field src=img@SRC", `{"src":"https://example.com/a/d/x"}` + "\n"},
		{`<base href=d/><form action=""><my-b action=x></my-b><img src="">`, base + "-format html",
			`<base href="https://example.com/a/d/"><form action="https://example.com/a/b?c"><my-b action="x"></my-b><img src=""></form>` + "\n"},
		{`<base href=d/><form action="">`, base + "-attr action", "https://example.com/a/b?c\n"},
		{`<meta content="1;x"><meta http-equiv=refresh content="1;x">`, base + "-attr content", "1;x\n1;https://example.com/a/x\n"},
		{"<base href=d/>", base + "-attr href", "https://example.com/a/d/\n"},
		{"<base href=data:,a><a href=x>", base + "-select a", `<a href="https://example.com/a/x">` + "\n"},
	} {
		if got := run(t, test.stdin, strings.Fields("parse "+test.args)...); got != (result{stdout: test.want}) {
			t.Errorf("%q with %s: %+v, want %q", test.stdin, test.args, got, test.want)
		}
	}
}

func TestMustMatch(t *testing.T) {
	run(t, "", "parse", "-must-match", "-select", "p", "-format", "text", "b.html", "a.html").expect(t, 1, "^a\n$", "^htmlfast: b.html: nothing matches\n$")
	run(t, "", "parse", "-must-match", "-select", "p", "-attr", "id", "a.html").expect(t, 1, "", "nothing matches")
	run(t, "", "parse", "-field", "l=a@href,title", "a.html").expect(t, 2, "", "want one attribute")
	run(t, "", "parse", "-must-match", "-attr", "id", "a.html").expect(t, 1, "", "nothing matches")
	run(t, "", "parse", "-must-match", "-field", "t=title", "a.html").expect(t, 1, `^{"t":null}\n$`, "nothing matches")
	run(t, "", "parse", "-must-match", "-field", "t=title", "b.html").expect(t, 0, `^{"t":"b"}\n$`, "")
}

func TestFlagsThatSuggestFieldsWarn(t *testing.T) {
	run(t, "<p>a<b>b", "parse", "-select", "p", "-select", "b", "-format", "text").expect(t, 0, "^b\n$", "last -select.*-field")
	run(t, "<p id=a>", "parse", "-attr", "id,class").expect(t, 0, "", `"id,class" for one name.*-field`)
}
