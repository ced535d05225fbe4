package html

import "bytes"

// One allocation for each string would take longer than finding the token. So small strings
// are cut from blocks, which are filled once and never reused. A kept string keeps its whole
// block alive, and the sizes here hold that under 8 KB.
const (
	firstBlock   = 512 // blocks start small, for the sake of short inputs, and then double
	largestBlock = 4 << 10
	mostShared   = largestBlock / 4 // anything longer gets memory of its own

	mostAttrs = 32 // in a block of Attributes, which take 48 bytes each
)

// An arena hands out copies of byte slices.
type arena struct {
	block []byte // its length is what has been handed out
}

// copy returns a copy of b that has no spare capacity.
func (a *arena) copy(b []byte) []byte {
	if len(b) > cap(a.block)-len(a.block) {
		if len(b) > mostShared {
			return append([]byte(nil), b...)[:len(b):len(b)]
		}
		a.renew(len(b))
	}
	start, end := len(a.block), len(a.block)+len(b)
	a.block = a.block[:end]
	copied := a.block[start:end:end]
	copy(copied, b)
	return copied
}

// renew starts a block with room for at least n bytes.
func (a *arena) renew(n int) {
	a.block = make([]byte, 0, min(max(2*cap(a.block), firstBlock, 2*n), largestBlock))
}

// A piece is a copy of a stretch of the window. One copy serves the strings of many tokens, which is
// far quicker than a copy for each. Each of its bytes is handed out at most once, so a value may
// be decoded in place before that.
type piece struct {
	bytes []byte
	start int // the position of bytes[0] in the window; it may be negative once that has moved

	// attrs is the block that Attr slices are cut from, and its length is what has been handed
	// out. A kept slice keeps the strings of its whole block, so those all lie in one piece.
	attrs []Attribute
}

// copyOf returns the piece's copy of a span of the window that is at most largestBlock long.
func (w *window) copyOf(s span) []byte {
	p := &w.piece
	if s.end-p.start > len(p.bytes) {
		w.newPiece(s.start)
	}
	return p.bytes[s.start-p.start : s.end-p.start]
}

func (w *window) newPiece(start int) {
	p := &w.piece
	p.bytes, p.start = bytes.Clone(w.buf[start:min(start+largestBlock, len(w.buf))]), start
	p.attrs = p.attrs[:len(p.attrs):len(p.attrs)]
}

// takeAttrs returns count empty Attributes, for a tag at a position of the window that is in
// this piece. The quotes from there on tell about how many more will be wanted.
func (p *piece) takeAttrs(count, position int) []Attribute {
	if count > cap(p.attrs)-len(p.attrs) {
		expected := bytes.Count(p.bytes[position-p.start:], []byte(`"`)) / 2
		p.attrs = make([]Attribute, 0, min(max(expected, count), mostAttrs))
	}
	start, end := len(p.attrs), len(p.attrs)+count
	p.attrs = p.attrs[:end]
	return p.attrs[start:end:end]
}
