// Package bounded reads an io.Reader up to a limit, and turns a reader that
// breaks its contract into an error.
package bounded

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
)

// The errors of this package, beside the reader's own.
var (
	ErrTooLarge  = errors.New("the input is too large")
	ErrNilReader = errors.New("htmlfast: the reader is nil")
	ErrBadCount  = errors.New("htmlfast: the reader returned an impossible count")
)

const (
	minRead       = 4 << 10
	maxEmptyReads = 100
)

// Append adds all of r to buffer, and fails once that is longer than limit. It reads
// at most one byte past the limit. The buffer comes back with an error too, for reuse.
func Append(buffer []byte, r io.Reader, limit int) ([]byte, error) {
	for {
		have := len(buffer)
		allowed := limit - have // One more than this may overflow an int.
		if have == cap(buffer) {
			buffer = slices.Grow(buffer, min(have+minRead, allowed)+1)
		}
		room := buffer[have:cap(buffer)]
		if len(room) > allowed {
			room = room[: allowed+1 : allowed+1]
		}
		n, err := ReadSome(r, room)
		buffer = buffer[:have+n]
		switch {
		case n > allowed:
			return buffer, ErrTooLarge
		case err == io.EOF: //nolint:errorlint // A wrapped EOF is a failure, by io.Reader's contract.
			return buffer, nil
		case err != nil:
			return buffer, err
		}
	}
}

// ReadSome is r.Read, but it gives at least one byte or an error, and a count within room.
func ReadSome(r io.Reader, room []byte) (n int, err error) {
	if isNil(r) {
		// Some readers work without a receiver, so only a panic shows that this one does not.
		defer func() {
			if recover() != nil {
				n, err = 0, ErrNilReader
			}
		}()
	}
	for range maxEmptyReads {
		n, err = r.Read(room)
		if n < 0 || n > len(room) {
			return 0, ErrBadCount
		}
		if n > 0 || err != nil {
			return n, err
		}
	}
	return 0, io.ErrNoProgress
}

// KnownSize returns how many bytes r has left if it is one of the standard library's
// readers of memory, and otherwise 0.
func KnownSize(r io.Reader) int {
	if isNil(r) {
		return 0
	}
	switch r := r.(type) {
	case *strings.Reader:
		return r.Len()
	case *bytes.Reader:
		return r.Len()
	case *bytes.Buffer:
		return r.Len()
	}
	return 0
}

// isNil reports whether r is nil, or holds a nil pointer or function.
func isNil(r io.Reader) bool {
	v := reflect.ValueOf(r)
	return r == nil || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}
