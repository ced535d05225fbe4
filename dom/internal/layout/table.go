package layout

import "github.com/htmlfast/htmlfast/internal/store"

// A tab follows each cell but the last of its row, and a line break each row but the last of
// its table. With style attributes, any element can be a part of a table, and any can stand
// where a part should. A browser then supplies the parts that are missing, and those count too.
// https://drafts.csswg.org/css-tables/#fixup-algorithm

// nextPart finds the first of the siblings in nodes[from:to] that is rendered, and returns its
// table part and its index. The index is to if there is none. Text that is not blank counts,
// with noPart.
func (w *Walker) nextPart(from, to uint32, in Context) (Part, uint32) {
	for i := from; i < to && w.spend(i, 1); i = w.Nodes[i].End {
		switch n := &w.Nodes[i]; n.Kind {
		case store.Text:
			if !IsBlank(w.Tree.String(n.Content)) {
				return NoPart, i
			}
		case store.Element:
			if b := w.boxOf(i, in); b.Level != None {
				return b.Part, i
			}
		}
	}
	return NoPart, to
}

// CellFollows reports whether another cell follows the current frame, a cell, in its row.
func (w *Walker) CellFollows() bool {
	self, parent := w.Current(), &w.open[len(w.open)-2]
	next, at := w.nextPart(self.End, parent.End, parent.Context)
	switch {
	case at == parent.End:
		return false
	case parent.Part == Row: // Anything in a row is in a cell.
		return true
	}
	return next == Cell || next == NoPart && parent.Holds == TableParts
}

// RowFollows reports whether another row follows the current frame, a row, in its table.
func (w *Walker) RowFollows() bool {
	self, parent := w.Current(), &w.open[len(w.open)-2]
	if parent.Part != Section {
		return w.tableHasRow(self.End, parent)
	}
	if _, at := w.nextPart(self.End, parent.End, parent.Context); at < parent.End {
		return true // Anything in a section is in a row.
	}
	return len(w.open) > 2 && w.tableHasRow(parent.End, &w.open[len(w.open)-3])
}

// tableHasRow reports whether the children of table from i on have a row. The frame need not be
// a real table. In that case a browser wraps each unbroken run of table parts in an anonymous
// table, and only the run that starts at i counts.
func (w *Walker) tableHasRow(i uint32, table *Frame) bool {
	isTable := table.Holds == TableParts && table.Part == NoPart
	for {
		next, at := w.nextPart(i, table.End, table.Context)
		switch {
		case at == table.End:
			return false
		case next == Section:
			if _, first := w.nextPart(at+1, w.Nodes[at].End, w.boxOf(at, table.Context).Context); first < w.Nodes[at].End {
				return true
			}
		case next != Caption && next != Column:
			return isTable || next == Row || next == Cell && table.Part != Row
		}
		i = w.Nodes[at].End
	}
}
