package interop_test

import (
	"io"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

// A field is something that the scraper takes from each page: an attribute of the
// elements that match, or without one their text.
type field struct{ selector, attribute string }

var fields = []field{
	{"title", ""}, {`meta[property^="og:"]`, "content"}, {`script[type="application/ld+json"]`, ""},
	{"h1, h2, h3", ""}, {"p", ""}, {"a[href]", "href"}, {"a[href]", ""}, {"img[src]", "src"},
}

// scrapeWithGoquery appends the fields of a page as goquery's users usually do,
// with selectors as strings.
func scrapeWithGoquery(values []string, root *html.Node) []string {
	doc := goquery.NewDocumentFromNode(root)
	for _, f := range fields {
		doc.Find(f.selector).Each(func(_ int, s *goquery.Selection) {
			if f.attribute == "" {
				values = append(values, s.Text())
			} else if value, ok := s.Attr(f.attribute); ok {
				values = append(values, value)
			}
		})
	}
	return values
}

// scrapeCompact is the same scraper, rewritten for the compact tree.
func scrapeCompact(values []string, root dom.Node, selectors []*dom.Selector) []string {
	for i, f := range fields {
		for n := range root.QueryAll(selectors[i]) {
			if f.attribute == "" {
				values = append(values, n.Text())
			} else if value, ok := n.Attr(f.attribute); ok {
				values = append(values, value)
			}
		}
	}
	return values
}

// BenchmarkScraper times a whole program: as written for goquery, with only its
// parser changed, and rewritten for the compact tree. The three take turns.
func BenchmarkScraper(b *testing.B) {
	eachSetOfPages(b, func(b *testing.B, pages []corpus.Input) {
		contenders, counts := scrapers(measure.Workload{
			Inputs: pages, OnError: func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) },
		})
		for _, c := range contenders {
			c.Run()
		}
		// goquery also finds the content of templates.
		if want := counts[0]; counts[1] != want || counts[2] > want || counts[2] < want-want/10 {
			b.Errorf("the scrapers found different numbers of values: %v", *counts)
		}
		results := inTurn(b, contenders...)
		b.ReportMetric(1e6*results[0].Seconds/float64(len(pages)), "goquery-µs/page")
		b.ReportMetric(results[0].Seconds/results[1].Seconds, "dropin-times-as-fast")
		b.ReportMetric(results[0].Seconds/results[2].Seconds, "compact-times-as-fast")
	})
}

// scrapers returns the three programs, which add up the values that each finds.
func scrapers(w measure.Workload) ([]measure.Contender, *[3]int) {
	var counts [3]int
	var values []string
	withGoquery := func(parse func(io.Reader) (*html.Node, error), count *int) measure.Contender {
		return w.Linked("goquery", func(r io.Reader) (*html.Node, error) {
			root, err := parse(r)
			if err == nil {
				values = scrapeWithGoquery(values[:0], root)
				*count += len(values)
			}
			return root, err
		}, nil)
	}
	selectors := make([]*dom.Selector, len(fields))
	for i, f := range fields {
		selectors[i] = dom.MustCompile(f.selector)
	}
	return []measure.Contender{
		withGoquery(html.Parse, &counts[0]),
		withGoquery(fastpath.Parse, &counts[1]),
		measure.Trees(w, new(fastpath.Parser), func(tree *dom.Tree) {
			values = scrapeCompact(values[:0], tree.Root(), selectors)
			counts[2] += len(values)
		}),
	}, &counts
}
