package dom_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
)

// A plainNode is a node as testdata/edit.js builds and reports it.
type plainNode struct {
	Type            html.NodeType
	Data, Namespace string
	Attrs           []string
	Children        []plainNode
}

func plain(n dom.Node) plainNode {
	p := plainNode{Type: n.Type(), Data: n.Data(), Namespace: n.Namespace(), Attrs: []string{}, Children: []plainNode{}}
	for a := range n.Attrs() {
		p.Attrs = append(p.Attrs, strings.TrimPrefix(a.Namespace+":", ":")+a.Key, a.Val)
	}
	for child := range n.Children() {
		p.Children = append(p.Children, plain(child))
	}
	return p
}

func TestChromiumEditsAlike(t *testing.T) {
	type fullCall struct {
		call
		Content plainNode
	}
	type question struct {
		Tree  plainNode
		Calls []fullCall
	}
	g, script := generate.New(1, 10), readFile(t, "testdata/edit.js")
	pieces := strings.Fields(`<p> </p> <b id=1> </b> <br> text <!--c--> <svg><g> <a> <foreignObject> </svg> <math><mi> <table><td> <img> <x-y> <style>`)
	randomFragment := func() *dom.Tree {
		var markup string
		for range g.IntN(12) {
			markup += strings.ReplaceAll(pieces[g.IntN(len(pieces))], "g>", "g viewBox=1 xlink:href=2>")
		}
		tree, err := fastpath.Fragment(markup, "div")
		if err != nil {
			t.Fatal(err)
		}
		return tree
	}
	var questions []question
	var ours []plainNode
	for range 1000 {
		tree := randomFragment()
		calls := randomCalls(g, allNodes(tree), allNodes(randomFragment()), editedNames, editedTexts)
		calls = slices.DeleteFunc(calls, func(c call) bool { return c.Method == "Move" || c.Method == "Wrap" })
		q := question{Tree: plain(tree.Root()), Calls: []fullCall{}}
		for _, c := range calls {
			q.Calls = append(q.Calls, fullCall{c, plain(c.content)})
		}
		questions, ours = append(questions, q), append(ours, plain(edited(t, tree, calls).Root()))
	}
	for i, want := range chromium.Ask[plainNode](t, script, questions) {
		if fmt.Sprint(ours[i]) != fmt.Sprint(want) {
			t.Fatalf("%+v:\n%v, and in Chromium\n%v", questions[i], ours[i], want)
		}
	}
}

func TestChromiumRefusesTheSameNames(t *testing.T) {
	const script = `function answer(name) { try { document.body.cloneNode().setAttribute(name, ""); return true; } catch { return false; } }`
	names := []string{"", "é", "\u00a0", "a:b:c", "xmlns"}
	for c := range rune(128) {
		names = append(names, string(c), "a"+string(c))
	}
	tree, err := fastpath.Fragment("<p>", "div")
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range chromium.Ask[bool](t, script, names) {
		e := tree.Edit()
		e.SetAttr(allNodes(tree)[1], names[i], "")
		if _, err := e.Tree(); (err == nil) != want {
			t.Errorf("%q: got %v, and Chromium accepts it: %v", names[i], err, want)
		}
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
