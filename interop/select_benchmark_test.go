package interop_test

import (
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// otherSelectors keep the matcher from being tuned to measure.Selectors.
var otherSelectors = []string{
	`.nav a`, `div.post > h2`, `link[rel=canonical]`, `article p:first-of-type`, `[itemprop=name], [data-id]`,
	`li:not(.active) > a[href^=http]`, `#footer li`, `span.date, time`, `h2 + p`, `div:has(img)`,
	`tr:nth-child(odd) td`, `form input[name]`,
}

// BenchmarkSelect parses each page and runs twelve selectors on it. The contenders
// take turns, and each "times" is a ratio of medians: a reused Parser on a string, decode.Read
// with fastpath.Document, and decode.Read with a reused Parser.
func BenchmarkSelect(b *testing.B) {
	eachSetOfPages(b, func(b *testing.B, pages []corpus.Input) {
		b.Run("selectors=usual", func(b *testing.B) { race(b, pages, measure.Selectors) })
		b.Run("selectors=other", func(b *testing.B) { race(b, pages, otherSelectors) })
	})
}

func eachSetOfPages(b *testing.B, run func(*testing.B, []corpus.Input)) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		if set.Inputs[0].Context != "" {
			b.Skip("these are fragments")
		}
		run(b, set.Inputs)
	})
}

func race(b *testing.B, pages []corpus.Input, selectors []string) {
	var theirs, ours, read, reused int
	onError := func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) }
	work := measure.Workload{Inputs: pages, OnError: onError}
	contenders := []measure.Contender{
		withCascadia(pages, selectors, &theirs, onError),
		measure.Select(pages, selectors, &ours, onError),
		work.FromReader("read", fastpath.Document, selectors, &read),
		work.FromReader("read-reused", new(fastpath.Parser).Document, selectors, &reused),
	}
	results := inTurn(b, contenders...)
	// cascadia also finds the content of templates.
	if min(ours, read, reused) < theirs-theirs/10 || max(ours, read, reused) > theirs+theirs/100 {
		b.Errorf("%d, %d and %d matches, but cascadia has %d", ours, read, reused, theirs)
	}
	b.ReportMetric(1e6*results[0].Seconds/float64(len(pages)), "cascadia-µs/page")
	for i, unit := range []string{"times-from-string", "times-from-reader", "times-from-reader-reused"} {
		b.ReportMetric(results[0].Seconds/results[i+1].Seconds, unit)
	}
}

func withCascadia(pages []corpus.Input, selectors []string, matches *int, onError func(corpus.Input, error)) measure.Contender {
	compiled := make([]cascadia.Selector, len(selectors))
	for i, s := range selectors {
		compiled[i] = cascadia.MustCompile(s)
	}
	return measure.Contender{Name: "cascadia", Run: func() {
		*matches = 0
		for _, page := range pages {
			root, err := html.Parse(strings.NewReader(page.HTML))
			if err != nil {
				onError(page, err)
				continue
			}
			for _, s := range compiled {
				*matches += len(s.MatchAll(root))
			}
		}
	}}
}
