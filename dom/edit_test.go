package dom_test

import (
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

func parsed(t *testing.T, markup string) *dom.Tree {
	t.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func result(t *testing.T, e *dom.Editor) dom.Node {
	t.Helper()
	tree, err := e.Tree()
	if err != nil {
		t.Fatal(err)
	}
	return tree.Root()
}

func TestWhatStaysOfInsertions(t *testing.T) {
	tree := parsed(t, "<p>a<b>b</b>c</p>")
	insertAll := func(e *dom.Editor, n dom.Node) {
		for i, place := range []dom.Place{dom.AfterEnd, dom.BeforeEnd, dom.AfterBegin, dom.BeforeBegin, dom.AfterEnd, dom.AfterBegin} {
			e.Insert(n, place, parsed(t, strconv.Itoa(i)).Root())
		}
	}
	b := find(t, tree.Root(), "b")
	for want, then := range map[string]func(*dom.Editor){
		"<p>a3<b>25b1</b>04c</p>": func(*dom.Editor) {},
		"<p>a304c</p>":            func(e *dom.Editor) { e.Remove(b) },
		"<p>a325b104c</p>":        func(e *dom.Editor) { e.Unwrap(b) },
		"<p>a3<b>x</b>04c</p>":    func(e *dom.Editor) { e.SetText(b, "x") },
		"<p></p>":                 func(e *dom.Editor) { e.SetText(find(t, tree.Root(), "p"), "") },
	} {
		e := tree.Edit()
		insertAll(e, b)
		then(e)
		equal(t, "the result", result(t, e).InnerHTML(), want)
	}
}

func TestEditedNodesKeepTheirPositions(t *testing.T) {
	tree := parsed(t, "<p>a<i>x</i>\n<b>c</b></p>")
	e := tree.Edit()
	e.Unwrap(find(t, tree.Root(), "i"))
	e.SetAttr(find(t, tree.Root(), "b"), "id", "1")
	e.Insert(tree.Root(), dom.AfterBegin, parsed(t, "<u></u>").Root())
	e.Insert(tree.Root(), dom.AfterBegin, find(t, tree.Root(), "i"))
	var got []int
	for n := range result(t, e).Descendants() {
		line, column, _ := n.Position()
		got = append(got, 100*line+column)
	}
	equal(t, "lines and columns", got, []int{0, 105, 108, 101, 104, 201, 204})
}

func TestAnEditedTreeOutlivesItsParser(t *testing.T) {
	var p, other fastpath.Parser
	tree, err := p.Fragment("<p title='&lt;'>a&amp;b</p>", "div")
	if err != nil {
		t.Fatal(err)
	}
	e := tree.Edit()
	for _, markup := range []string{"<b>&lt;1</b>", "<i>&lt;2</i>"} {
		content, err := other.Fragment(markup, "div")
		if err != nil {
			t.Fatal(err)
		}
		e.Insert(tree.Root(), dom.BeforeEnd, content.Root())
	}
	root := result(t, e)
	for _, p := range []*fastpath.Parser{&p, &other} {
		if _, err := p.Fragment("<div x='&gt;'>y&gt;z</div><hr><hr>", "div"); err != nil {
			t.Fatal(err)
		}
	}
	equal(t, "the result", root.InnerHTML(), `<p title="&lt;">a&amp;b</p><b>&lt;1</b><i>&lt;2</i>`)
	if _, err := e.Tree(); err == nil || !strings.Contains(err.Error(), "Parser has been used again") {
		t.Errorf("Tree after the Parser's next call: %v", err)
	}
}

func TestBadCallsAreErrors(t *testing.T) {
	tree, other := parsed(t, "<p>a<br></p>"), parsed(t, "<p>b")
	root, p, br := tree.Root(), find(t, tree.Root(), "p"), find(t, tree.Root(), "br")
	text, _ := p.FirstChild()
	for want, call := range map[string]func(*dom.Editor){
		"Remove: the node belongs to another tree":              func(e *dom.Editor) { e.Remove(find(t, other.Root(), "p")) },
		"SetText: the node is the zero Node":                    func(e *dom.Editor) { e.SetText(dom.Node{}, "") },
		"Insert: the content is the zero Node":                  func(e *dom.Editor) { e.Insert(p, dom.AfterEnd, dom.Node{}) },
		`SetAttr: "a b" is not a name`:                          func(e *dom.Editor) { e.SetAttr(p, "a b", "") },
		`SetAttr: "" is not a name`:                             func(e *dom.Editor) { e.SetAttr(p, "", "") },
		"SetText: the void element <br> cannot have":            func(e *dom.Editor) { e.SetText(br, "a") },
		"SetChildren: the void element <br> cannot have":        func(e *dom.Editor) { e.SetChildren(br, p) },
		"Insert: a text node cannot have children":              func(e *dom.Editor) { e.Insert(text, dom.BeforeEnd, p) },
		"Insert: the document node cannot have a sibling":       func(e *dom.Editor) { e.Insert(root, dom.BeforeBegin, p) },
		"Insert: 4 is not a Place":                              func(e *dom.Editor) { e.Insert(p, 4, p) },
		"Remove: the document node cannot be removed":           func(e *dom.Editor) { e.Remove(root) },
		"Unwrap: the document node is not an element":           func(e *dom.Editor) { e.Unwrap(root) },
		"RemoveAttr: a text node is not an element":             func(e *dom.Editor) { e.RemoveAttr(text, "a") },
		"Move: the document node cannot be moved":               func(e *dom.Editor) { e.Move(root, dom.AfterEnd, p) },
		"Move: the node belongs to another tree":                func(e *dom.Editor) { e.Move(p, dom.AfterEnd, find(t, other.Root(), "p")) },
		"Move: the void element <br> cannot have":               func(e *dom.Editor) { e.Move(text, dom.AfterBegin, br) },
		"Wrap: the void element <br> cannot have":               func(e *dom.Editor) { e.Wrap(text, br) },
		"Wrap: the wrapper is a text node":                      func(e *dom.Editor) { e.Wrap(p, text) },
		"Wrap: the wrapper is 2 nodes":                          func(e *dom.Editor) { e.Wrap(p, parsed(t, "<b></b><i></i>").Root()) },
		"Insert: a doctype cannot go into an element":           func(e *dom.Editor) { e.Insert(text, dom.AfterEnd, document(t, "<!doctype html>").Root()) },
		"Tree: a call of Move puts a node into its own subtree": func(e *dom.Editor) { e.Move(p, dom.AfterEnd, br) },
		"Tree: the result is too large": func(e *dom.Editor) {
			megabyte := parsed(t, strings.Repeat("a", 1<<20)).Root()
			for range 1025 {
				e.Insert(p, dom.AfterEnd, megabyte)
			}
		},
	} {
		e := tree.Edit()
		call(e)
		e.SetAttr(p, "later", "call")
		if !strings.HasPrefix(want, "Tree") {
			e.Unwrap(text) // Only the first error counts.
		}
		if tree, err := e.Tree(); tree != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, e := range []*dom.Editor{new(dom.Editor), (*dom.Tree)(nil).Edit()} {
		e.Remove(p)
		if _, err := e.Tree(); err == nil {
			t.Error("an Editor without a tree gives no error")
		}
	}
}

func TestTheZeroTreeCanBeEdited(t *testing.T) {
	tree := new(dom.Tree)
	e := tree.Edit()
	e.SetText(tree.Root(), "a<")
	equal(t, "the result", result(t, e).InnerHTML(), "a&lt;")
}

// Package edit has the test that counts the steps for these.
func TestManyEditsOfOneNode(t *testing.T) {
	const count = 1000
	tree, x, long := parsed(t, "<p>a</p>"), parsed(t, "x").Root(), strings.Repeat("v", 100_000)
	p := find(t, tree.Root(), "p")
	for name, test := range map[string]struct {
		edit func(e *dom.Editor, i int)
		size int
	}{
		"new names":   {func(e *dom.Editor, i int) { e.SetAttr(p, strconv.Itoa(1e6+i), "") }, count * len(` 1000000=""`)},
		"one name":    {func(e *dom.Editor, _ int) { e.SetAttr(p, "n", long) }, len(` n=""`) + len(long)},
		"removals":    {func(e *dom.Editor, _ int) { e.SetAttr(p, "n", long); e.RemoveAttr(p, "n") }, 0},
		"texts":       {func(e *dom.Editor, _ int) { e.SetText(p, long) }, len(long) - 1},
		"joined text": {func(e *dom.Editor, i int) { e.Insert(p, dom.Place(i%4), x) }, count},
	} {
		e := tree.Edit()
		for i := range count {
			test.edit(e, i)
		}
		equal(t, name, len(result(t, e).InnerHTML()), len("<p>a</p>")+test.size)
	}
}

func TestReplacedTextIsNotCarriedAlong(t *testing.T) {
	tree, long := parsed(t, "<p title='&lt;'>"), strings.Repeat("v", 100_000)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	const rounds = 200
	for range rounds {
		e := tree.Edit()
		e.SetText(find(t, tree.Root(), "p"), long)
		var err error
		tree, err = e.Tree()
		if err != nil {
			t.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	if each := int(after.TotalAlloc-before.TotalAlloc) / rounds; each > 8*len(long) {
		t.Errorf("each round allocates %d bytes", each)
	}
	equal(t, "the result", tree.Root().InnerHTML() == `<p title="&lt;">`+long+"</p>", true)
}
