// Package input is the command's reading: from a path to the markup that is to be parsed.
// It unpacks gzip, finds the HTML in a mail or an MHTML file, decodes, and rewrites XHTML.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/bounded"
)

// The operand for standard input, and its name in messages.
const (
	Stdin     = "-"
	StdinName = "standard input"
)

// DefaultMaxBytes is the parser's own default limit.
const DefaultMaxBytes = 256 << 20

// A TooLargeError is for a file past a Reader's limit.
type TooLargeError struct {
	Limit    int
	Unpacked bool // only its content is
}

func (e *TooLargeError) Error() string {
	when, limit := "", countOfBytes(e.Limit)
	if e.Unpacked {
		when = " once unpacked"
	}
	if e.Limit%(1<<20) == 0 {
		limit = fmt.Sprintf("%d MiB", e.Limit>>20)
	}
	return "input is too large" + when + ": the limit is " + limit
}

func countOfBytes(n int) string {
	if n == 1 {
		return "1 byte"
	}
	return fmt.Sprintf("%d bytes", n)
}

// A Reader reads one file at a time.
type Reader struct {
	MaxBytes int
	Charset  string // the encoding that the user gave, or ""

	// These say what to parse a file as, whatever it looks like.
	XHTML, Document, Fragment bool
	Context                   string

	// Warn gets each warning about the current file.
	Warn func(message string)

	buffer []byte
}

// NameOf returns how messages name a path.
func NameOf(path string) string {
	if path == Stdin {
		return StdinName
	}
	return path
}

// Bytes returns the content of a file or of standard input, unpacked if it is gzipped. It
// lasts until the next call. Errors do not name the file.
func (r *Reader) Bytes(path string) ([]byte, error) {
	f := os.Stdin
	if path != Stdin {
		var err error
		f, err = os.Open(path)
		if err != nil {
			return nil, withoutPath(err)
		}
		defer f.Close() //nolint:errcheck // Closing a file that was only read loses nothing.
	}
	if err := r.readAll(f); err != nil {
		return nil, withoutPath(err)
	}
	return r.Unpack(r.buffer)
}

func (r *Reader) readAll(f *os.File) (err error) {
	r.buffer = r.buffer[:0]
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > int64(r.MaxBytes) {
			return &TooLargeError{Limit: r.MaxBytes}
		}
		r.buffer = slices.Grow(r.buffer, int(info.Size())+1) // The read that finds the end needs room too.
	}
	r.buffer, err = bounded.Append(r.buffer, f, r.MaxBytes)
	if errors.Is(err, bounded.ErrTooLarge) {
		return &TooLargeError{Limit: r.MaxBytes}
	}
	return err
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// RefuseBinary returns an error that says what data is, unless that is text in some encoding.
func RefuseBinary(data []byte) error {
	if _, _, err := decode.Read(bytes.NewReader(data), "", len(data)); errors.Is(err, decode.ErrNotText) {
		return err
	}
	return nil
}
