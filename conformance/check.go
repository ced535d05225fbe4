// Package conformance checks that packages fastpath and html give the same trees, tokens
// and rendered bytes as golang.org/x/net/html. Use it in your own tests, on your own HTML, and call
// [Verify] there to learn when an upgrade of x/net makes the two disagree.
package conformance

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// An Input is some markup and how to parse it.
type Input struct {
	HTML string

	// Context names the context element of a fragment, as for fastpath.Fragment.
	// If it is empty, HTML is a whole document.
	Context string

	DisableScripting bool
}

// A Result is the outcome of parsing one input both ways.
type Result struct {
	// Diff describes the first place where the two disagree: in a tree, a token or
	// the rendered bytes, or on whether there is an error. It is empty if they agree.
	Diff string

	// Fallback says why the input left the fast path. It is nil if it did not.
	Fallback *fastpath.Fallback

	// Err is fastpath's error. With an empty Diff, either x/net/html fails too,
	// or the input is past a limit of fastpath's own or has no valid context,
	// and was not compared.
	Err error
}

// Check parses in with x/net/html and with fastpath. It compares the first tree
// with the drop-in's nodes, with the compact tree as dom.Node shows it, and with
// that tree's HTMLNode. It also compares the tokens of the two Tokenizers, and what
// the two Render functions write for the tree. It is safe for concurrent use.
func Check(in Input) Result {
	result, root, compared := checkTrees(in)
	if compared && result.Diff == "" {
		result.Diff = diffTokens(in)
	}
	if root != nil && result.Diff == "" {
		result.Diff = diffRendered(root)
	}
	return result
}

// checkTrees also returns x/net/html's tree if there is one, and whether x/net/html was run at all.
func checkTrees(in Input) (result Result, root *html.Node, compared bool) {
	p := &fastpath.Parser{
		DisableScripting: in.DisableScripting,
		OnFallback:       func(f fastpath.Fallback) { result.Fallback = &f },
	}
	got, gotErr := in.dropIn(p)
	tree, err := in.compact(p) // Last, because p's next call would end the tree's life.
	result.Err = err
	compared = err == nil || result.Fallback != nil || errors.Is(err, fastpath.ErrTooDeep)
	if !compared || errors.Is(err, fastpath.ErrTooLarge) {
		return result, nil, false
	}
	want, wantErr := in.reference()
	if wantErr != nil || gotErr != nil || err != nil {
		if wantErr == nil || gotErr == nil || err == nil {
			result.Diff = fmt.Sprintf("errors:\n  x/net/html: %v\n  drop-in: %v\n  compact tree: %v\n", wantErr, gotErr, err)
		}
		return result, nil, true
	}
	if diff := diffForests(want, got); diff != "" {
		result.Diff = "drop-in " + diff
		return result, nil, true
	}
	root = in.root(want)
	if diff := Diff(root, tree.HTMLNode()); diff != "" {
		result.Diff = "HTMLNode " + diff
	} else if diff := diffCompact(root, tree.Root()); diff != "" {
		result.Diff = "compact tree " + diff
	}
	return result, root, true
}

func (in Input) compact(p *fastpath.Parser) (*dom.Tree, error) {
	if in.Context == "" {
		return p.Document(in.HTML)
	}
	return p.Fragment(in.HTML, in.Context)
}

func (in Input) dropIn(p *fastpath.Parser) ([]*html.Node, error) {
	if in.Context == "" {
		root, err := p.Parse(strings.NewReader(in.HTML))
		return []*html.Node{root}, err
	}
	return p.ParseFragment(strings.NewReader(in.HTML), tag.ContextNode(in.Context))
}

func (in Input) reference() ([]*html.Node, error) {
	scripting := html.ParseOptionEnableScripting(!in.DisableScripting)
	if in.Context == "" {
		root, err := html.ParseWithOptions(strings.NewReader(in.HTML), scripting)
		return []*html.Node{root}, err
	}
	return html.ParseFragmentWithOptions(strings.NewReader(in.HTML), tag.ContextNode(in.Context), scripting)
}

// root returns the document node, which for a fragment it makes.
func (in Input) root(nodes []*html.Node) *html.Node {
	if in.Context == "" {
		return nodes[0]
	}
	root := &html.Node{Type: html.DocumentNode}
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root
}

// diffCompact compares want with what the methods of dom.Node show.
func diffCompact(want *html.Node, root dom.Node) string {
	var got []record
	var path []dom.Node // the ancestors that Children led through
	inOrder := slices.AppendSeq([]dom.Node{root}, root.Descendants())
	var visit func(n dom.Node)
	visit = func(n dom.Node) {
		r := record{Depth: len(path), Type: n.Type(), Data: n.Data(), Atom: n.Atom(), Namespace: n.Namespace(), Attr: slices.Collect(n.Attrs())}
		if parent, ok := n.Parent(); ok != (r.Depth > 0) || ok && parent != path[r.Depth-1] {
			r.WrongLinks = "Parent"
		} else if len(got) >= len(inOrder) || inOrder[len(got)] != n {
			r.WrongLinks = "Descendants"
		}
		got = append(got, r)
		path = append(path, n)
		for child := range n.Children() {
			visit(child)
		}
		path = path[:r.Depth]
	}
	visit(root)
	if len(got) < len(inOrder) {
		got[0].WrongLinks = "Descendants"
	}
	records := flatten([]*html.Node{want})
	for i := range records {
		records[i].EmptyAttr = false // An iterator cannot show this.
	}
	return diffRecords(records, got)
}
