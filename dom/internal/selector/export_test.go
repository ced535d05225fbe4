package selector

import (
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
)

// Work returns the steps that m has taken.
func (m *matcher) Work() int64 { return m.steps + m.finished }

// MatchesWork returns the steps that Matches takes.
func (p *Program) MatchesWork(tree *store.Tree, i uint32) int64 {
	var m matcher
	m.start(tree, i)
	m.matches(p, i)
	return m.Work()
}

// ClosestWork returns the steps that Closest takes.
func (p *Program) ClosestWork(tree *store.Tree, i uint32) int64 {
	var m matcher
	m.start(tree, i)
	m.closest(p, i)
	return m.Work()
}

// Tabulate gives every search of a formula its table, as long walks would.
func (q *Query) Tabulate(list syntax.List) {
	for _, c := range list {
		for _, t := range c {
			q.Tabulate(append(syntax.List{t.Arg}, t.List...))
			if t.Op >= syntax.Parent {
				q.keep(t.Key, q.tabulate(t), t.Scoped)
			}
		}
	}
}

// TabulateCalls gives the tree the tables that loops of Query and Closest would.
func (p *Program) TabulateCalls(tree *store.Tree) {
	var m matcher
	m.start(tree, 0)
	if !p.scoped {
		tree.Keep(p.nextKey, m.nextTable(p))
		tree.Keep(p.closestKey, m.closestTable(p))
	}
}
