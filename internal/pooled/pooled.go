// Package pooled lets our other packages borrow a Parser from the one pool, which package
// fastpath keeps, without an exported function for that.
package pooled

import (
	"io"

	"golang.org/x/net/html"
)

// Options are those of one loan.
type Options struct{ DisableScripting bool }

// A Parser has the methods of fastpath.Parser that a borrower needs.
type Parser interface {
	Parse(r io.Reader) (*html.Node, error)
	ParseFragment(r io.Reader, context *html.Node) ([]*html.Node, error)

	// GiveBack ends the loan.
	GiveBack()
}

// Borrow takes a Parser from the pool. It is set when package fastpath is initialized, so
// a caller must import that too.
var Borrow func(Options) Parser
