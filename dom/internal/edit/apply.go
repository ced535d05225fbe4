package edit

import (
	"math"
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// An applier copies a tree, and does the edits on the way. It keeps what is left to do on a
// stack of tasks, because edits can nest deeper than a recursion should go.
type applier struct {
	output
	log     *Log
	old     *store.Tree
	sorted  sortedEdits
	tasks   []task
	scratch []uint32 // for addContent

	// newIndex has, for each old node so far, the new node that its children go under. For an
	// element that is unwrapped, that is its parent's.
	newIndex []uint32
}

// A task adds nodes under a parent in the new tree.
type task struct {
	kind     taskKind
	isMoved  bool // the old nodes that it copies have been moved, or an ancestor has
	parent   uint32
	from, to uint32
	edit     *Edit
	newIndex []uint32 // of the nodes of a wrapper
}

type taskKind uint8

const (
	copyOld     taskKind = iota // the old nodes from..to, which go under the parents that newIndex gives
	addEdited                   // the old node from, which has edits
	addInserted                 // what edit inserts
	endWrapper                  // the nodes from..to of edit's content, which follow the wrapped node
)

// Apply returns a new tree, which shares only strings with the old one.
func (l *Log) Apply(old *store.Tree) (*store.Tree, error) {
	return new(applier).apply(l, old)
}

// A Draft is the result of Apply before adjacent text is joined, with the origin of each node.
type Draft struct {
	*store.Tree
	Origins []Origin
}

// An Origin is the old node that a node is a copy of, or 0 for one that the edits have added.
// A text or a comment with other text counts as added.
type Origin struct {
	Node    uint32
	IsMoved bool
}

// Draft is Apply for a caller that needs to know what has become of each node.
func (l *Log) Draft(old *store.Tree) (Draft, error) {
	a := applier{output: output{isDraft: true}}
	tree, err := a.apply(l, old)
	return Draft{tree, a.origins}, err
}

func (a *applier) apply(l *Log, old *store.Tree) (*store.Tree, error) {
	if err := l.checkMoves(old); err != nil {
		return nil, err
	}
	a.log, a.old, a.sorted, a.newIndex = l, old, sortByNode(l.edits, len(old.Nodes)), make([]uint32, len(old.Nodes))
	bytes, nodes := addedBytes(a.sorted.edits)
	// Joining adjacent text nodes may copy all the old text once more, so twice its size must fit
	// in the range of a span.
	if oldText := int64(old.DecodedBase()) + int64(len(old.Decoded)); bytes > mostAdded || 2*oldText+bytes >= min(math.MaxUint32, math.MaxInt) {
		return nil, errTooLarge
	}
	a.begin(old, int(bytes), nodes, len(l.edits))
	a.tasks = append(a.tasks, task{kind: copyOld, to: uint32(len(old.Nodes))})
	for len(a.tasks) > 0 {
		t := a.tasks[len(a.tasks)-1]
		a.tasks = a.tasks[:len(a.tasks)-1]
		first := len(a.tasks)
		a.do(t)
		slices.Reverse(a.tasks[first:]) // A task adds further ones in the order in which they are to be done.
	}
	return a.finish(), nil
}

func (a *applier) do(t task) {
	switch t.kind {
	case copyOld:
		a.copyOld(t)
	case addEdited:
		a.addEdited(t)
	case endWrapper:
		a.addContent(t.edit.content, t.from, t.to, t.parent, t.newIndex)
	case addInserted:
		switch e := t.edit; {
		case e.Op == SetText:
			a.addLeaf(&store.Node{Kind: store.Text, Offset: store.NoOffset}, t.parent, e.Text)
		case e.content != nil:
			count := len(e.content.tree.Nodes)
			a.scratch = slices.Grow(a.scratch[:0], count)
			a.addContent(e.content, 0, uint32(count), t.parent, a.scratch[:count])
		default:
			left := &a.log.edits[e.link]
			a.planPlace(left.Node, a.sorted.edits[left.link+1:a.sorted.starts[left.Node+1]], t.parent, true)
		}
	}
}

// copyOld copies nodes up to the first that has edits, and leaves that and the rest to further tasks.
func (a *applier) copyOld(t task) {
	for i := t.from; i < t.to; i++ {
		n := &a.old.Nodes[i]
		if edits := a.sorted.of(i); len(edits) > 0 {
			a.planPlace(i, edits, a.newIndex[n.Parent], t.isMoved)
			t.from = n.End
			a.tasks = append(a.tasks, t)
			return
		}
		a.copyNode(i, a.newIndex[n.Parent], t.isMoved)
	}
}

func (a *applier) copyNode(i, parent uint32, isMoved bool) {
	n := &a.old.Nodes[i]
	if n.Kind == store.Text && a.endsInText(parent) {
		a.joinText(a.old.String(n.Content))
		return
	}
	a.newIndex[i] = a.addNode(n, parent, Origin{i, isMoved})
	if n.HasName() {
		a.copyAttributes(a.old, n)
	}
}

// planPlace adds the tasks for one place where node i has stood: what was put beside it there,
// and the node itself unless it has moved on. edits are its edits from when it came there.
func (a *applier) planPlace(i uint32, edits []*Edit, parent uint32, isMoved bool) {
	left := slices.IndexFunc(edits, func(e *Edit) bool { return e.Op == leave })
	if left >= 0 {
		edits = edits[:left]
	}
	a.planInsertions(edits, BeforeBegin, parent)
	if left < 0 {
		a.tasks = append(a.tasks, task{kind: addEdited, isMoved: isMoved, parent: parent, from: i})
	}
	a.planInsertions(edits, AfterEnd, parent)
}

// planInsertions adds a task for each of the edits that is for one place.
func (a *applier) planInsertions(edits []*Edit, place Op, parent uint32) {
	a.steps += len(edits)
	for _, e := range edits {
		if e.Op == place {
			a.tasks = append(a.tasks, task{kind: addInserted, parent: parent, edit: e})
		}
	}
}

// addEdited adds a node that has edits, inside any wrappers, and the tasks for its children.
func (a *applier) addEdited(t task) {
	i, n, p := t.from, &a.old.Nodes[t.from], planOf(a.sorted.of(t.from))
	if p.removed {
		return
	}
	parent, wrapperEnds := a.beginWrappers(p.edits, t.parent)
	isLeaf := n.Kind == store.Text || n.Kind == store.Comment
	switch {
	case p.unwrapped:
		a.newIndex[i] = parent
	case isLeaf && p.replacement != nil:
		changed := *n
		changed.Flags |= store.Changed
		a.addLeaf(&changed, parent, p.replacement.Text)
	default:
		a.copyNode(i, parent, t.isMoved)
		if p.changesAttributes {
			a.changeAttributes(p.edits)
		}
	}
	if inside := a.newIndex[i]; !isLeaf {
		a.planInsertions(p.inner, AfterBegin, inside)
		if p.replacement == nil {
			a.tasks = append(a.tasks, task{kind: copyOld, isMoved: t.isMoved, from: i + 1, to: n.End})
		} else {
			a.tasks = append(a.tasks, task{kind: addInserted, parent: inside, edit: p.replacement})
		}
		a.planInsertions(p.inner, BeforeEnd, inside)
	}
	slices.Reverse(wrapperEnds)
	a.tasks = append(a.tasks, wrapperEnds...)
}

// beginWrappers adds each wrapper among the edits as far as the place for the wrapped node, one
// inside the other. It returns that node's parent, and the tasks that add the rest of each.
func (a *applier) beginWrappers(edits []*Edit, parent uint32) (inner uint32, ends []task) {
	for _, e := range edits {
		if e.Op != Wrap {
			continue
		}
		c, place := e.content, e.content.placeInWrapper()
		split, newIndex := c.tree.Nodes[place].End-c.first, make([]uint32, len(c.tree.Nodes))
		a.addContent(c, 0, split, parent, newIndex)
		ends = append(ends, task{kind: endWrapper, from: split, to: uint32(len(newIndex)), edit: e, newIndex: newIndex})
		parent = newIndex[place]
	}
	return parent, ends
}
