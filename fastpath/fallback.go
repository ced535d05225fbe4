package fastpath

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The slow path: x/net/html parses the whole input again.

func (p *Parser) slowDocument(src string) (*html.Node, error) {
	root, err := html.ParseWithOptions(strings.NewReader(src), html.ParseOptionEnableScripting(!p.DisableScripting))
	return root, translate(err)
}

func (p *Parser) slowFragment(src string, context *html.Node) ([]*html.Node, error) {
	nodes, err := html.ParseFragmentWithOptions(strings.NewReader(src), context, html.ParseOptionEnableScripting(!p.DisableScripting))
	return nodes, translate(err)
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
func (p *Parser) compact(children []*html.Node) (*store.Tree, error) {
	tree := p.builder.Tree()
	tree.ScriptingOff = p.DisableScripting
	if !tree.FromHTML(children) {
		return nil, fmt.Errorf("%w: its tree does not fit the compact form", ErrTooLarge)
	}
	return tree, nil
}
