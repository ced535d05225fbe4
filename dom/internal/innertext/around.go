package innertext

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
func (c *collector) isInside(i uint32) bool { return c.from <= i && i < c.to }

// spend counts n steps at node i, if that is outside the node whose text is wanted. It
// reports whether they are within the limit.
func (c *collector) spend(i uint32, n int) bool {
	if !c.isInside(i) {
		if n > c.steps {
			return false
		}
		c.steps -= n
	}
	c.work += n
	return true
}

// A rendering is what becomes of a node, given its ancestors and its own box.
type rendering uint8

const (
	rendered   rendering = iota
	unrendered           // it has no box
	concealed            // it is in a closed details, or hidden until found
)

// enterAncestors opens a frame for each element down to the node, and the node
// itself if it is one. The first frame stands for the document.
func (c *collector) enterAncestors() rendering {
	c.path, c.open = c.path[:0], c.open[:0]
	top := c.from
	for ; top != 0 && len(c.path) <= maxAncestors; top = c.nodes[top].Parent {
		c.path = append(c.path, top)
	}
	c.work += len(c.path)
	parent := c.push(top, box{level: block})
	for _, i := range slices.Backward(c.path) {
		var b box
		switch n := &c.nodes[i]; {
		case parent.holds == closedDetails && (n.Kind != store.Element || !c.admits(closedDetails, i, c.styleOf(n))):
			return concealed
		case n.Kind == store.Element:
			b = c.boxOf(i, parent.context)
		case parent.holds < nothing:
			return rendered
		}
		switch {
		case b.level == none:
			return unrendered
		case b.holds == skipped:
			return concealed
		}
		parent = c.push(i, b)
	}
	return rendered
}

// previous returns the child of parent that comes before the place i, or 0 if there is none or
// the steps have run out. A place is a position among the children: the index of a child, or
// the End of parent.
func (c *collector) previous(parent, i uint32) uint32 {
	for i--; i != parent && c.spend(i, 1); i = c.nodes[i].Parent {
		if c.nodes[i].Parent == parent {
			return i
		}
	}
	return 0
}

// isFirst reports whether no element with the style s precedes element i among
// its siblings. A nil s stands for any.
func (c *collector) isFirst(i uint32, s *style) bool {
	parent := c.nodes[i].Parent
	for i = c.previous(parent, i); i != 0; i = c.previous(parent, i) {
		if n := &c.nodes[i]; n.Kind == store.Element && (s == nil || c.styleOf(n) == s) {
			return false
		}
	}
	return true
}

type direction bool

const forward, backward direction = true, false

// keepsSpaceAt reports whether a collapsible space is kept at a place among the children of
// the current frame. A space at the start or the end of a line is dropped, so it looks along
// the line in one direction for content, in and out of inline elements.
//
// Of several spaces in a row only the first is kept. So going forward it skips other spaces,
// and going backward a space means that this one is dropped.
func (c *collector) keepsSpaceAt(place uint32, d direction) bool {
	outer := c.open
	c.entered = c.entered[:0]
	for {
		frames := &outer
		if len(c.entered) > 0 {
			frames = &c.entered
		}
		f, i := (*frames)[len(*frames)-1], place
		if d == backward {
			i = c.previous(f.index, place)
		}
		if i == 0 || i == f.end {
			if f.level != inline {
				return f.level == quotation
			}
			*frames, place = (*frames)[:len(*frames)-1], c.edge(f.index, d)
			continue
		}
		if !c.spend(i, 1) {
			return false
		}
		place = c.edge(i, d)
		switch n := &c.nodes[i]; n.Kind {
		case store.Text:
			if keeps, decided := textKeepsSpace(c.tree.String(n.Content), f.context, d); decided {
				return keeps
			}
		case store.Element:
			switch b := c.boxOf(i, f.context); b.level {
			case inline:
				c.entered = append(c.entered, frame{i, n.End, b})
				place = n.End
				if d == forward {
					place = i + 1
				}
			case atomic, quotation:
				return true
			case lineBreak:
				return d == forward && b.flags&preserves != 0
			case block:
				return false
			case none, wordBreak, outOfFlow:
			}
		}
	}
}

// edge returns the place just past node i in the given direction.
func (c *collector) edge(i uint32, d direction) uint32 {
	if d == forward {
		return c.nodes[i].End
	}
	return i
}

// textKeepsSpace is the answer of one text node to keepsSpaceAt. If it is not decided, the search goes on.
func textKeepsSpace(s string, in context, d direction) (keeps, decided bool) {
	switch {
	case s == "" || !in.holds.showsText() || in.holds.dropsBlankText() && isBlank(s):
		return false, false
	case in.flags&preserves != 0:
		return d == forward || s[len(s)-1] != '\n', true
	case d == backward:
		return !collapsible(s[len(s)-1]), true
	}
	end, hasNewline := skipSpace(s, 0)
	if hasNewline && in.flags&preservesLines != 0 {
		return false, true
	}
	return true, end < len(s)
}
