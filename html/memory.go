package html

import (
	"slices"
	"sync"

	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/simd"
)

// A memory is what a Tokenizer allocates. For a short input that takes longer than the
// tokens do, so a Tokenizer that reaches its ErrorToken passes it on to a later one.
type memory struct {
	buffer    []byte
	words     simd.Bitmap
	attrs     []attribute
	strings   arena
	nameTable markup.NameTable

	// oversized counts the Tokenizers in a row for which buffer was far too large.
	oversized int
}

// Most pages have a long script, so a buffer that has grown is kept. But one long token must not
// hold its memory for good: the buffer goes once many inputs in a row have had no use for it.
const (
	largestPooled   = 4 << 20
	alwaysPooled    = 32 << 10
	mostOversized   = 64
	mostPooledAttrs = 1 << 10
)

var memories = sync.Pool{New: func() any { return new(memory) }}

func (z *Tokenizer) acquireMemory() {
	m := memories.Get().(*memory) //nolint:errcheck // The pool holds nothing else.
	z.memory, z.attrs.list = m, m.attrs
	z.use(m.buffer, m.words, firstRead)
}

// releaseMemory keeps only the bytes that Raw and Buffered can still show.
func (z *Tokenizer) releaseMemory() {
	m := z.memory
	if m == nil {
		return
	}
	z.memory = nil
	m.buffer, m.words, m.attrs = nil, nil, nil
	m.oversized++
	if cap(z.buf) <= max(alwaysPooled, 4*z.mostHeld) {
		m.oversized = 0
	}
	if cap(z.buf) <= largestPooled && m.oversized <= mostOversized {
		m.words = z.bitmaps
		// A slice from Raw, Text or Buffered may have been kept. It must never show the
		// input of another Tokenizer, so such a buffer is left to the collector.
		if !z.isLent {
			m.buffer = z.buf
			z.buf, z.start, z.end = slices.Clone(z.buf[z.start:]), 0, z.end-z.start
		}
	}
	if cap(z.attrs.list) <= mostPooledAttrs {
		m.attrs = z.attrs.list
	} else {
		m.nameTable = nil
	}
	z.attrs, z.piece = attributes{}, piece{}
	memories.Put(m)
}
