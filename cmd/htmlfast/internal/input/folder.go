package input

import (
	"errors"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/files"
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
	found := false
	for path, err := range files.Below(folder) {
		// macOS keeps the metadata of a.html in a binary file ._a.html.
		if err != nil || slices.Contains(extensions, extension(path)) && !strings.HasPrefix(filepath.Base(path), "._") {
			found = true
			if !yield(path, withoutPath(err)) {
				return false
			}
		}
	}
	return found || yield(folder, errNoFiles)
}
