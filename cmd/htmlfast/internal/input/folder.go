package input

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

var (
	extensions = []string{".html", ".htm", ".xhtml", ".xht", ".mhtml", ".mht", ".eml"}
	errNoFiles = errors.New("no inputs: want files that end in " + strings.Join(extensions, ", "))
)

// extension returns that of a path in lower case, and looks past a ".gz".
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// IsFolder reports whether an operand is a folder, or a link to one.
func IsFolder(operand string) bool {
	info, err := os.Stat(operand)
	return operand != Stdin && err == nil && info.IsDir()
}

// Files iterates over the files that some operands name. A folder gives its pages and mails at
// any depth, in the order of their names, without following links to other folders. With an
// error, the path is that of the folder which it is about.
func Files(operands []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, operand := range operands {
			if IsFolder(operand) && !walk(operand, yield) || !IsFolder(operand) && !yield(operand, nil) {
				return
			}
		}
	}
}

// walk reports false if yield did.
func walk(folder string, yield func(string, error) bool) bool {
	found, goesOn := false, true
	// The separator makes WalkDir enter a folder that is itself a link. Errors go to yield.
	_ = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		isFile := err == nil && (entry.Type().IsRegular() || entry.Type() == fs.ModeSymlink && !IsFolder(path))
		// macOS keeps the metadata of a.html in a binary file ._a.html.
		if err != nil || isFile && slices.Contains(extensions, extension(path)) && !strings.HasPrefix(entry.Name(), "._") {
			found, goesOn = true, yield(filepath.Clean(path), withoutPath(err))
		}
		if !goesOn {
			return fs.SkipAll
		}
		return nil
	})
	if !found {
		return yield(folder, errNoFiles)
	}
	return goesOn
}
