// Package files lists the files in a folder, for everything that takes one as input.
package files

import (
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// An Entry is a file or a folder.
type Entry struct {
	Path     string
	IsFolder bool
}

// List returns the regular files and the folders in a folder, in the order of their names. A link counts
// if it leads to a regular file, or to nothing, so that reading it reports the error. A pipe, whose
// reader would wait for ever, does not count. With an error, it returns what it could list.
func List(folder string) ([]Entry, error) {
	const separator = string(filepath.Separator)
	prefix := strings.TrimSuffix(folder, separator) + separator // filepath.Join would clean the path.
	if folder == "." {
		prefix = ""
	}
	all, err := os.ReadDir(folder)
	var entries []Entry
	for _, e := range all {
		path := prefix + e.Name()
		if e.IsDir() || e.Type().IsRegular() || e.Type() == os.ModeSymlink && mayBeRegular(path) {
			entries = append(entries, Entry{path, e.IsDir()})
		}
	}
	return entries, err
}

func mayBeRegular(link string) bool {
	info, err := os.Stat(link)
	return err != nil || info.Mode().IsRegular()
}

// Clean is filepath.Clean, unless that names another folder, as it does for "link/..".
func Clean(folder string) string {
	clean := filepath.Clean(folder)
	given, givenErr := os.Stat(folder)
	cleaned, cleanedErr := os.Stat(clean)
	if givenErr == nil && cleanedErr == nil && os.SameFile(given, cleaned) {
		return clean
	}
	return folder
}

// Below iterates over the files in a folder at any depth. With an error, the path is that of a
// folder that cannot be listed.
func Below(folder string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) { walk(Clean(folder), yield) }
}

// walk reports false if yield did.
func walk(folder string, yield func(string, error) bool) bool {
	entries, err := List(folder)
	if err != nil && !yield(folder, err) {
		return false
	}
	for _, e := range entries {
		if e.IsFolder && !walk(e.Path, yield) || !e.IsFolder && !yield(e.Path, nil) {
			return false
		}
	}
	return true
}
