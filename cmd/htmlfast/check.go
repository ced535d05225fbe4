package main

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"os"
	"runtime"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
)

var checkCommand = command{
	name: "check", operands: "PATH...", summary: "compare trees, tokens and Render with x/net/html's, and rank the fallbacks",
	help: `Check parses each input with htmlfast and with x/net/html, on all cores, and
compares the trees, the tokens and the rendered bytes. It prints each difference,
the share of inputs on the fast path, and the reasons for falling back, the
commonest first. The exit status is 1 if anything differs or an input could not
be compared.

` + pathsHelp + `

Examples:
  htmlfast check pages/ fragments.jsonl
  htmlfast check -context tbody rows.html`,
	setUp: setUpCheck,
}

type checkOptions struct {
	context          string
	disableScripting bool
}

func setUpCheck(flags *flag.FlagSet) func(*console, []string) error {
	o := new(checkOptions)
	contextFlag(flags, &o.context, "parse each file as a fragment inside this `tag`")
	flags.BoolVar(&o.disableScripting, "disable-scripting", false, "parse the content of noscript as markup")
	return o.run
}

func (o *checkOptions) run(c *console, paths []string) error {
	if len(paths) == 0 {
		return errNoPaths
	}
	var r report
	// The paths are read beside this goroutine, so their warnings cannot go through the console.
	warn := func(message string) { fmt.Fprintln(os.Stderr, message) }
	for pending := range o.checkAll(readPaths(paths, o.context, warn)) {
		switch done := <-pending; {
		case done.readErr != nil:
			c.fail(done.readErr)
		case done.Err != nil && done.Diff == "" && !done.refusedByBoth():
			c.failIn(nameOf(done.in), done.Err)
		default:
			r.add(c, done.in, done.Result)
		}
		c.progress(fmt.Sprintf("checked %d inputs, %s", r.total.inputs, size(r.total.bytes)))
	}
	r.print(c)
	return nil
}

type outcome struct {
	in      corpus.Input
	readErr error
	conformance.Result
}

func (o outcome) refusedByBoth() bool {
	return errors.Is(o.Err, fastpath.ErrTooDeep) || o.Fallback != nil && !errors.Is(o.Err, fastpath.ErrTooLarge)
}

// checkAll checks the inputs on all cores. It sends a channel for each outcome in
// the order of the inputs, so that the report is the same on every run.
func (o *checkOptions) checkAll(inputs iter.Seq2[corpus.Input, error]) <-chan chan outcome {
	cores := runtime.GOMAXPROCS(0)
	outcomes, busy := make(chan chan outcome, 8*cores), make(chan struct{}, cores)
	go func() {
		defer close(outcomes)
		for in, err := range inputs {
			pending := make(chan outcome, 1)
			outcomes <- pending
			busy <- struct{}{}
			go func() {
				done := outcome{in: in, readErr: err}
				if err == nil {
					done.Result = conformance.Check(conformance.Input{
						HTML: in.HTML, Context: in.Context, DisableScripting: in.DisableScripting || o.disableScripting,
					})
				}
				pending <- done
				<-busy
			}()
		}
	}()
	return outcomes
}
