package serialize

import "golang.org/x/net/html"

// A cycleDetector tells whether a walk over linked nodes would never end, in
// constant space. It is Brent's method: keep a mark on one node, and move it to the
// current node whenever the work done has doubled. Work includes the bytes written,
// so a cycle through a long text is found before the output has grown much.
//
// The links always lead from the mark to the current node. To meet the mark is thus
// a cycle, and never a node that merely stands in two places.
type cycleDetector struct {
	mark  *html.Node
	depth int // of the mark
	nodes int // how many the walk has met
	limit int // the work at which the mark moves
}

// closesAt takes each node as the walk meets it, and reports whether it leads to itself.
func (c *cycleDetector) closesAt(n *html.Node, depth, written int) bool {
	if n == c.mark {
		return true
	}
	c.nodes++
	if c.nodes+written > c.limit {
		c.mark, c.depth, c.limit = n, depth, 2*(c.nodes+written)
	}
	return false
}

// leave takes each node whose children are done. A mark among them leads no further.
func (c *cycleDetector) leave(n *html.Node, depth int) {
	if depth < c.depth {
		c.mark, c.depth = n, depth
	}
}
