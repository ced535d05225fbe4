package store

import (
	"strings"
	"unsafe"
)

// pieceSize bounds the memory that a short string in an html.Node keeps alive.
const pieceSize = 4 << 10

// pieces hands out copies of a tree's strings. An allocation for each string would be slow, and
// with a single allocation for all, a program that keeps one href would keep the whole page
// alive. So Source and Decoded are cut into pieces, and each piece is copied when a string in
// it is first needed. A string that crosses a cut gets its own copy.
type pieces struct {
	tree  *Tree
	table []piece // if it is empty, every string gets its own copy
}

type piece struct {
	text string

	// The string that runs over the end of the piece, so that clones share one copy.
	crossing     string
	crossingSpan Span
}

// pieceCount returns the length of the table for t.
func (t *Tree) pieceCount() int { return (len(t.Source)+1+len(t.Decoded))/pieceSize + 1 }

// get returns a copy of the text of s.
func (p *pieces) get(s Span) string {
	if text, ok := p.copied(s); ok {
		return text
	}
	return p.add(s)
}

// copied is get for a string that lies in a piece which has been copied already, as
// nearly all do. It is small enough to be inlined.
func (p *pieces) copied(s Span) (text string, ok bool) {
	if i := uint(s.Start / pieceSize); i < uint(len(p.table)) {
		piece, start := p.table[i].text, uint(s.Start%pieceSize)
		if size := s.End - s.Start; uint64(start)+uint64(size) < uint64(len(piece)) {
			// This is piece[start:][:size] without the second round of bounds checks.
			return unsafe.String((*byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(piece)), start)), size), true
		}
	}
	return "", false
}

func (p *pieces) add(s Span) string {
	if s.Len() == 0 {
		return ""
	}
	if len(p.table) == 0 {
		return strings.Clone(p.tree.String(s))
	}
	entry, start := &p.table[s.Start/pieceSize], s.Start%pieceSize
	if s.Len() <= pieceSize-int(start) {
		if entry.text == "" {
			entry.text = p.tree.copyPiece(s.Start - start)
		}
		return entry.text[start:][:s.Len()]
	}
	if entry.crossingSpan != s {
		entry.crossing, entry.crossingSpan = strings.Clone(p.tree.String(s)), s
	}
	return entry.crossing
}

// copyPiece returns a copy of the piece that starts at start.
func (t *Tree) copyPiece(start uint32) string {
	rest := t.From(Span{Start: start})
	if len(rest) >= pieceSize || start >= t.DecodedBase() || t.Decoded == "" {
		return strings.Clone(rest[:min(len(rest), pieceSize)])
	}
	const gap = " "
	return rest + gap + t.Decoded[:min(len(t.Decoded), pieceSize-len(rest)-len(gap))]
}
