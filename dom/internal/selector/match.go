package selector

import (
	"github.com/htmlfast/htmlfast/dom/internal/selector/state"
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A matcher is the state of one call. It lives on the caller's stack.
type matcher struct {
	tree  *store.Tree
	nodes []store.Node
	scope uint32

	budget
	bookmarks [8]bookmark
	text      []byte // scratch space for the tests of text
}

func (m *matcher) start(tree *store.Tree, scope uint32) {
	m.tree, m.nodes, m.scope, m.freeSteps = tree, tree.Nodes, scope, freeStepsPerCall
}

func (m *matcher) isElement(i uint32) bool { return m.nodes[i].Kind == store.Element }

// parent returns the parent of node i if that is an element of the same tree, as a
// browser sees it, and otherwise 0.
func (m *matcher) parent(i uint32) uint32 {
	parent := m.nodes[i].Parent
	if m.nodes[parent].IsTemplate() {
		return 0
	}
	return parent
}

// inside returns the node at which a walk in document order goes on after node i. That is i+1,
// unless i is a template, whose content is skipped. So the descendants of i, as a browser sees
// them, lie from there to its End.
func (m *matcher) inside(i uint32) uint32 {
	if n := &m.nodes[i]; n.IsTemplate() {
		return n.End
	}
	return i + 1
}

func (m *matcher) passesAny(list syntax.List, i uint32) bool {
	for _, c := range list {
		if m.passes(c, i) {
			return true
		}
	}
	return false
}

// passes reports whether element i passes every test of c.
func (m *matcher) passes(c syntax.Compound, i uint32) bool {
	m.steps++
	n := &m.nodes[i]
	for _, t := range c {
		var ok bool
		switch {
		case t.Op == syntax.KnownName:
			ok = n.Tag == t.Tag
		case t.Op == syntax.HasAttribute:
			ok = m.hasAttribute(t.Attribute, n)
		case t.Op >= syntax.Parent:
			ok = m.search(t, i)
		default:
			ok = m.passesOther(t, i)
		}
		if !ok {
			return false
		}
	}
	return true
}

func (m *matcher) passesOther(t *syntax.Test, i uint32) bool {
	n := &m.nodes[i]
	switch t.Op {
	case syntax.Any:
		return m.passesAny(t.List, i)
	case syntax.None:
		return !m.passesAny(t.List, i)
	case syntax.OtherName:
		return ascii.EqualFold(m.tree.Name(n), t.Text)
	case syntax.Root:
		return isRoot(n)
	case syntax.Scope:
		return i == m.scope
	case syntax.ChildOfScope:
		return n.Parent == m.scope
	case syntax.BelowScope:
		return m.isBelow(i, m.scope)
	case syntax.Empty:
		return m.isEmpty(i)
	case syntax.Link:
		return m.element(n).IsLink()
	case syntax.Open:
		return m.element(n).IsOpen()
	case syntax.Defined:
		return m.element(n).IsDefined()
	case syntax.InState:
		return state.Set(m.states()[i])&t.State != 0
	case syntax.Language:
		return m.language(t).Has(i)
	default:
		return false
	}
}

// isRoot tells the root of a document from the top of a fragment, which has no html element.
func isRoot(n *store.Node) bool {
	return n.Parent == 0 && n.Tag == tag.HTML && n.Namespace == tag.InHTML
}

func (m *matcher) isBelow(i, ancestor uint32) bool { return ancestor < i && i < m.nodes[ancestor].End }

func (m *matcher) isEmpty(i uint32) bool {
	for j := m.inside(i); j < m.nodes[i].End; j++ {
		m.steps++
		if n := &m.nodes[j]; n.Kind == store.Element || n.Kind == store.Text && n.Content.Len() > 0 {
			return false
		}
	}
	return true
}

// element wraps n for package state, and counts the steps for reading its name and all its
// attributes.
func (m *matcher) element(n *store.Node) state.Element {
	m.steps += int64(n.Content.Len() / attributesPerStep)
	if n.Tag == tag.Unknown {
		m.read(len(m.tree.Name(n)))
	}
	return state.Element{Tree: m.tree, Node: n}
}

var statesKey = store.NewKey()

func (m *matcher) states() store.Table {
	table := m.table(statesKey)
	if table == nil {
		table = state.Survey(m.tree)
		m.keep(statesKey, table, false)
	}
	return table
}

func (m *matcher) language(t *syntax.Test) store.Table {
	table := m.table(t.Key)
	if table == nil {
		table = state.InLanguage(m.tree, t.Text)
		m.keep(t.Key, table, false)
	}
	return table
}
