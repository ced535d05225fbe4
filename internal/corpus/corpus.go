// Package corpus reads sets of HTML inputs from files and folders.
package corpus

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An Input is one document or fragment.
type Input struct {
	Name    string
	Context string // empty for a whole document
	HTML    string

	// DisableScripting is set by html5lib's #script-off.
	DisableScripting bool

	Path string // the file that holds it
	Line int    // its line in a set, or 0 if it is the whole file

	// Set is the file that lists it, or else the folder or file that led to it.
	Set string
}

var errNoInputs = errors.New("no .html, .htm, .xhtml or .jsonl file in this folder")

// Read iterates over the inputs at path: a page, a .jsonl set, an html5lib .dat
// file, or a folder with pages and .jsonl sets at any depth. It goes on after an
// error. Each error names its file.
func Read(path string) iter.Seq2[Input, error] {
	return func(yield func(Input, error) bool) {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			readFile(path, path, yield)
			return
		}
		found := false
		// The separator makes the walk follow a path that is a symbolic link. The
		// callback returns no error but SkipAll.
		_ = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
			more := true
			if err != nil {
				found, more = true, yield(Input{}, err)
			} else if !entry.IsDir() && slices.Contains([]string{".html", ".htm", ".xhtml", ".jsonl"}, extension(file)) {
				found, more = true, readFile(file, filepath.Dir(file), yield)
			}
			if !more {
				return fs.SkipAll
			}
			return nil
		})
		if !found {
			yield(Input{}, &fs.PathError{Op: "read", Path: path, Err: errNoInputs})
		}
	}
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func readFile(path, set string, yield func(Input, error) bool) bool {
	data, err := ReadFile(path)
	if err != nil {
		return yield(Input{}, err)
	}
	switch extension(path) {
	case ".jsonl":
		return readLines(path, data, yield)
	case ".dat":
		return readHTML5Lib(path, string(data), yield)
	}
	return yield(Input{HTML: string(data), Path: path, Set: set}, nil)
}
