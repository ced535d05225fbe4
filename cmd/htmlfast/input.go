package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"strings"
	"time"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/store"
)

const (
	stdinOperand = "-"
	stdinName    = "standard input"
)

// readOperand returns the name and the content of a file or of standard input.
// The charset is the encoding that the user gave, or "".
func readOperand(operand, charset string) (name string, data []byte, err error) {
	name = operand
	if operand == stdinOperand {
		name = stdinName
		data, err = corpus.ReadOpen(os.Stdin, name)
	} else {
		data, err = corpus.ReadFile(name)
	}
	if err == nil {
		data, err = contentOf(name, data, charset)
	}
	return name, data, err
}

// contentOf unpacks a gzipped file and refuses a binary one. Its error names the file.
func contentOf(name string, data []byte, charset string) ([]byte, error) {
	data, err := unpacked(data)
	if err == nil {
		err = refuseBinary(data, charset)
	}
	if err != nil {
		return nil, &fs.PathError{Op: "read", Path: name, Err: err}
	}
	return data, nil
}

var (
	errNoPaths   = errors.New("name at least one file, folder or .jsonl set")
	errPackedSet = errors.New("only a page can be read gzipped: unpack this set first")
)

// pathsHelp describes what readPaths takes.
const pathsHelp = `A PATH is an HTML file, a .jsonl set, an html5lib .dat file, "-" for standard
input, or a folder with .html, .htm, .xhtml and .jsonl files at any depth. A set
has one input a line: {"name": "x", "context": "div", "html": "..."}, with an empty
context for a document. A file is a document unless -context is given. Its bytes
go to the parsers undecoded, as they would from your program.`

// readPaths iterates over the inputs at some paths, set by set. A whole file gets
// the given context. Files that are named one after the other form one set.
func readPaths(paths []string, context string) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		for _, path := range paths {
			for in, err := range readPath(path) {
				if in.Line == 0 {
					in.Context = context
					if in.Set == in.Path && len(paths) > 1 {
						in.Set = "(files)"
					}
				}
				if !yield(in, err) {
					return
				}
			}
		}
	}
}

func readPath(path string) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		switch lower := ascii.ToLower(path); {
		case path == stdinOperand:
			name, data, err := readOperand(path, "")
			yield(corpus.Input{HTML: string(data), Path: name, Set: name}, err)
			return
		case strings.HasSuffix(lower, ".jsonl.gz"), strings.HasSuffix(lower, ".dat.gz"):
			yield(corpus.Input{}, &fs.PathError{Op: "read", Path: path, Err: errPackedSet})
			return
		}
		for in, err := range corpus.Read(path) {
			if err == nil && in.Line == 0 {
				var data []byte
				data, err = contentOf(in.Path, []byte(in.HTML), "")
				in.HTML = string(data)
			}
			if !yield(in, err) {
				return
			}
		}
	}
}

// nameOf returns where an input comes from.
func nameOf(in corpus.Input) string {
	switch {
	case in.Line == 0:
		return in.Path
	case in.Name == "":
		return fmt.Sprintf("%s:%d", in.Path, in.Line)
	}
	return fmt.Sprintf("%s:%d %q", in.Path, in.Line, in.Name)
}

// positionIn describes a byte offset in some markup.
func positionIn(markup string, offset int) string {
	line, column := (&store.Tree{Source: markup}).Position(offset)
	return fmt.Sprintf("line %d, column %d (byte %d)", line, column, offset)
}

// contextFlag declares -context, and refuses a value that is no tag name.
func contextFlag(flags *flag.FlagSet, context *string, usage string) {
	flags.Func("context", usage, func(name string) error {
		if _, err := fastpath.Fragment("", name); err != nil {
			return errors.New(cause(err))
		}
		*context = name
		return nil
	})
}

// timeFlag declares -time.
func timeFlag(flags *flag.FlagSet, each *time.Duration, what string) {
	flags.Func("time", fmt.Sprintf("spend this `duration` on each %s (default %v)", what, *each), func(value string) error {
		d, err := time.ParseDuration(value)
		if err != nil || d <= 0 {
			return errors.New("want a positive duration, such as 500ms or 2s")
		}
		*each = d
		return nil
	})
}
