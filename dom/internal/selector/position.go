package selector

import (
	"math"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// isNth reports whether position, which counts from 1, is A*n+B for some n >= 0.
func isNth(nth syntax.Nth, position uint32) bool {
	distance := int64(position) - int64(nth.B)
	if nth.A == 0 {
		return distance == 0
	}
	return distance%int64(nth.A) == 0 && distance/int64(nth.A) >= 0
}

func (m *matcher) isAtPosition(t *syntax.Test, i uint32) bool {
	if len(t.Arg) > 0 && !m.passes(t.Arg, i) {
		return false
	}
	enough := uint32(math.MaxUint32)
	if t.Nth.A <= 0 { // No position is past B.
		enough = uint32(max(t.Nth.B, 0))
	}
	if t.Nth.FromEnd {
		return isNth(t.Nth, m.countAfter(t, i, enough)+1)
	}
	return isNth(t.Nth, m.countBefore(t, i, enough)+1)
}

// counts reports whether node j is one of the siblings that t counts for element i.
func (m *matcher) counts(t *syntax.Test, i, j uint32) bool {
	m.steps++
	switch {
	case !m.isElement(j):
		return false
	case t.Nth.OfType:
		return m.sameType(i, j)
	}
	return len(t.Arg) == 0 || m.passes(t.Arg, j)
}

func (m *matcher) sameType(i, j uint32) bool {
	a, b := &m.nodes[i], &m.nodes[j]
	if a.Tag != b.Tag || a.Namespace != b.Namespace {
		return false
	}
	if a.Tag != tag.Unknown {
		return true
	}
	name := m.tree.Name(a)
	m.read(len(name))
	return name == m.tree.Name(b)
}

// countsAlike reports whether t counts the same siblings for element i as it did for last.
func (m *matcher) countsAlike(t *syntax.Test, last, i uint32) bool {
	return last != 0 && m.nodes[last].Parent == m.nodes[i].Parent && (!t.Nth.OfType || m.sameType(last, i))
}

// countBefore counts the siblings before element i for which m.counts holds, and may stop once
// it has enough. Its bookmark has the element, the sibling that it stopped at, and the count.
func (m *matcher) countBefore(t *syntax.Test, i, enough uint32) uint32 {
	last, j, count := m.recall(t)
	if j > i || !m.countsAlike(t, last, i) {
		j, count = m.nodes[i].Parent+1, 0
	}
	if t.Anchored && j < m.scope && m.nodes[m.scope].Parent == m.nodes[i].Parent {
		j = min(m.scope, i)
	}
	for ; j < i && count < enough; j = m.nodes[j].End {
		if m.counts(t, i, j) {
			count++
		}
	}
	m.remember(t, i, j, count)
	return count
}

// countAfter counts siblings after element i, and may stop once it has enough.
// Its bookmark is like that of countBefore.
func (m *matcher) countAfter(t *syntax.Test, i, enough uint32) uint32 {
	last, j, count := m.recall(t)
	if last > i || j <= i || !m.countsAlike(t, last, i) {
		last, j, count = i, m.nodes[i].End, 0
	}
	for last < i {
		last = m.nodes[last].End
		if m.counts(t, i, last) {
			count--
		}
	}
	for end := m.nodes[m.nodes[i].Parent].End; j < end && count < enough; j = m.nodes[j].End {
		if m.counts(t, i, j) {
			count++
		}
	}
	m.remember(t, i, j, count)
	return count
}
