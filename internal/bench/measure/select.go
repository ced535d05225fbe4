package measure

import (
	"io"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
)

// Selectors are twelve of the kinds that a scraper runs on a page.
var Selectors = []string{
	`a[href]`, `title`, `meta[property^="og:"]`, `h1, h2, h3`, `img[src]`, `div p`, `ul > li a`, `.content`, `#main`,
	`script[type="application/ld+json"]`, `table tr td:nth-child(2)`, `[class*="title"]`,
}

// CompactSelect is the name of the contender that Select returns.
const CompactSelect = "select"

// FromReader returns the whole job of a scraper, which reads each input with decode.Read, parses
// it as a document and visits every match of the selectors. parse is fastpath.Document, or that
// method of a Parser. A run leaves the number of matches in matches.
func (w Workload) FromReader(name string, parse func(string) (*dom.Tree, error), selectors []string, matches *int) Contender {
	visit := visitor(selectors, matches)
	each := w.Each(name, func(r io.Reader) error {
		text, _, err := decode.Read(r, "text/html; charset=utf-8", 0)
		if err != nil {
			return err
		}
		tree, err := parse(text)
		if err == nil {
			visit(tree)
		}
		return err
	})
	return Contender{name, func() {
		*matches = 0
		each.Run()
	}}
}

// visitor returns a function that counts the matches of the selectors, which must be valid.
func visitor(selectors []string, matches *int) func(*dom.Tree) {
	compiled := make([]*dom.Selector, len(selectors))
	for i, s := range selectors {
		compiled[i] = dom.MustCompile(s)
	}
	return func(tree *dom.Tree) {
		for _, s := range compiled {
			for range tree.Root().QueryAll(s) {
				*matches++
			}
		}
	}
}

// Select returns a reused Parser, set to parse each input and to visit every match
// of each of the selectors, which must be valid. A run leaves the number of matches
// in matches. An input that fails to parse goes to onError.
func Select(inputs []corpus.Input, selectors []string, matches *int, onError func(corpus.Input, error)) Contender {
	parse := Trees(Workload{inputs, onError}, new(fastpath.Parser), visitor(selectors, matches))
	return Contender{CompactSelect, func() {
		*matches = 0
		parse.Run()
	}}
}
