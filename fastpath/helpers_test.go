package fastpath_test

import (
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// compact parses a fragment or, without a context, a document.
func compact(p *fastpath.Parser, markup, context string) (*dom.Tree, error) {
	if context == "" {
		return p.Document(markup)
	}
	return p.Fragment(markup, context)
}

// eachMethod calls f with the error of each method of p that takes the context.
func eachMethod(p *fastpath.Parser, markup, context string, f func(method string, err error)) {
	_, err := compact(p, markup, context)
	f("compact", err)
	if context == "" {
		_, err = p.Parse(strings.NewReader(markup))
		f("Parse", err)
		return
	}
	_, err = p.ParseFragment(strings.NewReader(markup), tag.ContextNode(context))
	f("ParseFragment", err)
	f("SetInnerHTML", p.SetInnerHTML(tag.ContextNode(context), markup))
}

// fastOnly returns a Parser that fails the test if it falls back.
func fastOnly(tb testing.TB) *fastpath.Parser {
	return &fastpath.Parser{OnFallback: func(f fastpath.Fallback) { tb.Errorf("fell back: %+v", f) }}
}

// adopt puts nodes under a new document node.
func adopt(nodes []*html.Node) *html.Node {
	root := &html.Node{Type: html.DocumentNode}
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root
}

// must returns value, for a call that only a broken test can make fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
