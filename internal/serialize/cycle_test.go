package serialize

import (
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// unfolded is what a plain recursion writes from n on. It reports false for a cycle.
func unfolded(n *html.Node, onPath map[*html.Node]bool) (markup string, ok bool) {
	if n == nil || onPath[n] {
		return "", n == nil
	}
	onPath[n] = true
	defer delete(onPath, n)
	markup = n.Data
	if n.Type == html.ElementNode {
		content, ok := unfolded(n.FirstChild, onPath)
		if !ok {
			return "", false
		}
		markup = "<" + n.Data + ">" + content + "</" + n.Data + ">"
	}
	rest, ok := unfolded(n.NextSibling, onPath)
	if !ok {
		return "", false
	}
	return markup + rest, true
}

func TestOnlyACycleStopsTheWalk(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	const graphs = 3000
	cycles := 0
	for graph := range graphs {
		nodes := make([]html.Node, 1+rng.IntN(12))
		// Most links go forward, which shares nodes and makes no cycle.
		link := func(from int) *html.Node {
			to := from + 1 + rng.IntN(4)
			if rng.IntN(8) == 0 {
				to = rng.IntN(len(nodes))
			}
			if to >= len(nodes) {
				return nil
			}
			return &nodes[to]
		}
		for i := range nodes {
			nodes[i] = html.Node{
				Type: []html.NodeType{html.ElementNode, html.TextNode}[rng.IntN(3)/2], Data: []string{"b", "my-el"}[rng.IntN(2)],
				FirstChild: link(i), NextSibling: link(i), Parent: &nodes[rng.IntN(len(nodes))],
			}
		}
		want, ok := unfolded(&nodes[0], map[*html.Node]bool{})
		if !ok {
			cycles++
		}
		root := &html.Node{Type: html.ElementNode, Data: "div", FirstChild: &nodes[0], Parent: &nodes[0]}
		if got := InnerHTML(root, false); got != want {
			t.Fatalf("graph %d: got %q, want %q", graph, got, want)
		}
	}
	if cycles < graphs/10 || cycles > graphs*9/10 {
		t.Errorf("%d of %d graphs have a cycle, so one kind is hardly tested", cycles, graphs)
	}
}

func TestACycleCostsLittleMoreThanItsNodes(t *testing.T) {
	long := &html.Node{Type: html.TextNode, Data: strings.Repeat("x", 1<<18)}
	long.NextSibling = long
	first := long
	for range 1100 {
		first = &html.Node{Type: html.TextNode, Data: "x", NextSibling: first}
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := InnerHTML(&html.Node{Type: html.DocumentNode, FirstChild: first}, false)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; got != "" || used > 32*uint64(len(long.Data)) {
		t.Errorf("wrote %d bytes, and allocated %d", len(got), used)
	}
}

func TestRenderStopsAtItsDepthLimit(t *testing.T) {
	root := &html.Node{Type: html.ElementNode, Data: "b", FirstChild: &html.Node{Type: html.TextNode, Data: "a"}}
	// A whole tree of that depth takes half a gigabyte, so the walk starts near the limit.
	for depth, want := range map[int]error{maxRenderDepth - 1: nil, maxRenderDepth: errTooDeep} {
		b := buffer{out: io.Discard}
		b.reserve(0)
		if err := b.renderSiblings(root, depth, false); !errors.Is(err, want) {
			t.Errorf("from depth %d: got %v, want %v", depth, err, want)
		}
	}
}
