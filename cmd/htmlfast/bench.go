package main

import (
	"flag"
	"fmt"
	"time"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

var benchCommand = command{
	name: "bench", operands: "PATH...", summary: "measure x/net/html and both forms of htmlfast on your HTML",
	help: `Bench times x/net/html and the drop-in functions that return *html.Node, both
from a plain io.Reader; a reused Parser that builds compact trees; and that Parser
with twelve common selectors run on each tree. Each ratio is to x/net/html's parse
alone. They take turns for nine rounds, and the median counts. Fallbacks are
included. Run nothing else meanwhile.

` + pathsHelp + `

Examples:
  htmlfast bench pages/ fragments.jsonl
  htmlfast bench -time 5s -context div comment.html`,
	setUp: setUpBench,
}

type benchOptions struct {
	context string
	each    time.Duration
}

func setUpBench(flags *flag.FlagSet) func(*console, []string) error {
	o := &benchOptions{each: time.Second}
	contextFlag(flags, &o.context, "parse each file as a fragment inside this `tag`")
	timeFlag(flags, &o.each, "parser for each set")
	return o.run
}

// run holds one set at a time, because a large heap would make the garbage
// collector run less often than it does for a small set alone.
func (o *benchOptions) run(c *console, paths []string) error {
	if len(paths) == 0 {
		return errNoPaths
	}
	c.printf("%s\n", version())
	var set []corpus.Input
	for in, err := range readPaths(paths, o.context) {
		if err != nil {
			c.fail(err)
			continue
		}
		if len(set) > 0 && in.Set != set[0].Set {
			o.measure(c, set)
			set = nil
		}
		if err := tryParse(in); err != nil {
			c.failIn(nameOf(in), err)
		} else {
			set = append(set, in)
		}
	}
	if len(set) > 0 {
		o.measure(c, set)
	}
	return nil
}

func tryParse(in corpus.Input) (err error) {
	if in.Context == "" {
		_, err = fastpath.Document(in.HTML)
	} else {
		_, err = fastpath.Fragment(in.HTML, in.Context)
	}
	return err
}

var parserNames = map[string]string{
	measure.XNet: "x/net/html", measure.DropIn: "htmlfast drop-in", measure.Compact: "htmlfast compact",
	measure.CompactSelect: fmt.Sprintf("htmlfast compact + %d selectors", len(measure.Selectors)),
}

func (o *benchOptions) measure(c *console, set []corpus.Input) {
	bytes := 0
	for _, in := range set {
		bytes += len(in.HTML)
	}
	onError := func(in corpus.Input, err error) { c.failIn(nameOf(in), err) }
	parsers := append(measure.Parsers(set, onError), measure.Select(set, measure.Selectors, new(int), onError))
	results := measure.Interleaved(parsers, o.each, func(done float64) {
		c.progress(fmt.Sprintf("%.0f%% of %s", 100*done, set[0].Set))
	})
	c.printf("\n%s: %d inputs, %s\n", set[0].Set, len(set), size(bytes))
	rows := []string{"  parser\tMB/s\tallocs/input\tratio"}
	for i, r := range results {
		rows = append(rows, fmt.Sprintf("  %s\t%.0f\t%.1f\t%.1fx", parserNames[parsers[i].Name],
			float64(bytes)/r.Seconds/1e6, r.Allocs/float64(len(set)), results[0].Seconds/r.Seconds))
	}
	c.table(rows)
}
