package selector

import "github.com/htmlfast/htmlfast/internal/store"

// A Search finds the matches below one node, one at a time and in document order.
type Search struct {
	matcher
	program   *Program
	next, end uint32 // the nodes that are left
	window    window // on Attrs if the plan goes by attribute, and otherwise on Nodes

	// exhaustive is set as long as the filters have run over all of Attrs from its start to the
	// window, and every hit so far has been handled. If the rest of Attrs then has no hit, the
	// query can end without a look at the remaining nodes.
	exhaustive bool
}

// Start sets a zero Search to look below node i.
func (s *Search) Start(p *Program, tree *store.Tree, i uint32) {
	s.start(tree, i)
	s.program, s.next, s.end = p, s.inside(i), s.nodes[i].End
	s.exhaustive = i == 0
	if i == 0 && p.scoped {
		// The scope of a document is its root. That of a fragment is no element.
		first := s.next
		for first < s.end && !s.isElement(first) {
			first++
		}
		if first < s.end && isRoot(&s.nodes[first]) {
			s.scope = first
		}
	}
}

// Next returns the next match, or 0.
func (s *Search) Next() uint32 {
	p := s.program
	if p.plan.maxDepth > 0 {
		return s.nextNearScope()
	}
	if s.tree.HasTables() {
		if table := s.tree.Table(p.nextKey); table != nil {
			return s.nextIn(table)
		}
	}
	from, steps := s.next, s.steps
	found := s.scan()
	s.steps += int64(s.next-from) / nodesPerStep
	steps = s.steps - steps
	if steps > creditPerCandidate {
		s.chargeScan(steps)
	}
	return found
}

func (s *Search) scan() uint32 {
	for {
		i := s.candidate()
		if i >= s.end {
			s.next = s.end
			return 0
		}
		s.next = s.inside(i)
		s.credit += creditPerCandidate
		if s.passesAny(s.program.list, i) {
			return i
		}
	}
}

const (
	nodesPerStep = 4 // in a scan

	// A program that runs a query from every element scans each node once for each of its
	// ancestors. For scopes down to this depth that is cheap enough, and adds no debt.
	freeDepth = 64
)

// chargeScan adds the steps of a long scan to the tree's debt if the scope is deeper than
// freeDepth, where a query from each element would be quadratic. Once the debt reaches the
// price of a table, it builds nextTable, which answers later queries without a scan.
func (s *Search) chargeScan(steps int64) {
	p, ancestor := s.program, s.scope
	for depth := 0; depth < freeDepth && ancestor != 0; depth++ {
		ancestor = s.nodes[ancestor].Parent
	}
	if ancestor != 0 && !p.scoped && s.tree.Owe(steps, s.price()) {
		s.tree.Keep(p.nextKey, s.nextTable(p))
	}
}

// nextIn is Next for a tree that has the result of nextTable.
func (s *Search) nextIn(table store.Table) uint32 {
	i := table[s.next]
	if i >= s.end {
		return 0
	}
	s.next = s.inside(i)
	return i
}

// nextNearScope is Next for a selector such as ":scope > li > a", and stays out of
// whatever is too deep to match.
func (s *Search) nextNearScope() uint32 {
	for s.next < s.end {
		i := s.next
		s.steps++
		levels := 0
		for j := i; j > s.scope && levels < s.program.plan.maxDepth; j = s.nodes[j].Parent {
			levels++
		}
		s.next = s.inside(i)
		if levels == s.program.plan.maxDepth {
			s.next = s.nodes[i].End
		}
		s.credit += creditPerCandidate
		if s.matches(s.program, i) {
			return i
		}
	}
	return 0
}
