package main_test

import "testing"

func TestMarkdown(t *testing.T) {
	run(t, `<nav>x</nav><h1>Tea</h1><p>2*3 <a href=a>cups</a>`, "parse", "-remove", "nav", "-base", "https://shop.example/m/", "-format", "markdown").
		expect(t, 0, `^# Tea\n\n2\\\*3 \[cups\]\(https://shop.example/m/a\)\n$`, "")
}
