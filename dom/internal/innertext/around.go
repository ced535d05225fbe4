package innertext

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The text of a node depends on what is around it. These limits keep that to a
// constant cost, so that asking for each of many small nodes is not quadratic.
// Searches inside the node need none: no two of a kind cover the same nodes.
const (
	maxAncestors = 512  // as deep as a browser's parser nests
	maxSteps     = 4096 // other nodes, and attributes
)

// spend reports whether n steps at node i are within the limit.
func (c *collector) spend(i uint32, n int) bool {
	if c.from <= i && i < c.to {
		return true
	}
	if n > c.steps {
		return false
	}
	c.steps -= n
	return true
}

// A visibility is what the ancestors of a node, and the node itself, make of it.
type visibility uint8

const (
	rendered   visibility = iota
	unrendered            // it has no box
	concealed             // it is in a closed details, or hidden until found
)

// enterAncestors opens a frame for each element down to the node, and the node
// itself if it is one. The first frame stands for the document.
func (c *collector) enterAncestors() visibility {
	c.path, c.open = c.path[:0], c.open[:0]
	top := c.from
	for ; top != 0 && len(c.path) <= maxAncestors; top = c.nodes[top].Parent {
		c.path = append(c.path, top)
	}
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

// previous returns the sibling before the place i among the children of parent,
// or 0 if there is none. A place is a child, or the end of parent.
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

// partFollows reports whether the current frame, a cell or a row, is followed by
// another that is rendered: in its row, or in its table.
func (c *collector) partFollows(p part) bool {
	self, parent := c.current(), &c.open[len(c.open)-2]
	if c.holdsPart(self.end, parent.end, parent.context, p) {
		return true
	}
	if p != row || parent.part != section {
		return false
	}
	table := &c.open[len(c.open)-3]
	for i := parent.end; i < table.end && c.spend(i, 1); i = c.nodes[i].End {
		if n := &c.nodes[i]; n.Kind == store.Element {
			if b := c.boxOf(i, table.context); b.part == section && c.holdsPart(i+1, n.End, b.context, row) {
				return true
			}
		}
	}
	return false
}

// holdsPart reports whether one of the siblings in nodes[from:to] is rendered as p.
func (c *collector) holdsPart(from, to uint32, in context, p part) bool {
	for i := from; i < to && c.spend(i, 1); i = c.nodes[i].End {
		if c.nodes[i].Kind == store.Element && c.boxOf(i, in).part == p {
			return true
		}
	}
	return false
}

type direction bool

const forward, backward direction = true, false

// peek looks along the line from a place among the children of the current frame,
// and reports whether it finds content that keeps a space at that place. Further
// spaces do not matter going forward; going backward, they take its turn.
func (c *collector) peek(place uint32, d direction) bool {
	outer := c.open
	c.peeked = c.peeked[:0]
	for {
		frames := &outer
		if len(c.peeked) > 0 {
			frames = &c.peeked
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
			if keeps, decided := keepsSpace(c.tree.String(n.Content), f.context, d); decided {
				return keeps
			}
		case store.Element:
			switch b := c.boxOf(i, f.context); b.level {
			case inline:
				c.peeked = append(c.peeked, frame{i, n.End, b})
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

// edge returns the place just past node i.
func (c *collector) edge(i uint32, d direction) uint32 {
	if d == forward {
		return c.nodes[i].End
	}
	return i
}

// keepsSpace is peek for one text node.
func keepsSpace(s string, in context, d direction) (keeps, decided bool) {
	switch {
	case s == "" || !in.holds.showsText():
		return false, false
	case in.flags&preserves != 0:
		return d == forward || s[len(s)-1] != '\n', true
	case d == backward:
		return !collapsible(s[len(s)-1]), true
	}
	end, _ := skipSpace(s, 0)
	return true, end < len(s)
}
