package conformance

import (
	"bytes"
	"fmt"

	"golang.org/x/net/html"

	ours "github.com/htmlfast/htmlfast/html"
)

// diffRendered compares what the two Render functions write for a tree, and their errors.
func diffRendered(root *html.Node) string {
	var want, got bytes.Buffer
	wantErr, gotErr := html.Render(&want, root), ours.Render(&got, root)
	if fmt.Sprint(wantErr) != fmt.Sprint(gotErr) {
		return fmt.Sprintf("Render errors:\n  x/net/html: %v\n  htmlfast: %v\n", wantErr, gotErr)
	}
	if bytes.Equal(want.Bytes(), got.Bytes()) {
		return ""
	}
	at := 0
	for at < min(want.Len(), got.Len()) && want.Bytes()[at] == got.Bytes()[at] {
		at++
	}
	from := max(at-40, 0)
	return fmt.Sprintf("Render differs at byte %d:\n  x/net/html: %.100q\n  htmlfast: %.100q\n", at, want.Bytes()[from:], got.Bytes()[from:])
}
