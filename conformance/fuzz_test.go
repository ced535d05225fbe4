package conformance_test

import (
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/conformance/internal/generate"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// Check covers both output forms, so each target does.

func fuzzSeeds(f *testing.F) []string {
	var seeds []string
	for _, in := range fixture.Read(f, trickyCases) {
		seeds = append(seeds, in.HTML)
	}
	for g := generate.New(*seed, 4); len(seeds) < 300; {
		for _, style := range []generate.Style{generate.Soup, generate.Tangle, generate.WellFormed} {
			if markup, _ := g.Next(style); len(markup) < 500 {
				seeds = append(seeds, markup)
			}
		}
	}
	return seeds
}

func FuzzDocument(f *testing.F) {
	for i, markup := range fuzzSeeds(f) {
		f.Add(markup, i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, markup string, scriptingOff bool) {
		if diff := conformance.Check(conformance.Input{HTML: markup, DisableScripting: scriptingOff}).Diff; diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzFragment(f *testing.F) {
	fragmentContexts := generate.Contexts[1:]
	for i, markup := range fuzzSeeds(f) {
		f.Add(markup, uint8(i), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, markup string, which uint8, scriptingOff bool) {
		context := fragmentContexts[int(which)%len(fragmentContexts)]
		if diff := conformance.Check(conformance.Input{HTML: markup, Context: context, DisableScripting: scriptingOff}).Diff; diff != "" {
			t.Errorf("in %q: %s", context, diff)
		}
	})
}
