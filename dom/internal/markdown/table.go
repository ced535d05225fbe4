package markdown

import (
	"cmp"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A table collects the cells of a table of data. Its caption is written as it comes, before them.
type table struct {
	node  uint32
	cells []tableCell
	rows  []tableRow
	text  []byte // the Markdown of all the cells

	startsSection, inHead bool
}

type tableCell struct {
	start, end       int // in text
	colspan, rowspan int
	column           int // once the grid is laid out
	isHeader         bool
	align            byte // the first letter of left, center or right, or 0
}

type tableRow struct {
	firstCell             int
	startsSection, inHead bool
}

func (t *table) footprint() int { return 48*cap(t.cells) + 16*cap(t.rows) + cap(t.text) }

func (t *table) cellsOf(row int) []tableCell {
	if row+1 < len(t.rows) {
		return t.cells[t.rows[row].firstCell:t.rows[row+1].firstCell]
	}
	return t.cells[t.rows[row].firstCell:]
}

// longestCell is the most text in a cell of a table that is taken for data without a header to say so.
const longestCell = 1000

// holdsData tells a table of data from one that only lays out a page. It reads no further than
// the first table inside, so that nested tables stay linear.
func (c *converter) holdsData(table uint32) bool {
	if role, _ := c.attribute(table, "role"); ascii.EqualFold(role, "presentation") || ascii.EqualFold(role, "none") {
		return false
	}
	var hasHeader, hasBlocks bool
	var columns, cells, paragraphs, text int
	for i := table + 1; i < c.Nodes[table].End; i++ {
		switch n := &c.Nodes[i]; roles[n.Tag] {
		case dataTable:
			return false
		case row:
			cells = 0
		case cell:
			cells, paragraphs, text = cells+1, 0, 0
			columns, hasHeader = max(columns, cells), hasHeader || n.Tag == tag.Th
		case heading, preformatted, quote, itemList, rule:
			hasBlocks = true
		default:
			if n.Kind == store.Text {
				text += len(strings.TrimSpace(c.Tree.String(n.Content)))
			} else if n.Tag == tag.P {
				paragraphs++
			}
			hasHeader = hasHeader || n.Tag == tag.Caption || n.Tag.Name() == "thead"
			hasBlocks = hasBlocks || paragraphs > 2 || text > longestCell
		}
	}
	return hasHeader || columns > 1 && !hasBlocks
}

func (c *converter) beginTable(i uint32) bool {
	if c.table.node != 0 || !c.holdsData(i) {
		return false
	}
	c.endParagraph()
	c.table = table{node: i, cells: c.table.cells[:0], rows: c.table.rows[:0], text: c.table.text[:0]}
	return true
}

// beginTablePart reports whether the element is a cell.
func (c *converter) beginTablePart(r role, i uint32) bool {
	t := &c.table
	if r == section {
		t.startsSection, t.inHead = true, c.Nodes[i].Tag.Name() == "thead"
		return false
	}
	if r == row || len(t.rows) == 0 {
		t.rows = append(t.rows, tableRow{len(t.cells), t.startsSection, t.inHead})
		t.startsSection = false
	}
	if r == row {
		return false
	}
	c.endParagraph()
	added := tableCell{start: len(t.text), colspan: 1, rowspan: 1, isHeader: c.Nodes[i].Tag == tag.Th}
	if c.Nodes[i].Content.Len() > 0 {
		c.readCellAttributes(&added, i)
	}
	t.cells, c.leaf = append(t.cells, added), cell
	return true
}

// readCellAttributes follows https://html.spec.whatwg.org/multipage/tables.html#attr-tdth-colspan.
func (c *converter) readCellAttributes(cell *tableCell, i uint32) {
	const mostColumns, mostRows = 1000, 65534
	if span, _ := c.integer(i, "colspan"); span > 1 {
		cell.colspan = min(span, mostColumns)
	}
	if span, ok := c.integer(i, "rowspan"); ok {
		cell.rowspan = cmp.Or(min(span, mostRows), mostRows)
	}
	align, _ := c.attribute(i, "align")
	if align = ascii.ToLower(align); align == "left" || align == "center" || align == "right" {
		cell.align = align[0]
	}
}

func (c *converter) endCell() {
	t := &c.table
	t.text = c.line.appendTo(t.text, inCell, nil)
	t.cells[len(t.cells)-1].end, c.leaf = len(t.text), noRole
}

func (c *converter) endTable() {
	c.endParagraph()
	if t := &c.table; len(t.text) > 0 {
		c.startBlock(false)
		c.out = t.appendTo(c.out, c.prefix)
		c.takesNextLine = true
	}
	c.table.node = 0
}
