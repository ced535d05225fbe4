package fastpath

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/bounded"
)

// read returns all of r. The string may be a view of p.input, so the caller copies
// what it keeps of it.
func (p *Parser) read(r io.Reader) (string, error) {
	limit := p.maxBytes()
	if r, ok := r.(*strings.Reader); ok && r != nil {
		return p.drain(r, limit)
	}
	size := bounded.KnownSize(r)
	if size > limit {
		return "", tooLarge(limit)
	}
	p.input = p.input[:0]
	if size > 0 {
		p.input = slices.Grow(p.input, size+1) // The last read needs room too.
	}
	var err error
	p.input, err = bounded.Append(p.input, r, limit)
	if errors.Is(err, bounded.ErrTooLarge) {
		return "", tooLarge(limit)
	}
	if err != nil {
		return "", err
	}
	// Sound: only the next read changes p.input.
	return unsafe.String(unsafe.SliceData(p.input), len(p.input)), nil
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
