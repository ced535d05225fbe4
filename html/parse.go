package html

import (
	"io"
	"sync"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bounded"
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
	switch scripting, err := scriptingOf(opts); {
	case err != nil:
		return nil, err
	case scripting:
		return fastpath.Parse(r)
	}
	p := borrow(r)
	root, err := p.Parse(p)
	p.giveBack(err)
	return root, err
}

// ParseFragmentWithOptions is [ParseFragment] with options.
func ParseFragmentWithOptions(r io.Reader, context *Node, opts ...ParseOption) ([]*Node, error) {
	switch scripting, err := scriptingOf(opts); {
	case err != nil:
		return nil, err
	case scripting:
		return fastpath.ParseFragment(r, context)
	}
	p := borrow(r)
	nodes, err := p.ParseFragment(p, context)
	p.giveBack(err)
	return nodes, err
}

// A scriptlessParser is a pooled Parser with scripting off. It is also the reader that the
// Parser reads, so that it can count the input, by which the Parser's memory grows.
type scriptlessParser struct {
	fastpath.Parser
	source io.Reader
	read   int
}

var scriptlessParsers = sync.Pool{New: func() any {
	return &scriptlessParser{Parser: fastpath.Parser{DisableScripting: true}}
}}

func borrow(source io.Reader) *scriptlessParser {
	p := scriptlessParsers.Get().(*scriptlessParser) //nolint:errcheck // The pool holds nothing else.
	p.source, p.read = source, 0
	return p
}

func (p *scriptlessParser) Read(room []byte) (int, error) {
	n, err := bounded.ReadSome(p.source, room)
	p.read += n
	return n, err
}

// giveBack keeps p for another call, unless a large or a hostile input has made it large.
func (p *scriptlessParser) giveBack(err error) {
	const mostRead = 1 << 20
	p.source = nil
	if p.read <= mostRead && err == nil {
		scriptlessParsers.Put(p)
	}
}
