package main_test

import "testing"

func TestSanitize(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"a.html":      "<!doctype html><title>t</title><base href=/b/><p class=ad>x<p onclick=a>y<img src=i><pre>\n\nz",
		"mine.json":   "\ufeff" + `{"elements": {"p": []}, "unwrapOthers": true}`,
		"unsafe.json": `{"elements": {"script": []}}`,
		"typo.json":   `{"element": {}}`,
	})
	parse := func(args ...string) result {
		return runIn(t, folder, "", append([]string{"parse", "a.html"}, args...)...)
	}
	parse("-sanitize", "user-content", "-remove", ".ad", "-base", "https://h/", "-format", "html").expect(t, 0, "^<p>y<img src=\"https://h/b/i\"></p><pre>\n\nz</pre>\n$", "")
	parse("-sanitize", "Browser", "-select", "p", "-format", "html").expect(t, 0, "^<p>x</p>\n<p>y</p>\n$", "")
	parse("-sanitize", "mine.json", "-format", "html").expect(t, 0, "^<p>x</p><p>y</p>\nz\n$", "")
	parse("-sanitize", "unsafe.json").expect(t, 2, "", `"script" in Elements`)
	parse("-sanitize", "typo.json").expect(t, 2, "", `unknown field "element"`)
	parse("-sanitize", "strict").expect(t, 2, "", "want user-content, browser")
	parse("-sanitize", "browser", "-format", "source").expect(t, 2, "", "cannot go with")
}
