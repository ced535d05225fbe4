package selector

import "github.com/htmlfast/htmlfast/internal/store"

// A Query finds the matches below one node, one at a time and in document order.
type Query struct {
	matcher
	program   *Program
	next, end uint32 // the nodes that are left
	window    window // on Attrs if the plan goes by attribute, and otherwise on Nodes

	// exhaustive is set as long as the filters have run over all of Attrs from its start to the
	// window, and every hit so far has been handled. If the rest of Attrs then has no hit, the
	// query can end without a look at the remaining nodes.
	exhaustive bool

	templateEnd uint32 // of the outermost template that the query has gone into
}

// Start sets a zero Query to look below node i.
func (q *Query) Start(p *Program, tree *store.Tree, i uint32) {
	q.start(tree, i)
	q.program, q.next, q.end = p, q.after(p, i), q.nodes[i].End
	q.exhaustive = i == 0
	if i == 0 && p.scoped {
		// The scope of a document is its root. That of a fragment is no element.
		first := q.next
		for first < q.end && !q.isElement(first) {
			first++
		}
		if first < q.end && isRoot(&q.nodes[first]) {
			q.scope = first
		}
	}
}

// Next returns the next match, or 0.
func (q *Query) Next() uint32 {
	p := q.program
	if p.plan.maxDepth > 0 {
		return q.nextNearScope()
	}
	if q.tree.HasTables() {
		if table := q.tree.Table(p.nextKey); table != nil {
			return q.nextIn(table)
		}
	}
	from, steps := q.next, q.steps
	found := q.scan()
	q.steps += int64(q.next-from) / nodesPerStep
	steps = q.steps - steps
	if steps > freeStepsPerCandidate {
		q.countScan(steps)
	}
	return found
}

func (q *Query) scan() uint32 {
	for {
		i := q.candidate()
		if i >= q.end {
			q.next = q.end
			return 0
		}
		q.next = q.inside(i)
		if q.program.intoTemplates {
			q.inTemplates = i < q.templateEnd
			q.next, q.templateEnd = i+1, max(q.templateEnd, q.next)
		}
		q.freeSteps += freeStepsPerCandidate
		if q.passesAny(q.program.list, i) {
			return i
		}
	}
}

const (
	nodesPerStep = 4 // in a scan

	// A program that runs a query from every element scans each node once for each of its
	// ancestors. For scopes down to this depth that is cheap enough, and is not counted.
	freeDepth = 64
)

// countScan adds the steps of a long scan to the tree's excess steps if the scope is deeper than
// freeDepth, where a query from each element would be quadratic. Once those are as many as a
// table takes, it builds nextTable, which answers later queries without a scan.
func (q *Query) countScan(steps int64) {
	p, ancestor := q.program, q.scope
	for depth := 0; depth < freeDepth && ancestor != 0; depth++ {
		ancestor = q.nodes[ancestor].Parent
	}
	if ancestor != 0 && !p.scoped && q.tree.AddExcessSteps(steps, q.tableSteps()) {
		q.tree.Keep(p.nextKey, q.nextTable(p))
	}
}

// nextIn is Next for a tree that has the result of nextTable.
func (q *Query) nextIn(table store.Table) uint32 {
	i := table[q.next]
	if i >= q.end {
		return 0
	}
	q.next = q.after(q.program, i)
	return i
}

// nextNearScope is Next for a selector such as ":scope > li > a", and stays out of
// whatever is too deep to match.
func (q *Query) nextNearScope() uint32 {
	for q.next < q.end {
		i := q.next
		q.steps++
		levels := 0
		for j := i; j > q.scope && levels < q.program.plan.maxDepth; j = q.nodes[j].Parent {
			levels++
		}
		q.next = q.inside(i)
		if levels == q.program.plan.maxDepth {
			q.next = q.nodes[i].End
		}
		q.freeSteps += freeStepsPerCandidate
		if q.matches(q.program, i) {
			return i
		}
	}
	return 0
}
