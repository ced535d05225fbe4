package html

// One allocation for each string would take longer than finding the token. So small strings
// are cut from blocks, which are filled once and never reused. A kept string keeps its whole
// block alive, and the sizes here hold that under 8 KB.
const (
	firstBlock   = 512 // blocks start small, for the sake of short inputs, and then double
	largestBlock = 4 << 10
	mostShared   = largestBlock / 4 // anything longer gets memory of its own

	firstAttrs, mostAttrs = 8, 32 // in a block of Attributes, which take 48 bytes each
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

// string returns b as a string. Nobody else has the copy, so it never changes.
func (a *arena) string(b []byte) string {
	used := len(a.block)
	if len(b) >= cap(a.block)-used {
		return view(a.copy(b))
	}
	a.block = append(a.block, b...) // It fits, so the block stays where it is.
	return view(a.block[used:])
}

// renew starts a block with room for at least n bytes.
func (a *arena) renew(n int) {
	a.block = make([]byte, 0, min(max(2*cap(a.block), firstBlock, 2*n), largestBlock))
}

// attrBlocks hands out the Attr slices of tokens. A kept slice keeps its block, and with it
// the strings of all the Attributes there. So those all come from one block of text.
type attrBlocks struct {
	attrs []Attribute // its length is what has been handed out
	text  arena
}

func fitsAttrBlock(count, bytes int) bool { return count <= mostAttrs/2 && bytes <= mostShared }

// take returns count empty Attributes, and a copy of source for their strings to be cut from.
// The sizes have passed fitsAttrBlock.
func (b *attrBlocks) take(count int, source []byte) (attrs []Attribute, text []byte) {
	textIsFull := len(source) > cap(b.text.block)-len(b.text.block)
	if textIsFull || count > cap(b.attrs)-len(b.attrs) {
		b.attrs = make([]Attribute, 0, min(max(2*len(b.attrs), firstAttrs, count), mostAttrs))
	}
	start, end := len(b.attrs), len(b.attrs)+count
	b.attrs = b.attrs[:end]
	return b.attrs[start:end:end], b.text.copy(source)
}
