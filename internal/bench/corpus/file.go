package corpus

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxFileBytes is the most that is read from one file. It is the parser's default limit.
const MaxFileBytes = 256 << 20

var errTooLarge = fmt.Errorf("input is too large: the limit is %d MiB", MaxFileBytes>>20)

// ReadFile is os.ReadFile, but it refuses a huge or endless file.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // Closing a file that was only read loses nothing.
	return ReadOpen(f, path)
}

// ReadOpen is ReadFile for an open file. Its errors carry the given name.
func ReadOpen(f *os.File, name string) ([]byte, error) {
	var buf bytes.Buffer
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxFileBytes {
			return nil, &fs.PathError{Op: "read", Path: name, Err: errTooLarge}
		}
		buf.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := buf.ReadFrom(io.LimitReader(f, MaxFileBytes+1)); err != nil {
		return nil, err
	}
	if buf.Len() > MaxFileBytes {
		return nil, &fs.PathError{Op: "read", Path: name, Err: errTooLarge}
	}
	return buf.Bytes(), nil
}
