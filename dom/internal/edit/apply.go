package edit

import (
	"math"

	"github.com/htmlfast/htmlfast/internal/store"
)

// An applier copies a tree in document order, and does the edits on the way.
type applier struct {
	output
	old *store.Tree

	edits []*Edit // those that are left, sorted by node

	// newIndex has, for each old node so far, the new node that its children go under. For an
	// element that is unwrapped, that is its parent's.
	newIndex []uint32

	open []openPlan // the edited nodes around the current one
}

// An openPlan is the plan of an edited node whose children are being copied.
type openPlan struct {
	plan
	end            uint32 // of the old subtree
	inside, beside uint32 // the new parents of its children and of its siblings
}

// Apply returns a new tree, which shares only strings with the old one.
func (l *Log) Apply(old *store.Tree) (*store.Tree, error) {
	return new(applier).apply(l, old)
}

func (a *applier) apply(l *Log, old *store.Tree) (*store.Tree, error) {
	a.old, a.newIndex = old, make([]uint32, len(old.Nodes))
	a.edits = byNode(l.edits, a.newIndex)
	bytes, nodes := addedBytes(a.edits)
	// Joining adjacent text nodes may copy all the old text once more, so twice its size must fit
	// in the range of a span.
	if oldText := int64(old.DecodedBase()) + int64(len(old.Decoded)); bytes > mostAdded || 2*oldText+bytes >= min(math.MaxUint32, math.MaxInt) {
		return nil, errTooLarge
	}
	a.begin(old, int(bytes), nodes, len(l.edits))
	for i := uint32(0); int(i) < len(old.Nodes); {
		i = a.copyFrom(i)
		for len(a.open) > 0 && a.open[len(a.open)-1].end == i {
			a.close()
		}
	}
	return a.finish(), nil
}

// copyFrom does the edits of node i, or else copies nodes from there up to the next place
// where there is something to do. It returns the next node.
func (a *applier) copyFrom(i uint32) uint32 {
	for len(a.edits) > 0 && a.edits[0].Node < i {
		a.edits = a.edits[1:] // Its node has been dropped.
	}
	stop := uint32(len(a.old.Nodes))
	if len(a.edits) > 0 {
		stop = a.edits[0].Node
	}
	if len(a.open) > 0 {
		stop = min(stop, a.open[len(a.open)-1].end)
	}
	if stop == i {
		var edits []*Edit
		edits, a.edits = cutNode(a.edits)
		return a.edit(i, planOf(edits))
	}
	a.copyNodes(i, stop)
	return stop
}

// copyNodes copies old nodes that have no edits.
func (a *applier) copyNodes(from, to uint32) {
	old, newIndex := a.old, a.newIndex
	for i := from; i < to; i++ {
		n := &old.Nodes[i]
		parent := newIndex[n.Parent]
		if n.Kind == store.Text && a.endsInText(parent) {
			a.joinText(old.String(n.Content))
			continue
		}
		newIndex[i] = a.addNode(n, parent)
		if n.HasName() {
			a.copyAttributes(old, n)
		}
	}
}

// edit does the edits of node i that take effect before its old children, and returns the next
// old node to copy. That is the node after the subtree if the children are dropped.
func (a *applier) edit(i uint32, p plan) uint32 {
	n := &a.old.Nodes[i]
	parent := a.newIndex[n.Parent]
	a.insert(p.edits, BeforeBegin, parent)
	isLeaf := n.Kind == store.Text || n.Kind == store.Comment
	switch {
	case p.removed:
		a.insert(p.edits, AfterEnd, parent)
		return n.End
	case p.unwrapped:
		a.newIndex[i] = parent
	case isLeaf && p.replacement != nil:
		a.addLeaf(n, parent, p.replacement.Text)
	default:
		a.copyNodes(i, i+1)
		if p.changesAttributes {
			a.changeAttributes(p.edits)
		}
	}
	inside := a.newIndex[i]
	a.open = append(a.open, openPlan{p, n.End, inside, parent})
	a.insert(p.inner, AfterBegin, inside)
	switch {
	case p.replacement == nil || isLeaf:
		return i + 1
	case p.replacement.Op == SetText:
		a.addLeaf(&store.Node{Kind: store.Text, Offset: store.NoOffset}, inside, p.replacement.Text)
	default:
		a.addContent(p.replacement.content, inside)
	}
	return n.End
}

// close finishes the innermost edited node: it inserts the content that goes after its
// children, and after the node itself.
func (a *applier) close() {
	p := &a.open[len(a.open)-1]
	a.insert(p.inner, BeforeEnd, p.inside)
	a.insert(p.edits, AfterEnd, p.beside)
	a.open = a.open[:len(a.open)-1]
}

// insert adds the content of those edits that are for one place.
func (a *applier) insert(edits []*Edit, place Op, parent uint32) {
	for _, e := range edits {
		if e.Op == place {
			a.addContent(e.content, parent)
		}
	}
}
