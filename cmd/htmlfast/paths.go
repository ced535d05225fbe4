package main

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
)

// rawReader returns a Reader for the commands that take a file's bytes undecoded. Its warnings
// go to warn with the name of the file.
func rawReader(name string, warn func(string)) *input.Reader {
	return &input.Reader{MaxBytes: input.DefaultMaxBytes, Warn: func(message string) { warn(name + ": " + message) }}
}

// readOperand returns the name and the content of a file or of standard input. It unpacks a
// gzipped file and refuses a binary one. Its error names the file.
func readOperand(operand string, warn func(string)) (name, content string, err error) {
	name = input.NameOf(operand)
	data, err := rawReader(name, warn).Bytes(operand)
	return name, string(data), checkContent(name, data, err)
}

// checkContent returns the error of reading data, or else that for binary data, with the file's name.
func checkContent(name string, data []byte, err error) error {
	if err == nil {
		err = input.RefuseBinary(data)
	}
	if err != nil {
		return &fs.PathError{Op: "read", Path: name, Err: err}
	}
	return nil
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
func readPaths(paths []string, context string, warn func(string)) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		for _, path := range paths {
			for in, err := range readPath(path, warn) {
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

func readPath(path string, warn func(string)) iter.Seq2[corpus.Input, error] {
	return func(yield func(corpus.Input, error) bool) {
		switch lower := ascii.ToLower(path); {
		case path == input.Stdin:
			name, content, err := readOperand(path, warn)
			yield(corpus.Input{HTML: content, Path: name, Set: name}, err)
			return
		case strings.HasSuffix(lower, ".jsonl.gz"), strings.HasSuffix(lower, ".dat.gz"):
			yield(corpus.Input{}, &fs.PathError{Op: "read", Path: path, Err: errPackedSet})
			return
		}
		for in, err := range corpus.Read(path) {
			if err == nil && in.Line == 0 {
				var data []byte
				data, err = rawReader(in.Path, warn).Unpack([]byte(in.HTML))
				in.HTML, err = string(data), checkContent(in.Path, data, err)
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
	before := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(markup[:offset])
	line, column := 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return fmt.Sprintf("line %d, column %d (byte %d)", line, column, offset)
}
