package html

import (
	"slices"
	"sync"

	"github.com/htmlfast/htmlfast/simd"
)

// A memory is what a Tokenizer allocates. For a short input that takes longer than the
// tokens do, so a Tokenizer that reaches its ErrorToken passes it on to a later one.
type memory struct {
	buffer     []byte
	words      simd.Bitmap
	attrs      []attribute
	strings    arena
	attrBlocks attrBlocks
}

var memories = sync.Pool{New: func() any { return new(memory) }}

func (z *Tokenizer) acquireMemory() {
	m := memories.Get().(*memory) //nolint:errcheck // The pool holds nothing else.
	z.memory, z.attrs.list = m, m.attrs
	z.use(m.buffer, m.words, firstRead)
}

// releaseMemory keeps only the bytes that Raw and Buffered can still show.
func (z *Tokenizer) releaseMemory() {
	const mostAttrs = 1 << 10
	m := z.memory
	if m == nil {
		return
	}
	z.memory = nil
	m.buffer, m.words, m.attrs = nil, nil, nil
	if cap(z.buf) < largestPooled {
		m.words = z.bitmaps
		// A slice from Raw, Text or Buffered may have been kept. It must never show the
		// input of another Tokenizer, so such a buffer is left to the collector.
		if !z.isLent {
			m.buffer = z.buf
			z.buf, z.start, z.end = slices.Clone(z.buf[z.start:]), 0, z.end-z.start
		}
	}
	if cap(z.attrs.list) <= mostAttrs {
		m.attrs = z.attrs.list
	}
	memories.Put(m)
}
