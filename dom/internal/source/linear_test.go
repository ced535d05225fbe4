package source_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/dom/internal/source"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func parsed(t *testing.T, markup string) *store.Tree {
	t.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return (*store.Handle)(tree).Tree()
}

// Each round of repairs is linear, so it is their number that must not grow. Every hr is removed, and
// in these shapes each removal needs a repair that the one before hides.
func TestTheNumberOfParsesIsBounded(t *testing.T) {
	effort.SkipIfShort(t)
	const untouched = "<DIV a='1'></DIV>"
	for _, shape := range []string{"<p>a<hr>b", "&am<hr>p;", "<div><p>a<hr>b</div>", "<<hr>!--", "<svg><hr><a>x</a>"} {
		var counts [2]int
		for k, repeats := range []int{200, 800} {
			tree := parsed(t, untouched+"<div>"+strings.Repeat(shape, repeats))
			var log edit.Log
			for i := range tree.Nodes {
				if tree.Nodes[i].Is(tag.Hr) {
					log.Add(edit.Edit{Node: uint32(i), Op: edit.Remove})
				}
			}
			text, parses, err := source.WriteAndCount(tree, &log)
			if err != nil || !strings.HasPrefix(text, untouched) {
				t.Errorf("%s: %.60q, %v", shape, text, err)
			}
			counts[k] = parses
		}
		if counts[1] > counts[0] || counts[0] > 80 {
			t.Errorf("%s: %d parses, and %d at four times the size", shape, counts[0], counts[1])
		}
	}
}

func TestEditsOfLinksNeedNoParse(t *testing.T) {
	var log edit.Log
	log.Add(edit.Edit{Node: 1, Op: edit.SetAttr, Name: "href", Text: "b"})
	log.Add(edit.Edit{Node: 3, Op: edit.SetAttr, Name: "href", Text: "b"}) // That is a clone.
	if text, parses, err := source.WriteAndCount(parsed(t, "<a href=a><p></a>"), &log); text != "<a href=b><p></a>" || parses != 0 || err != nil {
		t.Errorf("%q after %d parses: %v", text, parses, err)
	}
}

// If each call read the tag again, it would not see the ranges that were kept before the source changed.
func TestATagWithManyAttributesIsReadOnce(t *testing.T) {
	markup := "<p"
	for i := range 100 {
		markup += fmt.Sprintf(" a%d", i)
	}
	tree := parsed(t, markup+">")
	source.Attribute(tree, 1, "a0")
	tree.Source = strings.Repeat(" ", len(tree.Source))
	if key, _, ok := source.Attribute(tree, 1, "a99"); !ok || key.End != len(markup) {
		t.Errorf("got %v, %t", key, ok)
	}
}
