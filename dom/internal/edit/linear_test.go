package edit_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/store"
)

func parsed(t *testing.T, markup string) *store.Tree {
	t.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return (*store.Handle)(tree).Tree()
}

func TestManyEditsOfOneNodeAreLinear(t *testing.T) {
	const count, p = 2000, 1
	tree, x, long := parsed(t, "<p>a</p>"), parsed(t, "x"), strings.Repeat("v", count)
	for name, add := range map[string]func(l *edit.Log, i int) error{
		"new names": func(l *edit.Log, i int) error {
			l.Add(edit.Edit{Node: p, Op: edit.SetAttr, Name: strconv.Itoa(i)})
			return nil
		},
		"one name, set and removed": func(l *edit.Log, i int) error {
			l.Add(edit.Edit{Node: p, Op: edit.RemoveAttr - edit.Op(i%2), Name: "n", Text: long})
			return nil
		},
		"texts": func(l *edit.Log, _ int) error {
			l.Add(edit.Edit{Node: p, Op: edit.SetText, Text: long})
			return nil
		},
		"joined text": func(l *edit.Log, i int) error { return l.AddContent(p, edit.BeforeBegin+edit.Op(i%4), x, 0) },
	} {
		var log edit.Log
		for i := range count {
			if err := add(&log, i); err != nil {
				t.Fatal(err)
			}
		}
		if steps, err := log.Work(tree); err != nil || steps > 8*count {
			t.Errorf("%s: %d steps for %d edits; error %v", name, steps, count, err)
		}
	}
}
