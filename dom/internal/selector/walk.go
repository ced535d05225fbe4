package selector

import (
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A bookmark is what one search learned in its last walk. Candidates come in document order, so
// the next walk can usually go on from there rather than start again. The comment on each kind
// of walk says what it keeps in the fields. All zeros mean that nothing is known.
type bookmark struct {
	key             store.Key
	from, to, count uint32
}

// recall returns the bookmark of t, or zeros. Searches share a few slots, so another may have
// overwritten it. Bookmarks are not used by a pass that goes into the content of templates,
// where what a walk learned outside the template is not true.
func (m *matcher) recall(t *syntax.Test) (from, to, count uint32) {
	if b := &m.bookmarks[t.Key%store.Key(len(m.bookmarks))]; b.key == t.Key && !m.inTemplates {
		return b.from, b.to, b.count
	}
	return 0, 0, 0
}

func (m *matcher) remember(t *syntax.Test, from, to, count uint32) {
	if b := &m.bookmarks[t.Key%store.Key(len(m.bookmarks))]; !m.inTemplates {
		b.key, b.from, b.to, b.count = t.Key, from, to, count
	}
}

// walk answers a search for element i by visiting the nodes that it is about.
func (m *matcher) walk(t *syntax.Test, i uint32) bool {
	switch t.Op {
	case syntax.Parent:
		parent := m.parent(i)
		return parent != 0 && m.passes(t.Arg, parent)
	case syntax.Ancestor:
		return m.hasAncestor(t, i)
	case syntax.Previous:
		previous := m.previousElement(i)
		return previous != 0 && m.passes(t.Arg, previous)
	case syntax.Next:
		next := m.nextElement(i)
		return next != 0 && m.passes(t.Arg, next)
	case syntax.Earlier:
		return m.countBefore(t, i, 1) > 0
	case syntax.Later:
		return m.countAfter(t, i, 1) > 0
	case syntax.Position:
		return m.isAtPosition(t, i)
	case syntax.Child:
		return m.hasChild(t, i)
	case syntax.Descendant:
		return m.hasDescendant(t, i)
	default:
		return m.hasText(t, i)
	}
}

// requiredTag returns the tag of every element that passes c, or Unknown.
func requiredTag(c syntax.Compound) tag.ID {
	if len(c) > 0 && c[0].Op == syntax.KnownName {
		return c[0].Tag
	}
	return tag.Unknown
}

// hasAncestor reports whether an ancestor of element i passes t.Arg. Its bookmark has the last
// element for which the answer was no, and the last ancestor that passed.
func (m *matcher) hasAncestor(t *syntax.Test, i uint32) bool {
	failed, passed, _ := m.recall(t)
	if passed != 0 && m.isBelow(i, passed) {
		return true
	}
	floor := uint32(1)
	if t.Anchored {
		floor = max(floor, m.scope)
	}
	nodes, want := m.nodes, requiredTag(t.Arg)
	for p := nodes[i].Parent; p >= floor; p = nodes[p].Parent {
		n := &nodes[p]
		if p < failed && failed < n.End || n.IsTemplate() {
			break
		}
		if want != tag.Unknown && n.Tag != want {
			m.steps++
		} else if m.passes(t.Arg, p) {
			m.remember(t, failed, p, 0)
			return true
		}
	}
	m.remember(t, i, passed, 0)
	return false
}

// hasDescendant reports whether a descendant of element i passes t.Arg. Its bookmark has a
// range of nodes of which none passes.
func (m *matcher) hasDescendant(t *syntax.Test, i uint32) bool {
	j, end := m.inside(i), m.nodes[i].End
	from, to, _ := m.recall(t)
	if j < from || j > to {
		from, to = j, j
	}
	for want := requiredTag(t.Arg); to < end; to = m.inside(to) {
		if want != tag.Unknown {
			skipped := skipToTag(m.nodes[to:end], want)
			m.steps += int64(skipped / nodesPerStep)
			to += skipped
			if to == end {
				break
			}
		}
		if !m.isElement(to) {
			m.steps++
		} else if m.passes(t.Arg, to) {
			break
		}
	}
	m.remember(t, from, to, 0)
	return to < end
}

// skipToTag returns how many nodes come before the first that has the tag or is a template.
func skipToTag(nodes []store.Node, want tag.ID) uint32 {
	for i := range nodes {
		if id := nodes[i].Tag; id == want || id == tag.Template {
			return uint32(i)
		}
	}
	return uint32(len(nodes))
}

func (m *matcher) hasChild(t *syntax.Test, i uint32) bool {
	for j := m.inside(i); j < m.nodes[i].End; j = m.nodes[j].End {
		if !m.isElement(j) {
			m.steps++
		} else if m.passes(t.Arg, j) {
			return true
		}
	}
	return false
}

func (m *matcher) previousElement(i uint32) uint32 {
	for i = m.tree.PrevSibling(i); i != 0 && !m.isElement(i); i = m.tree.PrevSibling(i) {
		m.steps++
	}
	return i
}

func (m *matcher) nextElement(i uint32) uint32 {
	for i = m.tree.NextSibling(i); i != 0 && !m.isElement(i); i = m.tree.NextSibling(i) {
		m.steps++
	}
	return i
}
