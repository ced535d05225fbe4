//go:build unix

package main_test

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestLinksInFolders(t *testing.T) {
	folder := folderWith(t, map[string]string{"a.html": "outer", "site/a.html": "inner", "site/sub/notes.txt": ""})
	at := func(name string) string { return filepath.Join(folder, name) }
	if err := errors.Join(
		syscall.Mkfifo(at("site/pipe.html"), 0o600),
		os.Symlink("pipe.html", at("site/to-pipe.html")),
		os.Symlink("a.html", at("site/to-file.html")),
		os.Symlink("site/sub", at("link")),
	); err != nil {
		t.Fatal(err)
	}
	for _, operand := range []string{"site", "link/.."} {
		runIn(t, folder, "", "parse", "-format", "text", operand).expect(t, 0, "^inner\ninner\n$", "")
		runIn(t, folder, "", "check", operand).expect(t, 0, `\b2 `, "")
	}
}
