package conformance

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// handBuilt returns a tree that no parser would make. Each byte of choices decides one thing.
func handBuilt(choices []byte) *html.Node {
	choose := func(n int) int {
		if len(choices) == 0 {
			return 0
		}
		c := int(choices[0]) % n
		choices = choices[1:]
		return c
	}
	pick := func(options ...string) string { return options[choose(len(options))] }
	text := func() string {
		var s string
		for range choose(4) {
			s += pick("a", "\n", "<", ">", "&", `"`, "'", "\r", "-", "!", "\u00a0", "\x00", "\xff", "text/html")
		}
		if choose(128) == 127 {
			s += strings.Repeat("bbbbbbb<", 2100) // This is more than one flush.
		}
		return s
	}
	types := []html.NodeType{html.ElementNode, html.TextNode, html.ElementNode, html.TextNode, html.ElementNode, html.CommentNode, html.DoctypeNode, html.RawNode, html.DocumentNode}
	var build func(depth int) *html.Node
	build = func(depth int) *html.Node {
		n := &html.Node{Type: types[choose(len(types))], Namespace: pick("", "", "", "svg", "math", "other")}
		if choose(64) == 63 {
			n.Type = []html.NodeType{html.ErrorNode, 99}[choose(2)]
		}
		n.Data = pick("div", "br", "pre", "textarea", "script", "style", "noscript", "plaintext", "desc", "annotation-xml", "frame", "BR", "")
		if n.Type != html.ElementNode || choose(16) == 15 {
			n.Data = text()
		}
		for range choose(3) {
			n.Attr = append(n.Attr, html.Attribute{Namespace: pick("", "", "xlink"), Key: pick("a", "encoding", "public", "system", "<", ""), Val: text()})
		}
		for children := choose(4); children > 0 && depth < 5 && (n.Data != "br" || choose(8) == 7); children-- {
			child := build(depth + 1)
			n.AppendChild(child)
			if choose(16) == 15 {
				child.Parent = nil
			}
		}
		return n
	}
	return build(0)
}

func checkHandBuilt(t *testing.T, choices []byte) {
	t.Helper()
	root := handBuilt(choices)
	for _, n := range []*html.Node{root, root.FirstChild} { // The second has a parent and siblings.
		if n == nil {
			continue
		}
		if diff := diffRendered(n); diff != "" {
			t.Fatalf("the tree of %x: %s", choices, diff)
		}
	}
}

func TestRenderOfHandBuiltTrees(t *testing.T) {
	t.Parallel()
	random := rand.NewChaCha8([32]byte{1})
	for range effort.Scale(6000) {
		choices := make([]byte, 200)
		_, _ = random.Read(choices) // It never fails.
		checkHandBuilt(t, choices)
	}
}

func FuzzRender(f *testing.F) {
	f.Add([]byte("\x00\x00\x00\x04\x00\x01\x00\x00\x02\x02\x03\x02\x01"))
	f.Fuzz(func(t *testing.T, choices []byte) { checkHandBuilt(t, choices[:min(len(choices), 400)]) })
}
