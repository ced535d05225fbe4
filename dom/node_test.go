package dom_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func fragment(t *testing.T, markup string) dom.Node {
	t.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return tree.Root()
}

// find returns the first node below root with the given Data.
func find(t *testing.T, root dom.Node, data string) dom.Node {
	t.Helper()
	for n := range root.Descendants() {
		if n.Data() == data {
			return n
		}
	}
	t.Fatalf("no %q in %s", data, root.OuterHTML())
	return dom.Node{}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func dataOf(nodes []dom.Node) (data []string) {
	for _, n := range nodes {
		data = append(data, n.Data())
	}
	return data
}

// onBothPaths runs a test on a tree from the fast path and on one from the fallback.
func onBothPaths(t *testing.T, markup string, test func(t *testing.T, root dom.Node)) {
	t.Run("fast path", func(t *testing.T) { test(t, fragment(t, markup)) })
	t.Run("fallback", func(t *testing.T) { test(t, converted(t, markup).Root()) })
}

// converted returns the tree that the fallback would give.
func converted(t *testing.T, markup string) *dom.Tree {
	t.Helper()
	var tree store.Tree
	nodes, err := html.ParseFragment(strings.NewReader(markup), tag.ContextNode("div"))
	if err != nil || !tree.FromHTML(nodes) {
		t.Fatal("no tree: ", err)
	}
	return (*dom.Tree)(tree.Handle())
}

func TestNavigation(t *testing.T) {
	onBothPaths(t, `<ul><li>a<b>b&amp;</b><li><!--c--></ul><my-el></my-el>`, func(t *testing.T, root dom.Node) {
		ul := find(t, root, "ul")
		equal(t, "children", dataOf(slices.Collect(root.Children())), []string{"ul", "my-el"})
		equal(t, "descendants", dataOf(slices.Collect(ul.Descendants())), []string{"li", "a", "b", "b&", "li", "c"})
		equal(t, "children of a leaf", dataOf(slices.Collect(find(t, root, "a").Children())), nil)
		equal(t, "types", []html.NodeType{root.Type(), ul.Type(), find(t, root, "a").Type(), find(t, root, "c").Type()},
			[]html.NodeType{html.DocumentNode, html.ElementNode, html.TextNode, html.CommentNode})
		equal(t, "names", []string{root.Name(), ul.Name(), find(t, root, "a").Name(), find(t, root, "my-el").Name()}, []string{"", "ul", "", "my-el"})
		equal(t, "atoms", []atom.Atom{root.Atom(), ul.Atom(), find(t, root, "a").Atom()}, []atom.Atom{0, atom.Ul, 0})
		equal(t, "text", []string{root.Text(), find(t, root, "a").Text(), find(t, root, "c").Text()}, []string{"ab&", "a", ""})
		if parent, ok := ul.Parent(); !ok || parent != root {
			t.Error("the parent of ul is not the root")
		}
		if _, ok := root.Parent(); ok {
			t.Error("the root has a parent")
		}
	})
}

func TestAttributes(t *testing.T) {
	onBothPaths(t, `<svg ID=a viewbox="0" xlink:href="&lt;" empty id=b>t</svg>`, func(t *testing.T, root dom.Node) {
		svg := find(t, root, "svg")
		equal(t, "namespace", svg.Namespace(), "svg")
		equal(t, "attributes", slices.Collect(svg.Attrs()), []html.Attribute{
			{Key: "id", Val: "a"}, {Key: "viewBox", Val: "0"}, {Namespace: "xlink", Key: "href", Val: "<"}, {Key: "empty"},
		})
		found := map[string]string{}
		for _, name := range []string{"id", "ID", "viewBox", "xlink:href", "href", "empty", "missing", ""} {
			if value, ok := svg.Attr(name); ok {
				found[name] = value
			}
		}
		equal(t, "look-ups", found, map[string]string{"id": "a", "ID": "a", "viewBox": "0", "xlink:href": "<", "empty": ""})
		equal(t, "attributes of text", slices.Collect(find(t, root, "t").Attrs()), nil)
	})
}

func TestZeroValuesAreEmpty(t *testing.T) {
	for _, n := range []dom.Node{{}, new(dom.Tree).Root()} {
		_, hasAttr := n.Attr("a")
		_, hasParent := n.Parent()
		_, _, hasPosition := n.Position()
		equal(t, "strings", n.Name()+n.Data()+n.Namespace()+n.Text()+n.InnerHTML()+n.OuterHTML()+n.Atom().String(), "")
		equal(t, "relatives", len(slices.Collect(n.Children()))+len(slices.Collect(n.Descendants()))+len(slices.Collect(n.Attrs())), 0)
		equal(t, "properties", hasAttr || hasParent || hasPosition, false)
	}
	equal(t, "HTMLNode", new(dom.Tree).HTMLNode(), &html.Node{Type: html.DocumentNode})
}

func TestPositions(t *testing.T) {
	type position struct{ Offset, Line, Column int }
	long := strings.Repeat("é", 1000)
	tree, err := fastpath.Document("<!DOCTYPE d>\r\n<p>é<i>x</p>\ry\n<pre>\r\nz</pre><table><td>" + long + "<!--c-->")
	if err != nil {
		t.Fatal(err)
	}
	got := map[string][]position{}
	for n := range tree.Root().Descendants() {
		offset, ok := n.Offset()
		line, column, hasPosition := n.Position()
		equal(t, "Position is known", hasPosition, ok)
		if ok {
			got[n.Data()] = append(got[n.Data()], position{offset, line, column})
		}
	}
	// The implied html, head, body, tbody and tr, and the reopened i, have none.
	equal(t, "positions", got, map[string][]position{
		"d": {{0, 1, 1}}, "p": {{14, 2, 1}}, "é": {{17, 2, 4}}, "i": {{19, 2, 5}}, "x": {{22, 2, 8}}, "\ny\n": {{27, 2, 13}},
		"pre": {{30, 4, 1}}, "z": {{37, 5, 1}}, "table": {{44, 5, 8}}, "td": {{51, 5, 15}}, long: {{55, 5, 19}}, "c": {{2055, 5, 1019}},
	})
}

func TestMovedNodesKeepTheirPositions(t *testing.T) {
	var got []string
	for n := range fragment(t, "<b>1<p>2</b>\x003<table>4<tr><i>5</i>6<tr>7").Descendants() {
		offset, ok := n.Offset()
		got = append(got, n.Data())
		if ok {
			got[len(got)-1] += fmt.Sprint("@", offset)
		}
	}
	equal(t, "offsets", strings.Join(got, " "), "b@0 1@3 p@4 b 2@7 3@13 4@21 i@26 5@29 67@34 table@14 tbody tr@22 tr@35")
}

func TestFallbackHasNoPositions(t *testing.T) {
	for n := range fragment(t, "<b>1<plaintext>2").Descendants() {
		if offset, ok := n.Offset(); ok {
			t.Errorf("%q has offset %d", n.Data(), offset)
		}
	}
}
