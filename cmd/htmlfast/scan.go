package main

import (
	"errors"
	"flag"
	"fmt"
	"time"

	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

var scanCommand = command{
	name: "scan", operands: "FILE...", summary: "measure the SIMD scanner against the baselines of Lemire's paper",
	help: `Scan repeats the experiment of Daniel Lemire's "Scanning HTML at Tens of
Gigabytes per Second on ARM Processors" on this machine. Each method visits every
'<', '&', CR and NUL of each file: the standard library, a byte loop, the 16-byte
searches for the first match, and the 64-byte bitmap on each kernel that the CPU
can run. The methods take turns, and the median counts. Under an emulator the
speeds mean nothing.

Example:
  htmlfast scan bbc.html office.html google.html`,
	setUp: func(flags *flag.FlagSet) func(*console, []string) error {
		each := 300 * time.Millisecond
		timeFlag(flags, &each, "method for each file")
		return func(c *console, files []string) error { return runScan(c, files, each) }
	},
}

func runScan(c *console, files []string, each time.Duration) error {
	if len(files) == 0 {
		return errors.New("name at least one file")
	}
	c.printf("%s\n", version())
	for _, file := range files {
		if name, content, err := readOperand(file, c.remark); err != nil {
			c.fail(err)
		} else if err := scanFile(c, name, content, each); err != nil {
			c.failIn(name, err)
		}
	}
	return nil
}

func scanFile(c *console, name, text string, each time.Duration) error {
	methods := measure.Scanners()
	matches, sum := methods[0].Visit(text)
	var contenders []measure.Contender
	for _, m := range methods {
		if n, s := m.Visit(text); n != matches || s != sum {
			return fmt.Errorf("%s finds other matches than %s", m.Name, methods[0].Name)
		}
		contenders = append(contenders, measure.Contender{Name: m.Name, Run: func() { m.Visit(text) }})
	}
	results := measure.Interleaved(contenders, each, func(done float64) {
		c.progress(fmt.Sprintf("%.0f%% of %s", 100*done, name))
	})
	c.printf("\n%s: %d bytes, %d matches\n", name, len(text), matches)
	rows := []string{"  method\tGB/s\tratio"}
	for i, r := range results {
		rows = append(rows, fmt.Sprintf("  %s\t%.2f\t%.1fx", methods[i].Name, float64(len(text))/r.Seconds/1e9, results[0].Seconds/r.Seconds))
	}
	c.table(rows)
	return nil
}
