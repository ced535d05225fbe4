package dom

import (
	"github.com/htmlfast/htmlfast/dom/internal/source"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A Range is the bytes source[Start:End] of the markup that a tree was parsed from.
//
// Ranges are worked out when they are asked for, from any number of goroutines. The first call
// that needs the end of an element or a text reads the source again, which takes a few times as
// long as the parse did. A node has no range if it has no [Node.Offset].
type Range struct{ Start, End int }

// Range returns the bytes of the whole node, with its tags.
//
// An element without an end tag ends where the token that closed it starts, or with the source.
// html and body end with their end tags, even if later content became their children. Misnested
// elements can overlap. Range reports false for text whose pieces stand apart, as in
// "<p>a</x>b", and for a text or a comment that an edit has changed.
func (n Node) Range() (Range, bool) { return n.rangeBy(source.Whole) }

// StartTag returns the bytes of an element's start tag, from its '<' through its '>'.
func (n Node) StartTag() (Range, bool) { return n.rangeBy(source.StartTag) }

// EndTag returns the bytes of an element's end tag, and false if the source has none.
func (n Node) EndTag() (Range, bool) { return n.rangeBy(source.EndTag) }

func (n Node) rangeBy(find func(*store.Tree, uint32) (source.Range, bool)) (Range, bool) {
	if n.tree == nil {
		return Range{}, false
	}
	r, ok := find(n.tree, n.index)
	return Range(r), ok
}

// AttrRange returns the bytes of an attribute's name, and of its value without any quotes. The
// name is as for [Node.Attr]. Of several with one name the first counts, as it does in the tree.
// An attribute without a value has an empty range just after its name.
func (n Node) AttrRange(name string) (key, value Range, ok bool) {
	if n.tree == nil {
		return Range{}, Range{}, false
	}
	k, v, ok := source.Attribute(n.tree, n.index, name)
	return Range(k), Range(v), ok
}

// Position returns the line and column of a byte of the source, as [Node.Position] counts them.
// The offset may be the length of the source. For one outside it, both are 0.
func (t *Tree) Position(offset int) (line, column int) {
	if t == nil {
		return 0, 0
	}
	tree := t.Root().tree
	if offset < 0 || offset > len(tree.Source) {
		return 0, 0
	}
	return tree.Position(offset)
}
