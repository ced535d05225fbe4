// Package pooled lets our other packages borrow a Parser from the one pool, which package
// fastpath keeps, without an exported function for that.
package pooled

import (
	"io"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/store"
)

// Options are those of one loan.
type Options struct {
	DisableScripting   bool
	MaxBytes, MaxDepth int

	// MaxClones, if it is not 0, replaces the budget for clones of formatting elements.
	MaxClones int

	// LendsText says that no string of a Tree is kept past the loan, which saves a copy.
	LendsText bool
}

// A Parser has the methods of fastpath.Parser that a borrower needs.
type Parser interface {
	Parse(r io.Reader) (*html.Node, error)
	ParseFragment(r io.Reader, context *html.Node) ([]*html.Node, error)

	// Tree parses a fragment or, if context is "", a document. The tree lasts only
	// until the Parser's next call.
	Tree(markup, context string) (*store.Tree, error)

	// Trace takes the same arguments. It returns nil if the fast path cannot parse the markup.
	Trace(markup, context string) *store.Trace

	// GiveBack ends the loan.
	GiveBack()
}

// Borrow takes a Parser from the pool. It is set when package fastpath is initialized, so
// a caller must import that too, or else hold a tree that came from it.
var Borrow func(Options) Parser
