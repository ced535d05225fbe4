package interop_test

import (
	"testing"
	"time"

	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

// inTurn times contenders that take turns. With -short it only shows that they run.
func inTurn(b *testing.B, contenders ...measure.Contender) (results []measure.Result) {
	each := 1500 * time.Millisecond
	if testing.Short() {
		each = 0
	}
	for b.Loop() {
		results = measure.Interleaved(contenders, each, func(float64) {})
	}
	b.ReportMetric(0, "ns/op")
	return results
}

// reportSpeeds gives the MB/s of each contender, and how many times as fast as the first the others are.
func reportSpeeds(b *testing.B, bytes int, contenders ...measure.Contender) {
	results := inTurn(b, contenders...)
	for i, c := range contenders {
		b.ReportMetric(float64(bytes)/1e6/results[i].Seconds, c.Name+"-MB/s")
		if i > 0 {
			b.ReportMetric(results[0].Seconds/results[i].Seconds, c.Name+"-times")
		}
	}
}

func workload(b *testing.B, inputs []corpus.Input) measure.Workload {
	return measure.Workload{Inputs: inputs, OnError: func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) }}
}
