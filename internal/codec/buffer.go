package codec

import "sync"

// MaxPooledBytes is the most memory that one pooled buffer holds on to. A larger
// one goes to the collector, so that one huge input does not stay for good.
const MaxPooledBytes = 16 << 20

// A Buffer is memory to decode into, which is used again and again.
type Buffer struct {
	text []byte
}

var buffers = sync.Pool{New: func() any { return new(Buffer) }}

// NewBuffer takes a Buffer from a pool.
func NewBuffer() *Buffer {
	return buffers.Get().(*Buffer) //nolint:errcheck // The pool holds nothing else.
}

// Release gives b back to the pool.
func (b *Buffer) Release() {
	if cap(b.text) <= MaxPooledBytes {
		buffers.Put(b)
	}
}

// Decode is the function [Decode], with a result that lasts until the next call on b.
func (b *Buffer) Decode(data []byte, name string) []byte {
	b.text = append(b.text[:0], Decode(data, name)...)
	return b.text
}
