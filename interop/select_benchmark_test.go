package interop_test

import (
	"strings"
	"testing"
	"time"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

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
// take turns, and "times-as-fast" is the ratio of their medians.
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
	var theirs, ours, none int
	onError := func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) }
	contenders := []measure.Contender{
		withCascadia(pages, selectors, &theirs, onError),
		measure.Select(pages, selectors, &ours, onError),
		measure.Select(pages, nil, &none, onError),
	}
	var results []measure.Result
	for b.Loop() {
		results = measure.Interleaved(contenders, time.Second, func(float64) {})
	}
	// cascadia also finds the content of templates.
	if ours > theirs+theirs/100 || ours < theirs-theirs/10 {
		b.Errorf("%d matches, but cascadia has %d", ours, theirs)
	}
	b.ReportMetric(0, "ns/op")
	for i, unit := range []string{"cascadia-µs/page", "htmlfast-µs/page", "parse-µs/page"} {
		b.ReportMetric(1e6*results[i].Seconds/float64(len(pages)), unit)
	}
	b.ReportMetric(results[0].Seconds/results[1].Seconds, "times-as-fast")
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
