package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"

	"golang.org/x/term"
)

// A console is the command's output. Results go to standard output; errors,
// remarks and progress go to standard error.
type console struct {
	// out keeps its first error, so only flush needs to look for one.
	out *bufio.Writer

	failed       bool // an error has been reported
	broken       bool // standard output cannot be written
	isPipeClosed bool // that is because its reader has gone, which is no error

	nextProgress time.Time
	showing      bool // a progress line is on the terminal
}

func (c *console) printf(format string, args ...any) {
	c.clearProgress()
	_, _ = fmt.Fprintf(c.out, format, args...)
}

func (c *console) write(data []byte) {
	c.clearProgress()
	if _, err := c.out.Write(data); err != nil {
		c.flush()
	}
}

// table prints rows of tab-separated cells in columns.
func (c *console) table(rows []string) {
	c.clearProgress()
	w := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(rows, "\n"))
	_ = w.Flush()
	c.flush()
}

func (c *console) flush() {
	c.clearProgress()
	if err := c.out.Flush(); err != nil && !c.broken {
		c.broken, c.failed, c.isPipeClosed = true, true, errors.Is(err, syscall.EPIPE)
		if !c.isPipeClosed {
			fmt.Fprintln(os.Stderr, "htmlfast:", err)
		}
	}
}

// remark writes a line to standard error, after the results so far.
func (c *console) remark(line string) {
	c.flush()
	fmt.Fprintln(os.Stderr, line)
}

// fail reports an error that names its file. The command goes on, and ends with exitFailure.
func (c *console) fail(err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		c.failIn(pathErr.Path, pathErr.Err)
		return
	}
	c.failed = true
	c.remark("htmlfast: " + err.Error())
}

// failIn is fail for an error that does not name its file.
func (c *console) failIn(name string, err error) {
	c.failed = true
	c.remark(failureIn(name, err))
}

func failureIn(name string, err error) string { return "htmlfast: " + name + ": " + cause(err) }

// cause returns an error's text without the name of the package that made it.
func cause(err error) string {
	return strings.TrimPrefix(strings.TrimPrefix(err.Error(), "htmlfast: "), "decode: ")
}

const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// progress shows how far a long run has come, if standard error is a terminal.
func (c *console) progress(status string) {
	now := time.Now()
	if c.nextProgress.IsZero() {
		c.nextProgress = now.Add(progressDelay)
	}
	if now.Before(c.nextProgress) {
		return
	}
	c.nextProgress = now.Add(progressInterval)
	if term.IsTerminal(int(os.Stderr.Fd())) {
		c.flush()
		fmt.Fprintf(os.Stderr, "%.70s", status)
		c.showing = true
	}
}

func (c *console) clearProgress() {
	if c.showing {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		c.showing = false
	}
}
