package selector

import (
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A Program is a formula and the plan for finding its matches. It never changes.
type Program struct {
	list   syntax.List
	scoped bool
	plan   plan

	// These name the tables of each node's next and closest match.
	nextKey, closestKey store.Key
}

// New returns the program for a formula.
func New(list syntax.List) *Program {
	p := &Program{list: list, scoped: list.Scoped(), nextKey: store.NewKey(), closestKey: store.NewKey()}
	p.plan.build(list)
	return p
}

// Matches reports whether node i is an element that matches.
func (p *Program) Matches(tree *store.Tree, i uint32) bool {
	var m matcher
	m.start(tree, i)
	return m.matches(p, i)
}

// Closest returns node i or its nearest ancestor that matches, or 0.
func (p *Program) Closest(tree *store.Tree, i uint32) uint32 {
	var m matcher
	m.start(tree, i)
	return m.closest(p, i)
}

func (m *matcher) matches(p *Program, i uint32) bool { return m.isElement(i) && m.passesAny(p.list, i) }

func (m *matcher) closest(p *Program, i uint32) uint32 {
	if table := m.tree.Table(p.closestKey); table != nil {
		return table[i]
	}
	for i != 0 && !m.matches(p, i) {
		i = m.parent(i)
	}
	if !p.scoped && m.countWalk(m.steps, false) {
		m.tree.Keep(p.closestKey, m.closestTable(p))
	}
	return i
}
