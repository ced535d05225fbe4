package html_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	xhtml "golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/html"
)

func element(name string, children ...*html.Node) *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: name}
	for _, child := range children {
		n.AppendChild(child)
	}
	return n
}

func text(s string) *html.Node { return &html.Node{Type: html.TextNode, Data: s} }

var errFull = errors.New("full")

type fullWriter struct{ room int }

func (w *fullWriter) Write(p []byte) (int, error) {
	n := min(len(p), w.room)
	w.room -= n
	if n < len(p) {
		return n, errFull
	}
	return n, nil
}

func TestRenderGivesTheWritersError(t *testing.T) {
	root := element("p", text(strings.Repeat("a&", 50_000)))
	for _, room := range []int{0, 10, 100_000, 300_006} {
		if err := html.Render(&fullWriter{room}, root); !errors.Is(err, errFull) {
			t.Errorf("with room for %d bytes: %v", room, err)
		}
	}
	if err := html.Render(&fullWriter{300_007}, root); err != nil {
		t.Error(err)
	}
}

func TestAPlainWriterGetsNothingOfASmallBadTree(t *testing.T) {
	root := element("p", text("a"), element("br", text("b")))
	var want, got bytes.Buffer
	wantErr, gotErr := xhtml.Render(struct{ io.Writer }{&want}, root), html.Render(struct{ io.Writer }{&got}, root)
	if gotErr == nil || gotErr.Error() != wantErr.Error() || got.String() != want.String() {
		t.Errorf("got %q and %v, want %q and %v", got.String(), gotErr, want.String(), wantErr)
	}
}

func TestRenderRefusesWhatXNetCannotFinish(t *testing.T) {
	ownChild, ownSibling, ownParent := element("p"), element("p", text("a"), text("b")), element("script", text("a"))
	ownChild.FirstChild = ownChild
	ownSibling.LastChild.NextSibling = ownSibling.FirstChild
	ownParent.Parent = element("p")
	ownParent.Parent.Parent = ownParent
	for name, n := range map[string]*html.Node{"nil": nil, "child": ownChild, "sibling": ownSibling, "parent": ownParent} {
		if html.Render(io.Discard, n) == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if html.Render(nil, text("a")) == nil {
		t.Error("a nil writer is no error")
	}
}

func TestRenderOfADeepTree(t *testing.T) {
	const depth = 200_000
	n := text("a")
	for range depth {
		n = element("b", n)
	}
	var out strings.Builder
	if err := html.Render(&out, n); err != nil || out.String() != strings.Repeat("<b>", depth)+"a"+strings.Repeat("</b>", depth) {
		t.Errorf("%d bytes, %v", out.Len(), err)
	}
}
