package edit

import (
	"errors"

	"github.com/htmlfast/htmlfast/internal/store"
)

// ParentAt returns the node that gets a child if something is put at a place in or beside
// target, given the moves so far.
func (l *Log) ParentAt(t *store.Tree, place Op, target uint32) uint32 {
	if place != BeforeBegin && place != AfterEnd {
		return target
	}
	if parent, isMoved := l.newParents[target]; isMoved {
		return parent
	}
	return t.Nodes[target].Parent
}

// AddMove notes that a node of t moves to a place in or beside target.
func (l *Log) AddMove(t *store.Tree, node uint32, place Op, target uint32) {
	if l.newParents == nil {
		l.newParents = map[uint32]uint32{}
	}
	l.newParents[node] = l.ParentAt(t, place, target)
	l.Add(Edit{Node: target, Op: place, link: uint32(len(l.edits) + 1)})
	l.Add(Edit{Node: node, Op: leave})
}

var errCycle = errors.New("a call of Move puts a node into its own subtree")

// checkMoves returns an error if the moves make a node its own ancestor. It climbs from each
// moved node, and stops at any node that an earlier climb has passed.
func (l *Log) checkMoves(t *store.Tree) error {
	if len(l.newParents) == 0 {
		return nil
	}
	climbFrom := make([]uint32, len(t.Nodes))
	for start := range l.newParents {
		for i := start; i != 0; i = l.ParentAt(t, BeforeBegin, i) {
			if climbFrom[i] == start {
				return errCycle
			}
			if climbFrom[i] != 0 {
				break
			}
			climbFrom[i] = start
		}
	}
	return nil
}
