package fastpath

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The slow path: x/net/html parses the whole input again.

func (p *Parser) slowDocument(src string) (*html.Node, error) {
	root, err := html.ParseWithOptions(strings.NewReader(src), html.ParseOptionEnableScripting(!p.DisableScripting))
	if err == nil && p.nestsTooDeep(root, 0) {
		return nil, depthError(p.MaxDepth)
	}
	return root, translate(err)
}

func (p *Parser) slowFragment(src string, context *html.Node) ([]*html.Node, error) {
	nodes, err := html.ParseFragmentWithOptions(strings.NewReader(src), context, html.ParseOptionEnableScripting(!p.DisableScripting))
	depth := 2 // under the html element, which only a nil context returns
	if context == nil {
		depth = 1
	}
	if slices.ContainsFunc(nodes, func(n *html.Node) bool { return p.nestsTooDeep(n, depth) }) {
		return nil, depthError(p.MaxDepth)
	}
	return nodes, translate(err)
}

// nestsTooDeep applies a MaxDepth below x/net/html's own limit to the subtree of a
// node at the given depth.
func (p *Parser) nestsTooDeep(n *html.Node, depth int) bool {
	switch {
	case p.maxDepth() >= defaultMaxDepth:
		return false
	case depth > p.MaxDepth:
		return n.Type == html.ElementNode
	}
	for child := range n.ChildNodes() {
		if p.nestsTooDeep(child, depth+1) {
			return true
		}
	}
	return false
}

// translate turns x/net/html's depth error, which only its text identifies, into ours.
func translate(err error) error {
	switch {
	case err == nil:
		return nil
	case strings.Contains(err.Error(), "open stack of elements exceeds"):
		return ErrTooDeep
	}
	return fmt.Errorf("htmlfast: x/net/html cannot parse this input in this context: %w", err)
}

// compact converts the result of the slow path, in place of what the fast path left.
// The tree keeps what the fast path recorded of the source, the options and the doctype.
func (p *Parser) compact(children []*html.Node, context string) (*store.Tree, error) {
	tree := p.builder.Tree()
	tree.Context = context
	if !tree.FromHTML(children) {
		return nil, errNoFit
	}
	return tree, nil
}
