package fastpath

import (
	"io"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/pooled"
	"github.com/htmlfast/htmlfast/internal/serialize"
)

// Parse is a drop-in for [html.Parse]. The input must be UTF-8; package decode
// converts other encodings.
//
// The caller owns the nodes and may edit them freely. They share one block of
// memory, so keeping a node or an Attr slice keeps the whole tree alive. Keeping a
// string does not: it holds at most 4 KB, or itself if it is longer.
func Parse(r io.Reader) (*html.Node, error) {
	p := borrow(pooled.Options{})
	defer p.GiveBack()
	return p.Parse(r)
}

// ParseFragment is a drop-in for [html.ParseFragment]. The nodes share memory as
// those of [Parse] do.
func ParseFragment(r io.Reader, context *html.Node) ([]*html.Node, error) {
	p := borrow(pooled.Options{})
	defer p.GiveBack()
	return p.ParseFragment(r, context)
}

// SetInnerHTML replaces the children of element with the nodes that markup gives
// in that context. On an error, element is unchanged. The new nodes share memory
// as those of [Parse] do.
func SetInnerHTML(element *html.Node, markup string) error {
	p := borrow(pooled.Options{})
	defer p.GiveBack()
	return p.SetInnerHTML(element, markup)
}

// InnerHTML returns the children of n as a browser's innerHTML getter writes
// them; see [dom.Node.InnerHTML].
//
// An html.Node does not record how it was parsed. InnerHTML takes the text of a
// noscript element to be raw, as Parse leaves it. For a tree that was parsed with
// DisableScripting, use [Parser.InnerHTML].
//
// If the FirstChild and NextSibling links below n form a cycle, there is no such
// HTML, and InnerHTML returns "".
func InnerHTML(n *html.Node) string {
	return serialize.InnerHTML(n, false)
}

// Fragment parses markup as the content of an element, into a compact tree.
//
// context is the element's tag name, in any case. For an SVG or MathML element
// the namespace goes first: "svg g", "math mrow". An empty context picks one from
// the first tag of markup, so that "<tr>…" keeps its row: table, tbody, tr or
// colgroup for a table part, and otherwise div.
//
// The tree and its strings share markup's memory and keep it alive.
func Fragment(markup, context string) (*dom.Tree, error) {
	p := borrow(pooled.Options{})
	defer p.GiveBack()
	tree, err := p.fragment(markup, context)
	if err != nil {
		return nil, err
	}
	return public(tree.Detach()), nil
}

// Document parses a whole page into a compact tree. The tree and its strings
// share markup's memory and keep it alive.
func Document(markup string) (*dom.Tree, error) {
	p := borrow(pooled.Options{})
	defer p.GiveBack()
	tree, err := p.document(markup)
	if err != nil {
		return nil, err
	}
	return public(tree.Detach()), nil
}
