package edit

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A content is a copy of some whole subtrees. The strings of a tree never change, so only its
// records are copied.
type content struct {
	tree  store.Tree // its Nodes are only the copied ones
	first uint32     // the index that the first of those had
	size  int64      // the bytes that it adds to a tree

	// What was copied, so that AddContent can recognize the same content again.
	from       *store.Tree
	root       uint32
	generation uint32
}

func copyContent(from *store.Tree, root uint32) *content {
	c := &content{first: max(root, 1), from: from, root: root, generation: from.Generation}
	c.tree.Source, c.tree.Decoded = from.Source, from.Decoded
	c.tree.Nodes, c.tree.Attrs = from.Extract(from.Nodes[c.first:from.Nodes[root].End])
	c.size = recordBytes(&c.tree)
	for span := range spansOf(&c.tree) {
		c.size += int64(span.Len())
	}
	return c
}

func recordBytes(t *store.Tree) int64 {
	return int64(len(t.Nodes))*int64(unsafe.Sizeof(store.Node{})) + int64(len(t.Attrs))*int64(unsafe.Sizeof(store.Attr{}))
}

// placeInWrapper returns the element of a wrapper that takes the wrapped node. From the wrapper's
// own element it goes down to the first child element, as long as that can hold elements.
func (c *content) placeInWrapper() uint32 {
	nodes, at := c.tree.Nodes, uint32(0)
	for child := at + 1; child < nodes[at].End-c.first; {
		switch n := &nodes[child]; {
		case n.Kind != store.Element:
			child++
		case n.Namespace == tag.InHTML && n.Tag.Is(tag.Void|tag.Literal|tag.Escapable):
			return at
		default:
			at, child = child, child+1
		}
	}
	return at
}

// addContent adds copies of the nodes of c from..to, with its top-level nodes under parent.
// newIndex has room for the new index of each node of c, and holds those of the nodes before from.
func (o *output) addContent(c *content, from, to, parent uint32, newIndex []uint32) {
	source := &c.tree
	isSameSource := len(source.Source) == len(o.tree.Source) && unsafe.StringData(source.Source) == unsafe.StringData(o.tree.Source)
	for i := from; i < to; i++ {
		n, under := source.Nodes[i], parent
		if n.Parent >= c.first {
			under = newIndex[n.Parent-c.first]
		}
		n.Flags |= store.Added
		if !isSameSource {
			n.Offset = store.NoOffset
		}
		if !n.HasName() {
			o.addLeaf(&n, under, source.String(n.Content))
			continue
		}
		newIndex[i] = o.addNode(&n, under, Origin{})
		attrs := o.copyAttributes(source, &n)
		for j, a := range attrs {
			attrs[j] = store.Attr{Key: o.addText(source.String(a.Key)), Value: o.addText(source.String(a.Value))}
		}
	}
}
