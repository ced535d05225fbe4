// Package edit applies a list of changes to a compact tree, and gives a new one.
//
// The edits are only noted in a Log. Apply then sorts them by node, and copies the tree once, in
// the order of the result, doing each node's edits as it comes to it. Package dom has checked
// that each edit makes sense.
package edit

import (
	"errors"
	"slices"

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
	BeforeBegin           // content, or else the node that is moved there; as do the next three
	AfterBegin
	BeforeEnd
	AfterEnd
	Remove
	Unwrap
	Wrap // content

	// leave marks a move among the edits of the node that moves. What was put beside the node
	// before that stays behind.
	leave
)

// An Edit is one change to a node.
type Edit struct {
	Node       uint32
	Op         Op
	Name, Text string
	content    *content

	// In an edit that puts a moved node somewhere, link is the index in the Log of the leave edit
	// that goes with it. In that one, it is its own index once the edits are sorted.
	link uint32
}

// A Log is the edits in the order of the calls. The zero Log is empty.
type Log struct {
	edits []Edit

	// last is the most recent copy of content. Programs often insert the same content in many
	// places, and those edits share the copy.
	last   *content
	copied int64 // the bytes in all the copies

	newParents map[uint32]uint32 // of the nodes that have been moved
}

// Len returns the number of edits.
func (l *Log) Len() int { return len(l.edits) }

// HasOnlyAttributes reports whether every edit is one of an attribute.
func (l *Log) HasOnlyAttributes() bool {
	return !slices.ContainsFunc(l.edits, func(e Edit) bool { return e.Op > RemoveAttr })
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
