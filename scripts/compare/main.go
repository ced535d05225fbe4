// Compare times this version of the parser against another. scripts/compare.sh
// builds it with the other version; built alone, it measures the noise.
//
// Usage: compare [-time DURATION] PATH...
package main

import (
	"flag"
	"fmt"
	"log"
	"time"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

func main() {
	log.SetFlags(0)
	each := flag.Duration("time", 3*time.Second, "how long to run each parser on each `PATH`")
	flag.Parse()
	for _, path := range flag.Args() {
		var inputs []corpus.Input
		all, bytes := 0, 0
		for in, err := range corpus.Read(path) {
			if err != nil {
				log.Fatal(err)
			}
			all++
			if baseTakes(in.HTML, in.Context) {
				inputs, bytes = append(inputs, in), bytes+len(in.HTML)
			}
		}
		fmt.Printf("%s: %d of %d inputs\n", path, len(inputs), all)
		if len(inputs) > 0 {
			compare(inputs, float64(bytes)/1e6, *each)
		}
	}
}

func compare(inputs []corpus.Input, megabytes float64, each time.Duration) {
	work := measure.Workload{Inputs: inputs, OnError: func(in corpus.Input, err error) { log.Fatalf("%s: %v", in.Path, err) }}
	for _, pair := range [][]measure.Contender{
		{measure.Trees(work, new(baseParser), nil), measure.Trees(work, new(fastpath.Parser), nil)},
		{work.Linked(measure.DropIn, baseParse, baseParseFragment), work.Linked(measure.DropIn, fastpath.Parse, fastpath.ParseFragment)},
	} {
		r := measure.Interleaved(pair, each, func(float64) {})
		fmt.Printf("  %-8s %5.0f -> %5.0f MB/s  %.2fx\n",
			pair[0].Name, megabytes/r[0].Seconds, megabytes/r[1].Seconds, r[0].Seconds/r[1].Seconds)
	}
}
