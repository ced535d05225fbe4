package htmlfast_test

import (
	"testing"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// parse returns the compact tree of a fragment or, without a context, of a document.
func parse(tb testing.TB, markup, context string) *dom.Tree {
	tb.Helper()
	tree, err := fastpath.Document(markup)
	if context != "" {
		tree, err = fastpath.Fragment(markup, context)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return tree
}
