package dom_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// chain returns the nodes that first and then next lead to.
func chain(parent dom.Node, first, next func(dom.Node) (dom.Node, bool)) (nodes []dom.Node) {
	for n, ok := first(parent); ok; n, ok = next(n) {
		nodes = append(nodes, n)
	}
	return nodes
}

func checkSteps(t *testing.T, root dom.Node) {
	t.Helper()
	for _, n := range slices.AppendSeq([]dom.Node{root}, root.Descendants()) {
		children := slices.Collect(n.Children())
		backwards := chain(n, dom.Node.LastChild, dom.Node.PrevSibling)
		slices.Reverse(backwards)
		if !slices.Equal(chain(n, dom.Node.FirstChild, dom.Node.NextSibling), children) || !slices.Equal(backwards, children) {
			t.Fatalf("the steps miss the children of %.80s", n.OuterHTML())
		}
	}
}

func TestStepsVisitTheChildren(t *testing.T) {
	onBothPaths(t, "a<p>b<!--c--><i></i><b>d<p>e</b></p><template><u>f</template><table>g<td>", checkSteps)
	// Steps in a tree this deep soon come from a table.
	checkSteps(t, rootOfPage(t, strings.Repeat("<div>a", 1000)+strings.Repeat("</div>", 500)+strings.Repeat("</div><br>", 400)))
}

func TestStepsThatLeadNowhere(t *testing.T) {
	for _, n := range []dom.Node{{}, new(dom.Tree).Root()} {
		for _, step := range []func() (dom.Node, bool){n.FirstChild, n.LastChild, n.NextSibling, n.PrevSibling} {
			if to, ok := step(); ok || to != (dom.Node{}) {
				t.Errorf("a step from %v leads to %v", n, to)
			}
		}
	}
	root := fragment(t, "<p></p><p></p>")
	_, next := root.NextSibling()
	_, previous := root.PrevSibling()
	equal(t, "the document has a sibling", next || previous, false)
}

func TestHasClass(t *testing.T) {
	p := find(t, rootOfPage(t, "<p class='aa ab\tb-c\nD a&nbsp;e'>"), "p")
	for name, want := range map[string]bool{"aa": true, "ab": true, "b-c": true, "D": true, "a\u00a0e": true,
		"a": false, "b": false, "d": false, "e": false, "": false, "aa ab": false} {
		equal(t, name, p.HasClass(name), want)
	}
	equal(t, "the zero Node", dom.Node{}.HasClass("a"), false)
}

func TestHTMLNodeCopiesOneSubtree(t *testing.T) {
	const markup = `<ul id=l><li a=1>one &amp; <b c=2>two<li><my-el d=3></my-el><!--c--></ul><svg><a xlink:href=x /></svg>`
	for _, padding := range []int{0, 100_000} { // A small subtree of a large page is copied string by string.
		tree, err := fastpath.Document("<!doctype html PUBLIC 'p'>" + markup + strings.Repeat("x", padding))
		if err != nil {
			t.Fatal(err)
		}
		whole := slices.Collect(tree.HTMLNode().Descendants())
		for i, n := range slices.Collect(tree.Root().Descendants()) {
			want := *whole[i]
			want.Parent, want.PrevSibling, want.NextSibling = nil, nil, nil
			got := n.HTMLNode()
			if got.Parent != nil || got.PrevSibling != nil || got.NextSibling != nil {
				t.Errorf("the copy of node %d has relatives", i)
			}
			for child := range want.ChildNodes() {
				child.Parent = &want
			}
			if diff := conformance.Diff(&want, got); diff != "" {
				t.Errorf("node %d: %s", i, diff)
			}
		}
	}
	if got := (dom.Node{}).HTMLNode(); got.Type != html.ErrorNode {
		t.Errorf("the zero Node gives %+v", got)
	}
}

func TestStepsToElements(t *testing.T) {
	root := fragment(t, "a<b>x<u></u></b><!--c--> <i></i>d")
	b, i := find(t, root, "b"), find(t, root, "i")
	equal(t, "Elements", dataOf(slices.Collect(root.Elements())), []string{"b", "i"})
	for _, test := range []struct {
		step     func(dom.Node) (dom.Node, bool)
		from, to dom.Node
	}{
		{dom.Node.NextElement, find(t, root, "a"), b}, {dom.Node.NextElement, b, i}, {dom.Node.NextElement, i, dom.Node{}},
		{dom.Node.PrevElement, i, b}, {dom.Node.PrevElement, b, dom.Node{}}, {dom.Node.PrevElement, dom.Node{}, dom.Node{}},
	} {
		if got, ok := test.step(test.from); got != test.to || ok != (test.to != dom.Node{}) {
			t.Errorf("from %q: %q, %t", test.from.Data(), got.Data(), ok)
		}
	}
}
