package main_test

import (
	"strings"
	"testing"
)

func TestSourceKeepsTheOtherBytes(t *testing.T) {
	utf16 := func(s string) string { return "\xff\xfe" + strings.Join(strings.Split(s, ""), "\x00") + "\x00" }
	const warning = "cannot all be kept"
	for _, test := range []struct{ stdin, want, stderr string }{
		{"\ufeff<P>é\r\n<script></script><A HREF='x'>\x1a", "\ufeff<P>é\r\n<A HREF='https://h/x'>\x1a", ""},
		{"<meta charset=latin1>\xe9\x81<script></script>", "<meta charset=latin1>\xe9\x81", ""},
		{"<meta charset=sjis>\x93\xfa<script></script>", "<meta charset=sjis>\x93\xfa", ""},
		{utf16("<P>a<script></script>"), utf16("<P>a"), ""},
		{"<meta charset=utf-8>\xff", "<meta charset=utf-8>\xff", "became U+FFFD"},
		{"<meta charset=utf-8>\xff<script></script>", "<meta charset=utf-8>\ufffd", warning},
		{"<?xml version='1.0'?><p><br/><script/></p>", "<?xml version='1.0'?><p><br/></p>", warning},
		{gzipped(t, "<P>a"), "<P>a", "gzip"},
	} {
		got := run(t, test.stdin, "parse", "-remove", "script", "-base", "https://h/", "-format", "source")
		if got.stdout != test.want || got.status != 0 || !strings.Contains(got.stderr, test.stderr) || test.stderr == "" && got.stderr != "" {
			t.Errorf("%q: %+v", test.stdin, got)
		}
	}
	run(t, "", "parse", "-format", "source", "-select", "p").expect(t, 2, "", "whole file")
}

func TestHTMLKeepsTheDoctype(t *testing.T) {
	const rest = "<html><head></head><body></body></html>"
	for source, want := range map[string]string{
		"<!doctype HTML >": "<!DOCTYPE html>",
		"<!--a--><!doctype html public '-//W3O//DTD W3 HTML 3.0//EN//'>": "<!--a--><!doctype html public '-//W3O//DTD W3 HTML 3.0//EN//'>",
		"<!DOCTYPE html broken>": "<!DOCTYPE html broken>",
	} {
		if got := asHTML(t, source); got != want+rest {
			t.Errorf("%s: %s", source, got)
		}
	}
}
