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

	"github.com/htmlfast/htmlfast/internal/files"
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

var errNoInputs = errors.New("no inputs: want .html, .htm or .xhtml files, or a .jsonl set with an object on each line")

// Read iterates over the inputs at path: a page, a .jsonl set, an html5lib .dat
// file, or a folder with pages and .jsonl sets at any depth. The inputs of a set
// come together. It goes on after an error, and each error names its file.
func Read(path string) iter.Seq2[Input, error] {
	return func(yield func(Input, error) bool) {
		found := false
		note := func(in Input, err error) bool {
			found = true
			return yield(in, err)
		}
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			readFile(path, path, note)
		} else {
			readFolder(files.Clean(path), note)
		}
		if !found {
			yield(Input{}, &fs.PathError{Op: "read", Path: path, Err: errNoInputs})
		}
	}
}

// readFolder reads a folder's pages, then its .jsonl sets and its folders. It
// follows no symbolic link to a folder, and reports false if yield did.
func readFolder(folder string, yield func(Input, error) bool) bool {
	entries, err := files.List(folder)
	if err != nil && !yield(Input{}, err) {
		return false
	}
	for _, entry := range entries {
		isPage := !entry.IsFolder && slices.Contains([]string{".html", ".htm", ".xhtml"}, extension(entry.Path))
		if isPage && !readFile(entry.Path, folder, yield) {
			return false
		}
	}
	for _, entry := range entries {
		more := true
		if path := entry.Path; entry.IsFolder {
			more = readFolder(path, yield)
		} else if extension(path) == ".jsonl" {
			more = readFile(path, path, yield)
		}
		if !more {
			return false
		}
	}
	return true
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
