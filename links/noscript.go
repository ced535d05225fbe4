package links

import (
	"math"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/pooled"
)

// noscriptContent returns the text in a noscript element, and the tree that a browser without
// scripts makes of it. The tree is nil for any other element, or if the text is no markup.
func noscriptContent(n dom.Node) (text dom.Node, content *dom.Tree) {
	if n.Atom() != atom.Noscript || n.Namespace() != "" {
		return dom.Node{}, nil
	}
	text, _ = n.FirstChild()
	last, _ := n.LastChild()
	// In a tree that was parsed without scripting, such text is plain text, and is written escaped.
	if text != last || text.Type() != html.TextNode || !strings.Contains(text.Data(), "<") || !strings.Contains(n.InnerHTML(), "<") {
		return dom.Node{}, nil
	}
	// Each noscript is parsed by itself, so none gets the parser's fixed allowance for clones.
	p := pooled.Borrow(pooled.Options{DisableScripting: true, MaxBytes: math.MaxInt, MaxClones: len(text.Data())})
	defer p.GiveBack()
	tree, err := p.Tree(text.Data(), "div")
	if err != nil {
		return dom.Node{}, nil
	}
	return text, (*dom.Tree)(tree.Detach().Handle())
}
