package measure

import (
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

// Select returns a reused Parser, set to parse each input and to visit every match
// of each of the selectors, which must be valid. A run leaves the number of matches
// in matches. An input that fails to parse goes to onError.
func Select(inputs []corpus.Input, selectors []string, matches *int, onError func(corpus.Input, error)) Contender {
	compiled := make([]*dom.Selector, len(selectors))
	for i, s := range selectors {
		compiled[i] = dom.MustCompile(s)
	}
	parse := Trees(Workload{inputs, onError}, new(fastpath.Parser), func(tree *dom.Tree) {
		for _, s := range compiled {
			for range tree.Root().QueryAll(s) {
				*matches++
			}
		}
	})
	return Contender{CompactSelect, func() {
		*matches = 0
		parse.Run()
	}}
}
