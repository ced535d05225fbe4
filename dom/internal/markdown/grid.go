package markdown

import (
	"cmp"
	"slices"
)

// Markdown has no spans, so a cell is followed by an empty one for each further column or row that it covers.
// https://html.spec.whatwg.org/multipage/tables.html#forming-a-table

// mostSlots is how many cells, empty ones included, the grid may have. That keeps the output linear.
func (t *table) mostSlots() int { return 32 + 16*len(t.cells) }

// layOut gives each cell its column, and returns how many of those there are. It reports false if
// the spans make the grid too large.
func (t *table) layOut() (columns int, ok bool) {
	var freeFrom []int // for each column, the first row that no cell above reaches into
	steps := t.mostSlots()
	for r := range t.rows {
		if t.rows[r].startsSection {
			freeFrom = freeFrom[:0]
		}
		column, cells := 0, t.cellsOf(r)
		for k := range cells {
			for ; column < len(freeFrom) && freeFrom[column] > r; column++ {
				steps--
			}
			cell := &cells[k]
			width := cell.colspan
			if k == len(cells)-1 && cell.rowspan == 1 { // Its width moves no other cell.
				width = 1
			}
			if steps -= width; steps < 0 {
				return 0, false
			}
			cell.column, columns = column, max(columns, column+1)
			for end := column + width; column < end; column++ {
				if column == len(freeFrom) {
					freeFrom = append(freeFrom, 0)
				}
				freeFrom[column] = max(freeFrom[column], r+cell.rowspan)
			}
		}
	}
	return columns, true
}

// layOutWithoutSpans is layOut for a table whose spans are too large.
func (t *table) layOutWithoutSpans() (columns int) {
	for r := range t.rows {
		cells := t.cellsOf(r)
		for k := range cells {
			cells[k].column = k
		}
		columns = max(columns, len(cells))
	}
	return columns
}

// isHeader reports whether a row is one of a thead, or has only th and empty cells.
func (t *table) isHeader(r int) bool {
	cells := t.cellsOf(r)
	return t.rows[r].inHead || slices.ContainsFunc(cells, func(c tableCell) bool { return c.isHeader }) &&
		!slices.ContainsFunc(cells, func(c tableCell) bool { return !c.isHeader && c.end > c.start })
}

// appendTo appends the table, with prefix before each line but the first.
func (t *table) appendTo(dst, prefix []byte) []byte {
	columns, ok := t.layOut()
	if !ok {
		columns = t.layOutWithoutSpans()
	}
	first := 0
	for len(t.cellsOf(first)) == 0 {
		first++
	}
	var header []tableCell
	if t.isHeader(first) {
		header, first = t.cellsOf(first), first+1
	}
	dst = appendDelimiterRow(append(append(t.appendRow(dst, header, columns), '\n'), prefix...), header, columns)
	if columns > t.mostSlots()/len(t.rows) {
		columns = 0 // A renderer fills up a row that is too short.
	}
	for r := first; r < len(t.rows); r++ {
		if cells := t.cellsOf(r); len(cells) > 0 {
			dst = t.appendRow(append(append(dst, '\n'), prefix...), cells, columns)
		}
	}
	return dst
}

// appendRow appends a row of at least so many columns.
func (t *table) appendRow(dst []byte, cells []tableCell, columns int) []byte {
	dst = append(dst, '|')
	for column := 0; column < columns || len(cells) > 0; column++ {
		if len(cells) > 0 && cells[0].column == column {
			if text := t.text[cells[0].start:cells[0].end]; len(text) > 0 {
				dst = append(append(dst, ' '), text...)
			}
			cells = cells[1:]
		}
		dst = append(dst, " |"...)
	}
	return dst
}

func appendDelimiterRow(dst []byte, header []tableCell, columns int) []byte {
	dst = append(dst, '|')
	for column := range columns {
		dashes := " --- |"
		if len(header) > 0 && header[0].column == column {
			dashes, header = cmp.Or(alignments[header[0].align], dashes), header[1:]
		}
		dst = append(dst, dashes...)
	}
	return dst
}

var alignments = map[byte]string{'l': " :-- |", 'c': " :-: |", 'r': " --: |"}
