package dom_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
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
