// Package bounded reads all of an io.Reader up to a limit, and turns a reader that
// breaks its contract into an error.
package bounded

import (
	"errors"
	"io"
	"reflect"
	"slices"
)

// The errors of [Append], beside the reader's own.
var (
	ErrTooLarge  = errors.New("the input is too large")
	ErrNilReader = errors.New("the reader is nil")
	ErrBadCount  = errors.New("the reader returned an impossible count")
)

const (
	minRead       = 4 << 10
	maxEmptyReads = 100
)

// Append adds all of r to buffer, and fails once that is longer than limit. It reads
// at most one byte past the limit. The buffer comes back with an error too, for reuse.
func Append(buffer []byte, r io.Reader, limit int) (result []byte, err error) {
	if IsNil(r) {
		// Some readers work without a receiver, so only a panic shows that this one does not.
		defer func() {
			if recover() != nil {
				result, err = buffer, ErrNilReader
			}
		}()
	}
	for emptyReads := 0; emptyReads < maxEmptyReads; {
		have := len(buffer)
		allowed := limit - have // One more than this may overflow an int.
		if have == cap(buffer) {
			buffer = slices.Grow(buffer, min(have+minRead, allowed)+1)
		}
		room := buffer[have:cap(buffer)]
		if len(room) > allowed {
			room = room[: allowed+1 : allowed+1]
		}
		n, err := r.Read(room)
		if n < 0 || n > len(room) {
			return buffer, ErrBadCount
		}
		buffer = buffer[:have+n]
		switch {
		case n > allowed:
			return buffer, ErrTooLarge
		case err == io.EOF: // A wrapped EOF is a failure, by io.Reader's contract.
			return buffer, nil
		case err != nil:
			return buffer, err
		case n == 0:
			emptyReads++
		default:
			emptyReads = 0
		}
	}
	return buffer, io.ErrNoProgress
}

// IsNil reports whether r is nil, or holds a nil pointer or function.
func IsNil(r io.Reader) bool {
	v := reflect.ValueOf(r)
	return r == nil || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}
