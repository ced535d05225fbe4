package fastpath

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
)

var (
	errNilReader = errors.New("htmlfast: the reader is nil")
	errBadCount  = errors.New("htmlfast: the reader returned an impossible count")
)

// read returns all of r as a string that nothing can change.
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
	switch r := r.(type) {
	case *strings.Reader:
		return p.drain(r, r.Len(), limit)
	case *bytes.Reader:
		return p.drain(r, r.Len(), limit)
	case *bytes.Buffer:
		return p.drain(r, r.Len(), limit)
	}
	return p.readAll(r, limit)
}

// isNil reports whether r is nil, or holds a nil pointer or function.
func isNil(r io.Reader) bool {
	v := reflect.ValueOf(r)
	return r == nil || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}

// drain takes the content of an in-memory reader in one piece, which for a
// strings.Reader needs no copy.
func (p *Parser) drain(r io.WriterTo, size, limit int) (string, error) {
	if size > limit {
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
	if s.text != "" {
		s.text += text
	} else {
		s.text = text
	}
	return len(text), nil
}

const (
	minRead       = 4 << 10
	maxEmptyReads = 100
)

// readAll reads at most one byte past the limit.
func (p *Parser) readAll(r io.Reader, limit int) (string, error) {
	p.input = p.input[:0]
	for emptyReads := 0; emptyReads < maxEmptyReads; {
		have := len(p.input)
		if have == cap(p.input) {
			p.input = slices.Grow(p.input, min(have+minRead, limit+1-have))
		}
		room := p.input[have:min(cap(p.input), limit+1)]
		n, err := r.Read(room)
		if n < 0 || n > len(room) {
			return "", errBadCount
		}
		p.input = p.input[:have+n]
		switch {
		case len(p.input) > limit:
			return "", tooLarge(limit)
		case err == io.EOF: // A wrapped EOF is a failure, by io.Reader's contract.
			return string(p.input), nil
		case err != nil:
			return "", err
		case n == 0:
			emptyReads++
		default:
			emptyReads = 0
		}
	}
	return "", io.ErrNoProgress
}
