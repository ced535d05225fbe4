package store

// These return 0, which is nobody's child or sibling, if there is no such node.

// FirstChild returns the first child of node i.
func (t *Tree) FirstChild(i uint32) uint32 {
	if i+1 < t.Nodes[i].End {
		return i + 1
	}
	return 0
}

// NextSibling returns the sibling after node i.
func (t *Tree) NextSibling(i uint32) uint32 {
	if n := &t.Nodes[i]; n.End < t.Nodes[n.Parent].End {
		return n.End
	}
	return 0
}

// LastChild returns the last child of node i.
func (t *Tree) LastChild(i uint32) uint32 { return t.childBefore(i, t.Nodes[i].End) }

// PrevSibling returns the sibling before node i.
func (t *Tree) PrevSibling(i uint32) uint32 {
	if i == 0 {
		return 0
	}
	return t.childBefore(t.Nodes[i].Parent, i)
}

// freeClimb is how far childBefore may climb without counting towards a table.
const freeClimb = 32

// childBefore returns the child of parent whose subtree ends at end. That is the
// node before end or one of its ancestors.
func (t *Tree) childBefore(parent, end uint32) uint32 {
	if end == parent+1 {
		return 0
	}
	if table := t.derived.siblings.Load(); table != nil {
		if end == t.Nodes[parent].End {
			end = parent + 1
		}
		return (*table)[end]
	}
	child, steps := end-1, int64(0)
	for ; t.Nodes[child].Parent != parent; steps++ {
		child = t.Nodes[child].Parent
	}
	if steps > freeClimb && t.derived.climbed.Add(steps) > int64(len(t.Nodes)) {
		t.derived.siblings.Store(t.siblingRings())
	}
	return child
}

// siblingRings returns a table of each node's previous sibling. The entry of a first child is
// the last child of the same parent.
func (t *Tree) siblingRings() *Table {
	rings := make(Table, len(t.Nodes))
	for i := uint32(1); int(i) < len(t.Nodes); i++ {
		first := t.Nodes[i].Parent + 1
		rings[i] = rings[first]
		rings[first] = i
	}
	return &rings
}
