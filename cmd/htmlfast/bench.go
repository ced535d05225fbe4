package main

import (
	"flag"
	"fmt"
	"slices"
	"time"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

var benchCommand = command{
	name: "bench", operands: "PATH...", summary: "measure htmlfast against x/net/html on your HTML",
	help: `Bench times x/net/html and the drop-in functions that return *html.Node, both
from a plain io.Reader; a reused Parser that builds compact trees; and that Parser
with twelve common selectors run on each tree, from a string and, for pages, from
a reader through decode.Read. Those ratios are to x/net/html's parse alone. The
Tokenizer and Render are each compared with x/net/html's own. The contenders take
turns for nine rounds, and the median counts. Fallbacks are included. Run nothing
else meanwhile.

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
	for in, err := range readPaths(paths, o.context, c.remark) {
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

const wholeJob = "whole-job"

var contenderNames = map[string]string{
	measure.XNet: "x/net/html", measure.DropIn: "htmlfast drop-in", measure.Compact: "htmlfast compact",
	measure.CompactSelect: fmt.Sprintf("htmlfast compact + %d selectors", len(measure.Selectors)),
	wholeJob:              fmt.Sprintf("htmlfast Read + compact + %d selectors", len(measure.Selectors)),

	"xnet-next": "x/net/html Next", "next": "htmlfast Next",
	"xnet-token": "x/net/html Next + Token", "token": "htmlfast Next + Token",
	"xnet-render": "x/net/html Render", "render": "htmlfast Render",
}

func (o *benchOptions) measure(c *console, set []corpus.Input) {
	bytes := 0
	for _, in := range set {
		bytes += len(in.HTML)
	}
	w := measure.Workload{Inputs: set, OnError: func(in corpus.Input, err error) { c.failIn(nameOf(in), err) }}
	parsers := append(measure.Parsers(set, w.OnError), measure.Select(set, measure.Selectors, new(int), w.OnError))
	if !slices.ContainsFunc(set, func(in corpus.Input) bool { return in.Context != "" }) {
		parsers = append(parsers, w.FromReader(wholeJob, new(fastpath.Parser).Document, measure.Selectors, new(int)))
	}
	rows := []string{"  parser\tMB/s\tallocs/input\tratio"}
	pairs := []func() measure.Pair{w.Next, w.Tokens, w.Render}
	// Each group is made only when its turn comes, since the trees for Render would make the
	// garbage collector run less often for the others.
	addGroup := func(number int, group ...measure.Contender) {
		results := measure.Interleaved(group, o.each, func(done float64) {
			c.progress(fmt.Sprintf("%.0f%% of %s", 100*(float64(number)+done)/float64(1+len(pairs)), set[0].Set))
		})
		for i, r := range results {
			rows = append(rows, fmt.Sprintf("  %s\t%.0f\t%.1f\t%.1fx", contenderNames[group[i].Name],
				float64(bytes)/r.Seconds/1e6, r.Allocs/float64(len(set)), results[0].Seconds/r.Seconds))
		}
	}
	addGroup(0, parsers...)
	for i, newPair := range pairs {
		pair := newPair()
		addGroup(1+i, pair.Theirs, pair.Ours)
	}
	c.printf("\n%s: %d inputs, %s\n", set[0].Set, len(set), size(bytes))
	c.table(rows)
}
