package html

import (
	"io"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/pooled"
)

// Parse returns the tree of the document that r holds, in UTF-8. It is [fastpath.Parse].
func Parse(r io.Reader) (*Node, error) { return fastpath.Parse(r) }

// ParseFragment returns the nodes that r holds as the content of the element context,
// which may be nil. It is [fastpath.ParseFragment].
func ParseFragment(r io.Reader, context *Node) ([]*Node, error) {
	return fastpath.ParseFragment(r, context)
}

// ParseWithOptions is [Parse] with options.
func ParseWithOptions(r io.Reader, opts ...ParseOption) (*Node, error) {
	scripting, err := scriptingOf(opts)
	if err != nil {
		return nil, err
	}
	p := pooled.Borrow(pooled.Options{DisableScripting: !scripting})
	defer p.GiveBack()
	return p.Parse(r)
}

// ParseFragmentWithOptions is [ParseFragment] with options.
func ParseFragmentWithOptions(r io.Reader, context *Node, opts ...ParseOption) ([]*Node, error) {
	scripting, err := scriptingOf(opts)
	if err != nil {
		return nil, err
	}
	p := pooled.Borrow(pooled.Options{DisableScripting: !scripting})
	defer p.GiveBack()
	return p.ParseFragment(r, context)
}
