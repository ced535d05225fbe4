package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
)

// A report sums up a run of the check command.
type report struct {
	total       tally
	differences int
	sets        []tally
	reasons     []reasonTally
}

type tally struct {
	name                                 string
	inputs, bytes, fastInputs, fastBytes int
}

type reasonTally struct {
	reason        fastpath.Reason
	inputs, bytes int
	example       string
}

func (t *tally) add(bytes int, fast bool) {
	t.inputs++
	t.bytes += bytes
	if fast {
		t.fastInputs++
		t.fastBytes += bytes
	}
}

// add counts an input that was compared, and prints what is wrong with it.
func (r *report) add(c *console, in corpus.Input, result conformance.Result) {
	if len(r.sets) == 0 || r.sets[len(r.sets)-1].name != in.Set {
		r.sets = append(r.sets, tally{name: in.Set})
	}
	r.sets[len(r.sets)-1].add(len(in.HTML), result.Fallback == nil)
	r.total.add(len(in.HTML), result.Fallback == nil)
	if result.Fallback != nil {
		r.addFallback(in, *result.Fallback)
	}
	if result.Diff != "" {
		r.differences++
		c.failed = true
		c.printf("%s: %s\n", nameOf(in), result.Diff)
	} else if result.Err != nil {
		c.remark(nameOf(in) + ": both parsers refuse it: " + cause(result.Err))
	}
}

func (r *report) addFallback(in corpus.Input, f fastpath.Fallback) {
	i := slices.IndexFunc(r.reasons, func(t reasonTally) bool { return t.reason == f.Reason })
	if i < 0 {
		i = len(r.reasons)
		r.reasons = append(r.reasons, reasonTally{reason: f.Reason, example: nameOf(in) + ", " + positionIn(in.HTML, f.Offset)})
	}
	r.reasons[i].inputs++
	r.reasons[i].bytes += len(in.HTML)
}

func (r *report) print(c *console) {
	t := r.total
	c.printf("inputs: %d (%s)\ndifferences: %d\n", t.inputs, size(t.bytes), r.differences)
	c.printf("fast path: %s of inputs, %s of bytes\n", percent(t.fastInputs, t.inputs), percent(t.fastBytes, t.bytes))
	if len(r.sets) > 1 {
		rows := []string{"\nset\tinputs\tsize\tfast inputs\tfast bytes"}
		for _, t := range r.sets {
			rows = append(rows, fmt.Sprintf("%s\t%d\t%s\t%s\t%s", t.name, t.inputs, size(t.bytes), percent(t.fastInputs, t.inputs), percent(t.fastBytes, t.bytes)))
		}
		c.table(rows)
	}
	if len(r.reasons) > 0 {
		slices.SortStableFunc(r.reasons, func(a, b reasonTally) int { return cmp.Or(b.inputs-a.inputs, b.bytes-a.bytes) })
		rows := []string{"\nfallback reason\tinputs\tsize\texample"}
		for _, t := range r.reasons {
			rows = append(rows, fmt.Sprintf("%v\t%d\t%s\t%s", t.reason, t.inputs, size(t.bytes), t.example))
		}
		c.table(rows)
	}
}

// percent rounds down, so that 100% means all.
func percent(part, whole int) string {
	if whole == 0 {
		return "n/a"
	}
	return fmt.Sprintf("%.1f%%", float64(1000*int64(part)/int64(whole))/10)
}

func size(bytes int) string {
	switch {
	case bytes >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	case bytes >= 1e3:
		return fmt.Sprintf("%.1f kB", float64(bytes)/1e3)
	}
	return fmt.Sprintf("%d B", bytes)
}
