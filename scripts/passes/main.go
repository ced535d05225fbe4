// Passes runs one scanning method over a file a number of times, and prints
// nothing, so that count-neon.sh can count the instructions of one pass.
// The method "parse" is a whole parse into a compact tree, with a reused Parser.
//
// Usage: passes METHOD FILE COUNT
package main

import (
	"log"
	"os"
	"runtime"
	"slices"
	"strconv"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/findfirst"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

// Only the first thread is counted, so main must stay on it.
func init() { runtime.LockOSThread() }

func main() {
	log.SetFlags(0)
	if len(os.Args) != 4 {
		log.Fatal("usage: passes METHOD FILE COUNT")
	}
	data, err := os.ReadFile(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	count, err := strconv.Atoi(os.Args[3])
	if err != nil {
		log.Fatal(err)
	}
	repeat(passOf(os.Args[1]), string(data), count)
}

func passOf(method string) func(text string) {
	if method == "parse" {
		var p fastpath.Parser
		return func(text string) {
			if _, err := p.Document(text); err != nil {
				log.Fatal(err)
			}
		}
	}
	methods := measure.Scanners()
	i := slices.IndexFunc(methods, func(m findfirst.Method) bool { return m.Name == method })
	if i < 0 {
		log.Fatalf("this CPU has no method %q", method)
	}
	return func(text string) { methods[i].Visit(text) }
}

// The count starts where this function's name first shows in the trace.
//
//go:noinline
func repeat(pass func(string), text string, count int) {
	for range count {
		pass(text)
	}
}
