package html

import (
	"io"

	"github.com/htmlfast/htmlfast/internal/serialize"
)

// Render writes the tree under n to w as HTML, with the bytes and the errors of x/net/html's
// Render. It calls w.Write with large pieces, so w needs no buffer.
//
// Parsing the output gives a similar tree, but not always the same one: a tree that no
// markup can express, such as a link inside a link, comes back rearranged.
//
// A tree whose links form a cycle, or that is millions of nodes deep, is an error.
func Render(w io.Writer, n *Node) error { return serialize.Render(w, n) }
