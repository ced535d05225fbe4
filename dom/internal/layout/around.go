package layout

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The text of a node depends on what is around it: its ancestors may hide it, and its
// neighbours decide on a space at its edge. These limits keep looking at those to a constant
// cost, so that asking for each of many small nodes is not quadratic. Searches inside the
// node need no limit, because no two of a kind cover the same nodes.
const (
	maxAncestors = 512  // as deep as a browser's parser nests
	maxSteps     = 4096 // other nodes, and attributes
)

// isInside reports whether node i is the node whose text is wanted, or lies in it.
func (w *Walker) isInside(i uint32) bool { return w.From <= i && i < w.To }

// spend counts n steps at node i, if that is outside the node whose text is wanted. It
// reports whether they are within the limit.
func (w *Walker) spend(i uint32, n int) bool {
	if !w.isInside(i) {
		if n > w.steps {
			return false
		}
		w.steps -= n
	}
	w.Work += n
	return true
}

// A Rendering is what becomes of a node, given its ancestors and its own box.
type Rendering uint8

// The renderings.
const (
	Rendered   Rendering = iota
	Unrendered           // it has no box
	Concealed            // it is in a closed details, or hidden until found
)

// enterAncestors opens a frame for each element down to the node, and the node
// itself if it is one. The first frame stands for the document.
func (w *Walker) enterAncestors() Rendering {
	w.path, w.open = w.path[:0], w.open[:0]
	top := w.From
	for ; top != 0 && len(w.path) <= maxAncestors; top = w.Nodes[top].Parent {
		w.path = append(w.path, top)
	}
	w.Work += len(w.path)
	parent := w.push(top, Box{Level: Block})
	for _, i := range slices.Backward(w.path) {
		var b Box
		switch n := &w.Nodes[i]; {
		case parent.Holds == ClosedDetails && (n.Kind != store.Element || !w.admits(ClosedDetails, i, w.styleOf(n))):
			return Concealed
		case n.Kind == store.Element:
			b = w.boxOf(i, parent.Context)
		case parent.Holds < Nothing:
			return Rendered
		}
		switch {
		case b.Level == None:
			return Unrendered
		case b.Holds == Skipped:
			return Concealed
		}
		parent = w.push(i, b)
	}
	return Rendered
}

// previous returns the child of parent that comes before the place i, or 0 if there is none or
// the steps have run out. A place is a position among the children: the index of a child, or
// the End of parent.
func (w *Walker) previous(parent, i uint32) uint32 {
	for i--; i != parent && w.spend(i, 1); i = w.Nodes[i].Parent {
		if w.Nodes[i].Parent == parent {
			return i
		}
	}
	return 0
}

// isFirst reports whether no element with the style s precedes element i among
// its siblings. A nil s stands for any.
func (w *Walker) isFirst(i uint32, s *style) bool {
	parent := w.Nodes[i].Parent
	for i = w.previous(parent, i); i != 0; i = w.previous(parent, i) {
		if n := &w.Nodes[i]; n.Kind == store.Element && (s == nil || w.styleOf(n) == s) {
			return false
		}
	}
	return true
}

// A Direction is one along a line.
type Direction bool

// The directions.
const (
	Forward  Direction = true
	Backward Direction = false
)

// KeepsSpaceAt reports whether a collapsible space is kept at a place among the children of
// the current frame. A space at the start or the end of a line is dropped, so it looks along
// the line in one direction for content, in and out of inline elements.
//
// Of several spaces in a row only the first is kept. So going forward it skips other spaces,
// and going backward a space means that this one is dropped.
func (w *Walker) KeepsSpaceAt(place uint32, d Direction) bool {
	outer := w.open
	w.entered = w.entered[:0]
	for {
		frames := &outer
		if len(w.entered) > 0 {
			frames = &w.entered
		}
		f, i := (*frames)[len(*frames)-1], place
		if d == Backward {
			i = w.previous(f.Index, place)
		}
		if i == 0 || i == f.End {
			if f.Level != Inline {
				return f.Level == Quotation
			}
			*frames, place = (*frames)[:len(*frames)-1], w.edge(f.Index, d)
			continue
		}
		if !w.spend(i, 1) {
			return false
		}
		place = w.edge(i, d)
		switch n := &w.Nodes[i]; n.Kind {
		case store.Text:
			if keeps, decided := textKeepsSpace(w.Tree.String(n.Content), f.Context, d); decided {
				return keeps
			}
		case store.Element:
			switch b := w.boxOf(i, f.Context); b.Level {
			case Inline:
				w.entered = append(w.entered, Frame{i, n.End, b})
				place = n.End
				if d == Forward {
					place = i + 1
				}
			case Atomic, Quotation:
				return true
			case LineBreak:
				return d == Forward && b.Flags&Preserves != 0
			case Block:
				return false
			case None, WordBreak, OutOfFlow:
			}
		}
	}
}

// KeepsSpaceBefore is KeepsSpaceAt going forward, for the place just before the current frame.
func (w *Walker) KeepsSpaceBefore() bool {
	all := w.open
	w.open = all[:len(all)-1]
	keeps := w.KeepsSpaceAt(all[len(all)-1].Index, Forward)
	w.open = all
	return keeps
}

// edge returns the place just past node i in the given direction.
func (w *Walker) edge(i uint32, d Direction) uint32 {
	if d == Forward {
		return w.Nodes[i].End
	}
	return i
}

// textKeepsSpace is the answer of one text node to KeepsSpaceAt. If it is not decided, the search goes on.
func textKeepsSpace(s string, in Context, d Direction) (keeps, decided bool) {
	switch {
	case s == "" || !in.Holds.showsText() || in.Holds.dropsBlankText() && IsBlank(s):
		return false, false
	case in.Flags&Preserves != 0:
		return d == Forward || s[len(s)-1] != '\n', true
	case d == Backward:
		return !Collapsible(s[len(s)-1]), true
	}
	end, hasNewline := SkipSpace(s, 0)
	if hasNewline && in.Flags&PreservesLines != 0 {
		return false, true
	}
	return true, end < len(s)
}
