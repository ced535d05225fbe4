// Compare times this version of the parser, or with -encoding of package decode, against
// another. scripts/compare.sh builds it with the other version; built alone, it measures the noise.
//
// Usage: compare [-time DURATION] [-encoding LABEL] PATH...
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
	each := flag.Duration("time", 3*time.Second, "how long to run each version on each `PATH`")
	label := flag.String("encoding", "", "time decode.Bytes on the inputs, saved in the encoding with this `label`")
	flag.Parse()
	for _, path := range flag.Args() {
		var inputs []corpus.Input
		all := 0
		for in, err := range corpus.Read(path) {
			if err != nil {
				log.Fatal(err)
			}
			all++
			if baseTakes(in.HTML, in.Context) {
				inputs = append(inputs, in)
			}
		}
		fmt.Printf("%s: %d of %d inputs\n", path, len(inputs), all)
		switch {
		case len(inputs) == 0:
		case *label != "":
			compareDecoding(inputs, *label, *each)
		default:
			compareParsing(inputs, *each)
		}
	}
}

func compareParsing(inputs []corpus.Input, each time.Duration) {
	bytes := 0
	for _, in := range inputs {
		bytes += len(in.HTML)
	}
	work := measure.Workload{Inputs: inputs, OnError: func(in corpus.Input, err error) { log.Fatalf("%s: %v", in.Path, err) }}
	printRow(measure.Trees(work, new(baseParser), nil), measure.Trees(work, new(fastpath.Parser), nil), bytes, each)
	printRow(work.Linked(measure.DropIn, baseParse, baseParseFragment), work.Linked(measure.DropIn, fastpath.Parse, fastpath.ParseFragment), bytes, each)
}

// printRow times two contenders that each read the given number of bytes.
func printRow(base, current measure.Contender, bytes int, each time.Duration) {
	r := measure.Interleaved([]measure.Contender{base, current}, each, func(float64) {})
	megabytes := float64(bytes) / 1e6
	fmt.Printf("  %-10s %5.0f -> %5.0f MB/s  %.2fx\n", base.Name, megabytes/r[0].Seconds, megabytes/r[1].Seconds, r[0].Seconds/r[1].Seconds)
}
