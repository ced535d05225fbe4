package decode

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/bounded"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// The errors of [Read] match these with [errors.Is].
var (
	// ErrTooLarge is for input that is longer than the limit.
	ErrTooLarge = errors.New("decode: input is too large")

	// ErrNotText is for a picture, an archive, compressed bytes and the like. The
	// error's message says which.
	ErrNotText = errors.New("decode: input is not text")
)

const defaultMaxBytes = 256 << 20

// Read reads r to its end, and returns what [Bytes] would. For valid input it allocates
// only the text, which shares no memory with r.
//
// Input of more than maxBytes gives [ErrTooLarge], after at most one byte more has
// been read; maxBytes <= 0 means 256 MiB. The limit is on the input: the text may be
// up to three times as long. Input that is no text in any encoding, such as a body
// that is still compressed, gives [ErrNotText]. An error of r comes back as it is.
func Read(r io.Reader, contentType string, maxBytes int) (text, encoding string, err error) {
	if maxBytes <= 0 {
		maxBytes = defaultMaxBytes
	}
	state := readers.Get().(*reader) //nolint:errcheck // The pool holds nothing else.
	defer state.release()
	state.contentType = contentType
	if held, ok := inMemory(r); ok && 0 < held.Len() && held.Len() <= maxBytes {
		_, err = held.WriteTo(state)
	} else {
		err = state.readFrom(r, maxBytes)
	}
	return state.text, state.encoding, err
}

// A memoryReader hands all that it holds to one call of Write or WriteString.
type memoryReader interface {
	io.WriterTo
	Len() int
}

// inMemory knows the readers whose bytes can be decoded where they lie. It goes by
// type, since another reader with the same methods may write in pieces.
func inMemory(r io.Reader) (held memoryReader, ok bool) {
	switch r := r.(type) {
	case *bytes.Reader:
		return r, r != nil
	case *bytes.Buffer:
		return r, r != nil
	case *strings.Reader:
		return r, r != nil
	}
	return nil, false
}

// A reader is the state of one call of Read. It is pooled, so that a body of unknown
// length arrives in memory that is already there, and is copied once, into the text.
type reader struct {
	input          []byte
	contentType    string
	text, encoding string
}

var readers = sync.Pool{New: func() any { return new(reader) }}

func (r *reader) release() {
	*r = reader{input: r.input[:0]}
	if cap(r.input) <= codec.MaxPooledBytes {
		readers.Put(r)
	}
}

func (r *reader) readFrom(source io.Reader, maxBytes int) (err error) {
	r.input, err = bounded.Append(r.input, source, maxBytes)
	switch {
	case errors.Is(err, bounded.ErrTooLarge):
		return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, maxBytes)
	case err != nil:
		return err
	}
	_, err = r.Write(r.input)
	return err
}

// Write decodes data, which is the whole input.
func (r *reader) Write(data []byte) (n int, err error) {
	if kind := binaryKind(data, r.contentType); kind != "" {
		return len(data), notTextError{kind}
	}
	r.text, r.encoding, err = Bytes(data, r.contentType)
	return len(data), err
}

// WriteString is Write without a copy of s. The view is sound, since decoding
// neither changes nor keeps its input.
func (r *reader) WriteString(s string) (n int, err error) {
	return r.Write(unsafe.Slice(unsafe.StringData(s), len(s)))
}

// A notTextError is an [ErrNotText] that says what the input looks like.
type notTextError struct{ kind string }

func (e notTextError) Error() string { return "decode: this is " + e.kind + ", not HTML" }
func (e notTextError) Unwrap() error { return ErrNotText }
