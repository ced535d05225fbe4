package main

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// printHTML prints a node of a tree that has been through restoreForHTML.
func printHTML(c *console, _ string, n dom.Node) {
	markup := n.OuterHTML()
	if isWholePage(n) {
		markup = withDeclaration(markup)
	}
	if n.Type() == html.DocumentNode {
		markup = withMarkIfMisread(markup)
	}
	c.printf("%s\n", markup)
}

func isWholePage(n dom.Node) bool {
	isHTML := func(n dom.Node) bool { return n.Atom() == atom.Html && n.Namespace() == "" }
	return isHTML(n) || n.Type() == html.DocumentNode && slices.ContainsFunc(slices.Collect(n.Children()), isHTML)
}

// restoreForHTML edits the tree that p made of s: comments are as in the source,
// and declarations name UTF-8. No node moves, so each dom.Node stays valid, but
// the tree is then fit only for printHTML.
func restoreForHTML(tree *dom.Tree, s source, p *fastpath.Parser) error {
	e := editor{tree: (*store.Handle)(tree).Tree()}
	var comments spellings
	if slices.ContainsFunc(e.tree.Nodes, func(n store.Node) bool { return n.Kind == store.Comment }) {
		var err error
		comments, err = spellingsIn(s, p)
		if err != nil {
			return fmt.Errorf("reading the comments: %s", cause(err))
		}
	}
	for i := range e.tree.Nodes {
		switch n := &e.tree.Nodes[i]; {
		case n.Kind == store.Comment:
			e.comment(n, comments.take(e.tree.String(n.Content)))
		case n.Kind == store.Element && e.tree.Name(n) == "meta":
			e.meta(n)
		case n.Kind == store.Text && e.holdsMarkup(&e.tree.Nodes[n.Parent]):
			e.set(&n.Content, relabelNoscript(e.tree.String(n.Content)))
		}
	}
	e.tree.Decoded += e.added.String()
	return nil
}

// An editor replaces strings of a tree. The new ones cannot be read until added
// has been joined to the tree's Decoded.
type editor struct {
	tree  *store.Tree
	added strings.Builder
}

func (e *editor) set(span *store.Span, text string) {
	if text != e.tree.String(*span) {
		start := int(e.tree.DecodedBase()) + len(e.tree.Decoded) + e.added.Len()
		e.added.WriteString(text)
		*span = store.SpanOf(start, start+len(text))
	}
}

func (e *editor) comment(n *store.Node, s spelling) {
	text := s.text
	if markup, ok := s.bareMarkup(); ok {
		n.Kind, text = store.Raw, relabelXML(markup)
	}
	e.set(&n.Content, text)
}

func (e *editor) meta(n *store.Node) {
	stored := e.tree.Attributes(n)
	attributes := make([]html.Attribute, len(stored))
	for i, a := range stored {
		attributes[i] = html.Attribute{Key: e.tree.String(a.Key), Val: e.tree.String(a.Value)}
	}
	relabelMeta(attributes)
	for i, a := range attributes {
		e.set(&stored[i].Value, a.Val)
	}
}

// holdsMarkup reports whether n is a noscript element whose content was kept as text.
func (e *editor) holdsMarkup(n *store.Node) bool {
	return n.Tag == tag.Noscript && n.Namespace == tag.InHTML && !e.tree.ScriptingOff
}
