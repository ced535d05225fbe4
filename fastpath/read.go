package fastpath

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
)

var errNilReader = errors.New("htmlfast: the reader is nil")

// read returns all of r as a string that nothing can change.
func (p *Parser) read(r io.Reader) (string, error) {
	limit := p.maxBytes()
	switch r := r.(type) {
	case nil:
		return "", errNilReader
	case *strings.Reader:
		return p.drain(r, r.Len(), limit)
	case *bytes.Reader:
		return p.drain(r, r.Len(), limit)
	case *bytes.Buffer:
		return p.drain(r, r.Len(), limit)
	}
	return p.readAll(r, limit)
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
		n, err := r.Read(p.input[have:min(cap(p.input), limit+1)])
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
