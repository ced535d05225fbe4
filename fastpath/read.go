package fastpath

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

var (
	errNilReader = errors.New("htmlfast: the reader is nil")
	errBadCount  = errors.New("htmlfast: the reader returned an impossible count")
)

// read returns all of r. The string may be a view of p.input, so the caller copies
// what it keeps of it.
func (p *Parser) read(r io.Reader) (src string, err error) {
	if isNil(r) {
		// Some readers work without a receiver, so only a panic shows that this one does not.
		defer func() {
			if recover() != nil {
				src, err = "", errNilReader
			}
		}()
	}
	limit := p.maxBytes()
	size := 0
	switch r := r.(type) {
	case *strings.Reader:
		return p.drain(r, limit)
	case *bytes.Reader:
		size = r.Len()
	case *bytes.Buffer:
		size = r.Len()
	}
	if size > limit {
		return "", tooLarge(limit)
	}
	p.input = p.input[:0]
	if size > 0 {
		p.input = slices.Grow(p.input, size+1) // The last read needs room too.
	}
	if err := p.readAll(r, limit); err != nil {
		return "", err
	}
	// Sound: only the next read changes p.input.
	return unsafe.String(unsafe.SliceData(p.input), len(p.input)), nil
}

// isNil reports whether r is nil, or holds a nil pointer or function.
func isNil(r io.Reader) bool {
	v := reflect.ValueOf(r)
	return r == nil || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}

// drain takes the rest of r without a copy.
func (p *Parser) drain(r *strings.Reader, limit int) (string, error) {
	if r.Len() > limit {
		return "", tooLarge(limit)
	}
	if p.sink == nil {
		p.sink = new(sink)
	}
	_, err := r.WriteTo(p.sink)
	src := p.sink.text
	p.sink.text = ""
	return src, err
}

type sink struct{ text string }

func (s *sink) Write(b []byte) (int, error) { return s.WriteString(string(b)) }

func (s *sink) WriteString(text string) (int, error) {
	s.text += text // Go copies nothing if s.text is empty.
	return len(text), nil
}

const (
	minRead       = 4 << 10
	maxEmptyReads = 100
)

// readAll appends r to p.input. It reads at most one byte past the limit.
func (p *Parser) readAll(r io.Reader, limit int) error {
	for emptyReads := 0; emptyReads < maxEmptyReads; {
		have := len(p.input)
		if have == cap(p.input) {
			p.input = slices.Grow(p.input, min(have+minRead, limit+1-have))
		}
		room := p.input[have:min(cap(p.input), limit+1)]
		n, err := r.Read(room)
		if n < 0 || n > len(room) {
			return errBadCount
		}
		p.input = p.input[:have+n]
		switch {
		case len(p.input) > limit:
			return tooLarge(limit)
		case err == io.EOF: // A wrapped EOF is a failure, by io.Reader's contract.
			return nil
		case err != nil:
			return err
		case n == 0:
			emptyReads++
		default:
			emptyReads = 0
		}
	}
	return io.ErrNoProgress
}
