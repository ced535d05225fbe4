package selector

import (
	"slices"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// tabulate builds the table of a search: a bit for each element, set if it passes t. It tests
// t.Arg only once on each element.
func (m *matcher) tabulate(t *syntax.Test) store.Table {
	outer := m.inTemplates
	m.inTemplates = true
	table := store.NewBits(len(m.nodes))
	switch t.Op {
	case syntax.Parent, syntax.Ancestor:
		m.addChildren(table, m.passing(t.Arg), t.Op == syntax.Ancestor)
	case syntax.Child, syntax.Descendant:
		m.addParents(table, m.passing(t.Arg), t.Op == syntax.Descendant)
	case syntax.OwnText, syntax.AllText:
		m.tabulateText(table, t)
	default:
		m.tabulateSiblings(table, t)
	}
	m.inTemplates = outer
	return table
}

func (m *matcher) size() uint32 { return uint32(len(m.nodes)) }

// passing returns the elements that pass c.
func (m *matcher) passing(c syntax.Compound) store.Table {
	bits := store.NewBits(len(m.nodes))
	for i := range m.size() {
		if m.isElement(i) && m.passes(c, i) {
			bits.Add(i)
		}
	}
	return bits
}

// addChildren adds the children of the passing elements, or all their descendants.
func (m *matcher) addChildren(table, passing store.Table, all bool) {
	for i := range m.size() {
		if p := m.parent(i); p != 0 && (passing.Has(p) || all && table.Has(p)) {
			table.Add(i)
		}
	}
}

// addParents adds the parents of the passing elements, or all their ancestors.
func (m *matcher) addParents(table, passing store.Table, all bool) {
	for i := m.size() - 1; i > 0; i-- {
		if passing.Has(i) || all && table.Has(i) {
			table.Add(m.parent(i))
		}
	}
}

func (m *matcher) tabulateSiblings(table store.Table, t *syntax.Test) {
	passing := m.passing(t.Arg)
	var row []uint32 // the elements in one parent, in the order of counting
	for parent := range m.size() {
		row = row[:0]
		for i := parent + 1; i < m.nodes[parent].End; i = m.nodes[i].End {
			if m.isElement(i) {
				row = append(row, i)
			}
		}
		if t.Op == syntax.Next || t.Op == syntax.Later || t.Nth.FromEnd {
			slices.Reverse(row)
		}
		switch {
		case t.Op != syntax.Position:
			addFollowers(table, passing, row, t.Op == syntax.Earlier || t.Op == syntax.Later)
		case t.Nth.OfType:
			m.numberByType(table, row, t.Nth)
		default:
			number(table, passing, row, t.Nth)
		}
	}
}

// addFollowers adds the element after each passing one, or all that come after.
func addFollowers(table, passing store.Table, row []uint32, all bool) {
	follows := false
	for _, i := range row {
		if follows {
			table.Add(i)
		}
		follows = passing.Has(i) || all && follows
	}
}

// number counts the passing elements of row, and adds those whose position fits nth.
func number(table, passing store.Table, row []uint32, nth syntax.Nth) {
	position := uint32(0)
	for _, i := range row {
		if !passing.Has(i) {
			continue
		}
		position++
		if isNth(nth, position) {
			table.Add(i)
		}
	}
}

func (m *matcher) numberByType(table store.Table, row []uint32, nth syntax.Nth) {
	type elementType struct {
		name      string
		namespace tag.Namespace
	}
	positions := map[elementType]uint32{}
	for _, i := range row {
		kind := elementType{m.tree.Name(&m.nodes[i]), m.nodes[i].Namespace}
		positions[kind]++
		if isNth(nth, positions[kind]) {
			table.Add(i)
		}
	}
}

// closestTable returns a table that holds, for each node, the result of Closest.
func (m *matcher) closestTable(p *Program) store.Table {
	m.inTemplates = true
	table := make(store.Table, len(m.nodes))
	for i := range m.size() {
		table[i] = table[m.parent(i)]
		if m.matches(p, i) {
			table[i] = i
		}
	}
	m.inTemplates = false
	return table
}

// nextTable returns for each node, and for the end, the first match at or after
// it that a query reaches from there. The size of the tree stands for none.
func (m *matcher) nextTable(p *Program) store.Table {
	m.inTemplates = true
	table := make(store.Table, len(m.nodes)+1)
	table[m.size()] = m.size()
	for i := m.size() - 1; i > 0; i-- {
		table[i] = table[m.after(p, i)]
		if m.matches(p, i) {
			table[i] = i
		}
	}
	m.inTemplates = false
	return table
}
