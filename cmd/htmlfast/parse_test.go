package main_test

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for _, test := range []struct{ stdin, args, want string }{
		{"<tr><td>a&amp;b", "-format html", "<tr><td>a&amp;b</td></tr>\n"},
		{"<p id=x>a\n\x1b<!--c--><svg>", "", "<p id=\"x\">\n  \"a\\n\\x1b\"\n  <!-- \"c\" -->\n  <svg:svg>\n"},
		{"", "", ""},
		{"<tr><td>a", "-format html -context div", "a\n"},
		{"<!-- c --><body>a", "-format html", "<!-- c --><html><head></head><body>a</body></html>\n"},
		{"<body>a", "-format html -fragment", "a\n"},
		{"a", "-format html -document", "<html><head></head><body>a</body></html>\n"},
		{"<ul><li>a<li class=x>b<i>c</i><li class=x>d", "-format text -select li.x", "bc\nd\n"},
		{"<b>1<p>2</b>", "-format html -select p", "<p><b>2</b></p>\n"},
		{"<p>", "-select table", ""},
		{"<p>Tea<p>Milk</p><template><p>Tea</template>", "-format text -select p:contains(tea)", "Tea\n"},
		{"<h1>A  b</h1><script>x</script><p hidden>y<p>c<br>d", "-format readable", "A b\n\nc\nd\n"},
		{"<li>a <b>b</b><li><li>c", "-format readable -select li", "a b\n\nc\n"},
		{"<a href='?a&amp;b'></a><a></a><a href></a><link href=c>", "-select a -attr HREF", "?a&b\n\n"},
		{"<a href=a></a><p><link href=c>", "-attr href", "a\nc\n"},
		{"<img alt='a\r\nb&#13;c'>", "-attr alt", "a b c\n"},
		{"<svg viewBox='0 1'><use xlink:href=#a>", "-attr xlink:href", "#a\n"},
		{"<p id=x>", "-attr id - a.html", "x\n"},
		{"<svg viewBox=1><clipPath/><foreignObject/>", "-format html -select [viewBox]>clipPath,foreignObject", "<clipPath></clipPath>\n<foreignObject></foreignObject>\n"},
		{"<noscript><b>x</b></noscript>", "-format text", "<b>x</b>\n"},
		{"<noscript><b>x</b></noscript>", "-format text -disable-scripting", "x\n"},
		{"\xef\xbb\xbfé\r\n", "-format text", "é\n\n"},
		{"\xff\xfe<\x00p\x00>\x00\xe9\x00", "-format text", "é\n"},
		{"\xe9", "-format text", "é\n"},
		{"<meta charset=koi8-r>\xc4\xc1", "-format text", "да\n"},
		{"\xc4\xc1", "-format text -charset koi8-r", "да\n"},
		{"in", "a.html -format text - -- -dash.html", "a\nin\ndash\n"},
		{"", "a.html -select p,title b.html", "==> a.html <==\n<p>\n  \"a\"\n==> b.html <==\n<title>\n  \"b\"\n"},
	} {
		if got := run(t, test.stdin, strings.Fields("parse "+test.args)...); got != (result{stdout: test.want}) {
			t.Errorf("%q with %s: %+v, want %q", test.stdin, test.args, got, test.want)
		}
	}
}

func TestParseToJSON(t *testing.T) {
	got := run(t, "\n<table a='\"}'><td></script>\"\\", "parse", "-format", "json", "-select", "table")
	const want = `{"file":"standard input","type":"element","name":"table","attributes":[{"name":"a","value":"\"}"}],` +
		`"position":{"offset":1,"line":2,"column":1},"children":[{"type":"element","name":"tbody","children":[{"type":"element","name":"tr",` +
		`"children":[{"type":"element","name":"td","position":{"offset":15,"line":2,"column":15},` +
		`"children":[{"type":"text","data":"\"\\","position":{"offset":28,"line":2,"column":28}}]}]}]}]}` + "\n"
	if got != (result{stdout: want}) || !json.Valid([]byte(got.stdout)) {
		t.Errorf("got %+v\nwant %s", got, want)
	}
}

func TestParseShowsThePath(t *testing.T) {
	run(t, "", "parse", "-path", "-format", "text", "a.html", "site/old.html").expect(t, 0, "^a\n",
		`^a.html: fast path, \w+ kernel; fragment, utf-8\n`+
			`site/old.html: fallback to x/net/html: plaintext at line 2, column 4 \(byte 7\); fragment, utf-8\n$`)
}

func TestParseReadsDeepFiles(t *testing.T) {
	const line = "<font size=2>line<br>"
	for format, want := range map[string]string{
		"readable": strings.Repeat("line\n", 600) + "\n",
		"text":     strings.Repeat("line", 600) + "\n",
		"html":     strings.Repeat(`<font size="2">line<br>`, 600) + strings.Repeat("</font>", 600) + "\n",
	} {
		if got := run(t, strings.Repeat(line, 600), "parse", "-format", format); got != (result{stdout: want}) {
			t.Errorf("%s: status %d, stderr %q, stdout %.200q", format, got.status, got.stderr, got.stdout)
		}
	}
	got := run(t, strings.Repeat(line, 600), "parse", "-format", "json")
	if !json.Valid([]byte(got.stdout)) || strings.Count(got.stdout, `"name":"font"`) != 600 {
		t.Errorf("json: status %d, stderr %q, stdout %.200q", got.status, got.stderr, got.stdout)
	}
}

func TestIndentationEnds(t *testing.T) {
	blanks := strings.Repeat("  ", 1024)
	got := run(t, strings.Repeat("<i>", 1026)+"x", "parse")
	if want := "\n" + blanks + "<i>\n" + blanks + "(depth 1025) <i>\n" + blanks + "(depth 1026) \"x\"\n"; !strings.HasSuffix(got.stdout, want) {
		t.Errorf("status %d, stderr %q, stdout ends %q", got.status, got.stderr, got.stdout[max(len(got.stdout)-40, 0):])
	}
}
