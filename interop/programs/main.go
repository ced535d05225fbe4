// Programs times whole programs on x/net/html and on htmlfast, and checks that their output
// is the same. interop/programs.sh builds it with both; built alone, it measures the noise.
//
// Usage: programs [-time DURATION] PATH...
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/interop/programs/original"
)

func main() {
	log.SetFlags(0)
	each := flag.Duration("time", 2*time.Second, "how long to run each version of a program on each `PATH`")
	flag.Parse()
	for _, path := range flag.Args() {
		work := measure.Workload{OnError: func(in corpus.Input, err error) { log.Fatalf("%s: %v", in.Path, err) }}
		for in, err := range corpus.Read(path) {
			if err != nil {
				log.Fatal(err)
			}
			work.Inputs = append(work.Inputs, in)
		}
		fmt.Println(path)
		for i, program := range original.Programs {
			fmt.Printf("  %-16s %.1fx\n", program.Name, compare(work, program.Run, switched[i].Run, *each))
		}
	}
}

// compare returns how many times as fast after is as before.
func compare(work measure.Workload, before, after func(io.Reader) (string, error), each time.Duration) float64 {
	for _, in := range work.Inputs {
		want, wantErr := before(strings.NewReader(in.HTML))
		got, gotErr := after(strings.NewReader(in.HTML))
		if got != want || wantErr != nil || gotErr != nil {
			log.Fatalf("%s: the outputs differ, or there is an error: %v, %v", in.Path, wantErr, gotErr)
		}
	}
	var contenders []measure.Contender
	for _, run := range []func(io.Reader) (string, error){before, after} {
		contenders = append(contenders, work.Each("", func(r io.Reader) error {
			_, err := run(r)
			return err
		}))
	}
	results := measure.Interleaved(contenders, each, func(float64) {})
	return results[0].Seconds / results[1].Seconds
}
