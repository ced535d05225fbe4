package interop_test

import (
	"testing"

	"github.com/microcosm-cc/bluemonday"

	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/sanitize"
)

// onEach returns a contender that calls convert on each input.
func onEach(b *testing.B, name string, inputs []corpus.Input, convert func(corpus.Input) (string, error)) measure.Contender {
	return measure.Contender{Name: name, Run: func() {
		for _, in := range inputs {
			if _, err := convert(in); err != nil {
				b.Errorf("%s %s: %v", in.Path, in.Name, err)
			}
		}
	}}
}

func BenchmarkSanitize(b *testing.B) {
	policy := bluemonday.UGCPolicy()
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		reportSpeeds(b, set.Bytes,
			onEach(b, "bluemonday", set.Inputs, func(in corpus.Input) (string, error) { return policy.Sanitize(in.HTML), nil }),
			onEach(b, "htmlfast", set.Inputs, func(in corpus.Input) (string, error) { return sanitize.HTML(in.HTML) }),
		)
	})
}
