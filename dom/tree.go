// Package dom is the compact tree that package fastpath builds. A tree never changes;
// an [Editor] makes a new one with changes.
//
// A tree is two arrays of small records without pointers, so it costs the
// garbage collector almost nothing. It has exactly the nodes that
// golang.org/x/net/html gives for the same input, and any number of goroutines
// may read it at once.
//
// Strings from a tree never change. They share the memory of the markup that it
// was parsed from, so keeping one keeps all of that alive; use strings.Clone to
// keep only the string.
package dom

import (
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/store"
)

// A Tree is a parsed document or fragment. The zero Tree is an empty document.
type Tree store.Handle

var empty = &store.Tree{Nodes: []store.Node{{Kind: store.Document, End: 1, Offset: store.NoOffset}}}

// Root returns the document node. A fragment's nodes are its children.
func (t *Tree) Root() Node {
	if tree := (*store.Handle)(t).Tree(); len(tree.Nodes) > 0 {
		return Node{tree, 0}
	}
	return Node{empty, 0}
}

// HTMLNode is [Node.HTMLNode] for the document node.
func (t *Tree) HTMLNode() *html.Node { return t.Root().HTMLNode() }
