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

	intoTemplates bool // a query also looks at the content of templates

	// These name the tables of each node's next and closest match.
	nextKey, closestKey store.Key
}

// New returns the program for a formula.
func New(list syntax.List) *Program {
	p := &Program{list: list, scoped: list.Scoped(), nextKey: store.NewKey(), closestKey: store.NewKey()}
	p.plan.build(list)
	return p
}

// IntoTemplates returns a program whose queries also look at the content of templates.
func (p *Program) IntoTemplates() *Program {
	deep := *p
	deep.intoTemplates, deep.nextKey = true, store.NewKey()
	return &deep
}

// after returns the node at which a query of p goes on after node i.
func (m *matcher) after(p *Program, i uint32) uint32 {
	if p.intoTemplates {
		return i + 1
	}
	return m.inside(i)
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
