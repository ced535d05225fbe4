package html

import (
	"strings"
	"sync"
	"testing"
)

// tokenizeWith runs a Tokenizer that has the given memory, without the pool's chance.
func tokenizeWith(m *memory, markup string) {
	z := &Tokenizer{memory: m}
	z.reader, z.readSize = strings.NewReader(markup), firstRead
	z.use(m.buffer, m.words, firstRead)
	for z.Next() != ErrorToken {
		continue
	}
	memories = sync.Pool{New: memories.New} // m must not be handed out a second time.
}

func TestALargeBufferIsKeptOnlyWhileItIsOfUse(t *testing.T) {
	m, page := new(memory), "<script>"+strings.Repeat("x", 200_000)
	for range 3 {
		tokenizeWith(m, page)
		for range mostOversized {
			tokenizeWith(m, "<p>")
		}
		if cap(m.buffer) < len(page) {
			t.Fatalf("the buffer has shrunk to %d bytes between long scripts", cap(m.buffer))
		}
	}
	tokenizeWith(m, "<p>")
	if cap(m.buffer) > alwaysPooled {
		t.Errorf("the buffer still has %d bytes", cap(m.buffer))
	}
}
