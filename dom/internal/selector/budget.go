package selector

import (
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A step is about the work of visiting one node.
const (
	attributesPerStep = 4
	bytesPerStep      = 64

	// The free steps. They keep ordinary selectors on ordinary pages from ever
	// writing to the tree or allocating.
	freeStepsPerCall      = 128
	freeStepsPerCandidate = 32
)

// A budget decides when walking gives way to a table.
type budget struct {
	steps     int64 // of the innermost search under way, without the searches inside it
	finished  int64 // the steps of the searches that are done, and of their tables
	freeSteps int64 // those that are left

	// excess counts the steps beyond the free ones, for searches that depend on :scope. Their
	// tables serve one call, so the tree does not keep this count as it does for other searches.
	excess int64

	// own has the tables that this call built, because the tree may drop its copies at any time.
	own map[store.Key]store.Table
	// inTemplates is set while template content is visited too, as it is when a table is built.
	inTemplates bool
}

// read counts the steps for looking at so many bytes.
func (m *matcher) read(bytes int) { m.steps += int64(uint(bytes) / bytesPerStep) }

// tableSteps estimates the steps that building one table takes: a pass over all nodes, attributes
// and text.
func (m *matcher) tableSteps() int64 {
	t := m.tree
	return int64(len(t.Nodes)) + int64(len(t.Attrs)/attributesPerStep) + int64(len(t.Source)/bytesPerStep+len(t.Decoded)/bytesPerStep)
}

// search answers a test that looks at other nodes than element i.
func (m *matcher) search(t *syntax.Test, i uint32) bool {
	if table := m.table(t.Key); table != nil {
		return table.Has(i)
	}
	outer := m.steps
	m.steps = 0
	found := m.walk(t, i)
	if m.countWalk(m.steps, t.Scoped) {
		m.keep(t.Key, m.tabulate(t), t.Scoped)
	}
	m.finished += m.steps
	m.steps = outer
	return found
}

// countWalk takes the steps of a walk from the free ones, and reports whether it is time for a table.
func (m *matcher) countWalk(steps int64, scoped bool) bool {
	m.freeSteps -= steps
	return m.freeSteps < 0 && m.countExcess(scoped)
}

// countExcess adds up the steps beyond the free ones, and reports whether a table would have
// taken no more.
func (m *matcher) countExcess(scoped bool) bool {
	excess := -m.freeSteps
	m.freeSteps = 0
	if !scoped {
		return m.tree.AddExcessSteps(excess, m.tableSteps())
	}
	m.excess += excess
	if m.excess < m.tableSteps() {
		return false
	}
	m.excess = 0
	return true
}

func (m *matcher) table(key store.Key) store.Table {
	if m.own == nil && !m.tree.HasTables() {
		return nil
	}
	return m.findTable(key)
}

func (m *matcher) findTable(key store.Key) store.Table {
	if table := m.own[key]; table != nil {
		return table
	}
	return m.tree.Table(key)
}

// keep stores a new table for the rest of this call and, unless it depends on :scope, in the
// tree.
func (m *matcher) keep(key store.Key, table store.Table, scoped bool) {
	m.finished += m.tableSteps()
	if m.own == nil {
		m.own = map[store.Key]store.Table{}
	}
	m.own[key] = table
	if !scoped {
		m.tree.Keep(key, table)
	}
}
