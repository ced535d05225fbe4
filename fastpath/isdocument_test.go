package fastpath_test

import (
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/fastpath"
)

func TestIsDocument(t *testing.T) {
	for text, want := range map[string]bool{
		"<!doctype html>": true, "<HTML lang=en>": true, "Warning<br><body>": true, "<frameset>": true, "<?xml?><head/>": true,
		"<meta><title>a</title>": true, strings.Repeat("<br>", 199) + "<html>": true,

		"": false, "text": false, "<p>a": false, "<svg><title>a</title>": false, "</body>": false, "<!--<html>-->": false,
		"<script>'<html>'</script>": false, `<a title="<html>">`: false, "<html": false, strings.Repeat("<br>", 200) + "<html>": false,
	} {
		if got := fastpath.IsDocument(text); got != want {
			t.Errorf("%.40q: got %v", text, got)
		}
	}
}
