// Package measure times parsers and scanners against each other.
package measure

import (
	"runtime"
	"slices"
	"time"
)

// A Contender is one way to do the work being measured.
type Contender struct {
	Name string
	Run  func()
}

// A Result is the cost of one call of a contender's Run.
type Result struct {
	Seconds float64 // the median over the rounds
	Allocs  float64
}

const rounds = 9

// Interleaved runs the contenders in turn, round after round, so that a noisy
// spell hits them all. Each gets about the given time in total. It calls
// progress with the share of the rounds that is done.
func Interleaved(contenders []Contender, each time.Duration, progress func(done float64)) []Result {
	results := make([]Result, len(contenders))
	samples := make([][]float64, len(contenders))
	for i, c := range contenders {
		c.Run() // Warm up caches and pools.
		results[i].Allocs = allocations(c.Run)
	}
	for round := range rounds {
		progress(float64(round) / rounds)
		for i, c := range contenders {
			samples[i] = append(samples[i], secondsPerCall(c.Run, each/rounds))
		}
	}
	for i := range results {
		slices.Sort(samples[i])
		results[i].Seconds = samples[i][rounds/2]
	}
	return results
}

func allocations(f func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.Mallocs - before.Mallocs)
}

// secondsPerCall calls f in growing batches, to keep the clock out of the result.
func secondsPerCall(f func(), atLeast time.Duration) float64 {
	start := time.Now()
	for calls := 0; ; {
		batch := calls/4 + 1
		for range batch {
			f()
		}
		calls += batch
		if elapsed := time.Since(start); elapsed > atLeast {
			return elapsed.Seconds() / float64(calls)
		}
	}
}
