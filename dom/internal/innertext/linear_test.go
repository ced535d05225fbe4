package innertext_test

import (
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom/internal/innertext"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A shape is markup with some parts between bars, which are repeated.
func repeated(t *testing.T, shape string, count int) *store.Tree {
	t.Helper()
	parts := strings.Split(shape, "|")
	for i := 1; i < len(parts); i += 2 {
		parts[i] = strings.Repeat(parts[i], count)
	}
	tree, err := (&fastpath.Parser{MaxDepth: 1 << 16}).Fragment(strings.Join(parts, ""), "div")
	if err != nil {
		t.Fatal(shape, err)
	}
	return (*store.Handle)(tree).Tree()
}

func checkGrowth(t *testing.T, shapes []string, count int, work func(*store.Tree) int) {
	t.Helper()
	for _, shape := range shapes {
		if small, large := work(repeated(t, shape, count)), work(repeated(t, shape, 2*count)); 2*large > 5*small {
			t.Errorf("%s: %d steps, and %d at twice the size", shape, small, large)
		}
	}
}

func TestTheTextOfAPageIsLinear(t *testing.T) {
	checkGrowth(t, []string{
		`<p style="|a:b;|">|<b style="display:inherit">a</b>`,
		`<p style="text-transform:capitalize"><b style="|a:b;|">x</b>|a<b></b>`,
		`<p style="text-transform:uppercase" lang=|x|>|i<br>`,
		`<div style="display:table">|<b style="display:table-row">a</b><b style="display:table-caption"></b>`,
		`<p>a |<b style="float:left">a</b> <!---->`,
		`x |<img align=left> `,
		`<table><td>x|<td hidden>`,
		`<details>|<!---->||<summary>x</summary>`,
	}, 1000, func(tree *store.Tree) int { return innertext.Work(tree, 0) })
}

// The sizes are past the limits on what one call reads around its node. Every hundredth u stands for all.
func TestTheTextsOfManyNodesAreLinear(t *testing.T) {
	effort.SkipIfShort(t)
	checkGrowth(t, []string{
		`<p style="|a:b;|text-transform:uppercase">|<u>a</u>`,
		`|<span>||<u>x </u>`,
		`x|<u> </u>|x`,
		`<details open>|<!---->|<summary>|<u>x</u>`,
	}, 6000, func(tree *store.Tree) (total int) {
		seen := 0
		for i := range tree.Nodes {
			if n := &tree.Nodes[i]; n.Kind == store.Element && tree.Name(n) == "u" {
				if seen++; seen%100 == 0 {
					total += innertext.Work(tree, uint32(i))
				}
			}
		}
		return total
	})
}
