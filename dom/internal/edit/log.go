// Package edit applies a list of changes to a compact tree, and gives a new one.
//
// The edits are only noted in a Log. Apply then sorts them by node, and copies the tree in one
// pass in document order, doing each node's edits as it comes to it. Package dom has checked
// that each edit makes sense.
package edit

import (
	"errors"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
)

// An Op is a kind of edit.
type Op uint8

// The kinds of edit, each with the fields that it uses.
const (
	SetAttr     Op = iota // Name and Text
	RemoveAttr            // Name
	SetText               // Text
	SetChildren           // content
	BeforeBegin           // content, as do the next three
	AfterBegin
	BeforeEnd
	AfterEnd
	Remove
	Unwrap
)

// An Edit is one change to a node.
type Edit struct {
	Node       uint32
	Op         Op
	Name, Text string
	content    *content
}

// A Log is the edits in the order of the calls. The zero Log is empty.
type Log struct {
	edits []Edit

	// last is the most recent copy of content. Programs often insert the same content in many
	// places, and those edits share the copy.
	last   *content
	copied int64 // the bytes in all the copies
}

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

// mostAdded is how many bytes of text and records the edits may add to a tree.
const mostAdded = 1 << 30

var errTooLarge = errors.New("the result is too large: edits may add at most 1 GiB, and all text must fit in 4 GiB")

// Add notes an edit that has no content.
func (l *Log) Add(e Edit) {
	if l.edits == nil {
		l.edits = make([]Edit, 0, 32)
	}
	l.edits = append(l.edits, e)
}

// AddContent notes an edit whose content is node root of a tree, or for the document its children.
func (l *Log) AddContent(node uint32, op Op, from *store.Tree, root uint32) error {
	if c := l.last; c == nil || c.from != from || c.root != root || c.generation != from.Generation {
		l.last = copyContent(from, root)
		l.copied += recordBytes(&l.last.tree)
	}
	if l.copied > mostAdded {
		return errTooLarge
	}
	l.Add(Edit{Node: node, Op: op, content: l.last})
	return nil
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
