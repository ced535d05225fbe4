package innertext

import "github.com/htmlfast/htmlfast/internal/store"

// A tab follows each cell but the last of its row, and a line break each row but the last of
// its table. With style attributes, any element can be a part of a table, and any can stand
// where a part should. A browser then supplies the parts that are missing, and those count too.
// https://drafts.csswg.org/css-tables/#fixup-algorithm

// nextPart finds the first of the siblings in nodes[from:to] that is rendered, and returns its
// table part and its index. The index is to if there is none. Text that is not blank counts,
// with noPart.
func (c *collector) nextPart(from, to uint32, in context) (part, uint32) {
	for i := from; i < to && c.spend(i, 1); i = c.nodes[i].End {
		switch n := &c.nodes[i]; n.Kind {
		case store.Text:
			if !isBlank(c.tree.String(n.Content)) {
				return noPart, i
			}
		case store.Element:
			if b := c.boxOf(i, in); b.level != none {
				return b.part, i
			}
		}
	}
	return noPart, to
}

// cellFollows reports whether another cell follows the current frame, a cell, in its row.
func (c *collector) cellFollows() bool {
	self, parent := c.current(), &c.open[len(c.open)-2]
	next, at := c.nextPart(self.end, parent.end, parent.context)
	switch {
	case at == parent.end:
		return false
	case parent.part == row: // Anything in a row is in a cell.
		return true
	}
	return next == cell || next == noPart && parent.holds == tableParts
}

// rowFollows reports whether another row follows the current frame, a row, in its table.
func (c *collector) rowFollows() bool {
	self, parent := c.current(), &c.open[len(c.open)-2]
	if parent.part != section {
		return c.tableHasRow(self.end, parent)
	}
	if _, at := c.nextPart(self.end, parent.end, parent.context); at < parent.end {
		return true // Anything in a section is in a row.
	}
	return len(c.open) > 2 && c.tableHasRow(parent.end, &c.open[len(c.open)-3])
}

// tableHasRow reports whether the children of table from i on have a row. The frame need not be
// a real table. In that case a browser wraps each unbroken run of table parts in an anonymous
// table, and only the run that starts at i counts.
func (c *collector) tableHasRow(i uint32, table *frame) bool {
	isTable := table.holds == tableParts && table.part == noPart
	for {
		next, at := c.nextPart(i, table.end, table.context)
		switch {
		case at == table.end:
			return false
		case next == section:
			if _, first := c.nextPart(at+1, c.nodes[at].End, c.boxOf(at, table.context).context); first < c.nodes[at].End {
				return true
			}
		case next != caption && next != column:
			return isTable || next == row || next == cell && table.part != row
		}
		i = c.nodes[at].End
	}
}
