package store

import "testing"

// nested returns a tree in which each node is the only child of the one before.
func nested(size uint32) *Tree {
	t := &Tree{}
	for i := range size {
		t.Nodes = append(t.Nodes, Node{Parent: max(i, 1) - 1, End: size})
	}
	return t
}

func TestLongClimbsAreFew(t *testing.T) {
	const size = 5000
	tree := nested(size)
	for i := range uint32(size - 1) {
		if child := tree.LastChild(i); child != i+1 {
			t.Fatalf("the last child of %d is %d", i, child)
		}
	}
	if climbed := tree.derived.climbed.Load(); climbed == 0 || climbed > 2*size {
		t.Errorf("%d steps for %d nodes", climbed, size)
	}
	tree.Reset("")
	if tree.derived.siblings.Load() != nil {
		t.Error("Reset keeps the table")
	}
}

func TestATreeKeepsABoundedNumberOfTables(t *testing.T) {
	const size = 1000
	for _, words := range []int{1, size} {
		tree := nested(size)
		for range 3 * maxTables {
			key := NewKey()
			tree.Keep(key, make(Table, words))
			if kept := len(tree.derived.tables.Load().byKey); tree.Table(key) == nil || kept > maxTables || kept*words > maxWordsPerNode*size {
				t.Fatalf("%d tables of %d words", kept, words)
			}
		}
	}
}
