package main

import (
	"bytes"
	"fmt"
	"iter"
	"runtime"
	"slices"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
)

// Files are worked on by all cores, and their output is printed in order. A worker whose file
// is not yet due waits once it has made a few chunks of output. So memory holds a file for each
// core, and at most filesPerCore * chunksPerFile * chunkSize of output for each, which is 2 MiB.
const (
	filesPerCore  = 8
	chunksPerFile = 4
	chunkSize     = 64 << 10
)

// A transcript takes all that is to be printed for one file.
type transcript struct {
	path    string
	entries chan entry

	// A worker starts on the file once after is closed, if it is set, and closes done at the end.
	after, done chan struct{}
}

// An entry is a chunk for standard output, or else a line for standard error.
type entry struct {
	chunk     []byte
	remark    string
	isFailure bool
}

// Write never fails.
func (t *transcript) Write(data []byte) (int, error) {
	for chunk := range slices.Chunk(data, chunkSize) {
		t.entries <- entry{chunk: bytes.Clone(chunk)}
	}
	return len(data), nil
}

func (t *transcript) remark(line string) { t.entries <- entry{remark: line} }

func (t *transcript) fail(name string, err error) {
	t.entries <- entry{remark: failureIn(name, err), isFailure: true}
}

// inOrder calls newWorker once for each core, and gives each file to one of the functions that
// it returns. If the output breaks it returns at once, and leaves the workers to the exit.
func inOrder(c *console, files iter.Seq2[string, error], newWorker func() func(path string, t *transcript)) {
	cores := runtime.GOMAXPROCS(0)
	due, work := make(chan *transcript, filesPerCore*cores), make(chan *transcript, filesPerCore*cores)
	go handOut(files, due, work)
	for range cores {
		go func() {
			do := newWorker()
			for t := range work {
				if t.after != nil {
					<-t.after
				}
				do(t.path, t)
				close(t.entries)
				close(t.done)
			}
		}()
	}
	count := 0
	for t := range due {
		count++
		c.progress(fmt.Sprintf("parsing file %d", count))
		for e := range t.entries {
			c.failed = c.failed || e.isFailure
			if e.chunk != nil {
				c.write(e.chunk)
			} else {
				c.remark(e.remark)
			}
			if c.broken {
				return
			}
		}
		c.flush()
	}
}

// handOut makes a transcript for each file, and sends it to the printer and to the workers.
// They take the files in order, so the one that is due is always being worked on or done.
func handOut(files iter.Seq2[string, error], due, work chan<- *transcript) {
	defer close(due)
	defer close(work)
	var stdinDone chan struct{}
	for path, err := range files {
		t := &transcript{path: path, entries: make(chan entry, chunksPerFile), done: make(chan struct{})}
		if path == input.Stdin {
			t.after, stdinDone = stdinDone, t.done // Two workers must not read it at once.
		}
		due <- t
		if err == nil {
			work <- t
			continue
		}
		t.fail(path, err)
		close(t.entries)
	}
}
