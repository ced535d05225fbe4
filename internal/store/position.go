package store

import "unicode/utf8"

// A lineIndex holds the position of every lineStride-th byte of the source, so
// that a look-up is quick even in a page that is one long line.
type lineIndex []position

const lineStride = 256

type position struct{ line, column uint32 }

// Position returns the line and column of a byte of the source, both from 1.
// LF, CR and CRLF end a line, and columns count UTF-8 characters.
func (t *Tree) Position(offset int) (line, column int) {
	index := t.lines.Load()
	if index == nil {
		index = newLineIndex(t.Source)
		t.lines.Store(index)
	}
	p := (*index)[offset/lineStride].advance(t.Source, offset-offset%lineStride, offset)
	return int(p.line), int(p.column)
}

func newLineIndex(source string) *lineIndex {
	index := make(lineIndex, len(source)/lineStride+1)
	index[0] = position{1, 1}
	for i := range index[1:] {
		index[i+1] = index[i].advance(source, i*lineStride, (i+1)*lineStride)
	}
	return &index
}

// advance returns the position of source[to], given that p is that of source[from].
func (p position) advance(source string, from, to int) position {
	for i := from; i < to; i++ {
		c := source[i]
		startsCRLF := c == '\r' && i+1 < len(source) && source[i+1] == '\n'
		switch {
		case c == '\n', c == '\r' && !startsCRLF:
			p = position{p.line + 1, 1}
		case utf8.RuneStart(c):
			p.column++
		}
	}
	return p
}
