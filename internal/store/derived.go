package store

import (
	"maps"
	"sync/atomic"
)

// derived is what readers have worked out about a finished tree. A question is
// first answered by walking the tree. Once long walks have cost as much as a
// table of all the answers would, the table is built. So ordinary use allocates
// nothing, and no pattern of use is quadratic.
//
// No table changes once it is published, so its readers need no lock.
type derived struct {
	climbed  atomic.Int64 // steps that long searches for a sibling have taken
	siblings atomic.Pointer[Table]

	excessSteps atomic.Int64
	tables      atomic.Pointer[tableSet]

	trace atomic.Pointer[Trace]

	// styles is no table: it grows by one entry for each long style attribute that is read,
	// and has a lock of its own.
	styles atomic.Pointer[styleSummaries]
}

// A Table has one word or one bit for each node.
type Table []uint32

// NewBits returns a table of n bits, all clear.
func NewBits(n int) Table { return make(Table, n/32+1) }

// Has reports whether bit i is set.
func (t Table) Has(i uint32) bool { return t[i/32]>>(i%32)&1 != 0 }

// Add sets bit i.
func (t Table) Add(i uint32) { t[i/32] |= 1 << (i % 32) }

// A Key names a question that a table answers, for any tree.
type Key uint64

var lastKey atomic.Uint64

// NewKey returns a key that is not 0 and was never returned before.
func NewKey() Key { return Key(lastKey.Add(1)) }

type tableSet struct {
	byKey map[Key]Table
	words int
}

// A tree keeps at most this many tables, and this many words for each node.
const maxTables, maxWordsPerNode = 256, 16

// HasTables reports whether any table has been kept.
func (t *Tree) HasTables() bool { return t.derived.tables.Load() != nil }

// Table returns the table that was kept under key, or nil.
func (t *Tree) Table(key Key) Table {
	if set := t.derived.tables.Load(); set != nil {
		return set.byKey[key]
	}
	return nil
}

// Keep stores a finished table for later readers. If the tree would then hold too much, it
// drops all its other tables.
func (t *Tree) Keep(key Key, table Table) {
	for {
		old := t.derived.tables.Load()
		set := &tableSet{map[Key]Table{key: table}, len(table)}
		if old != nil && len(old.byKey) < maxTables && (old.words+len(table))/maxWordsPerNode <= len(t.Nodes) {
			maps.Copy(set.byKey, old.byKey)
			set.words += old.words
		}
		if t.derived.tables.CompareAndSwap(old, set) {
			return
		}
	}
}

// AddExcessSteps counts steps that a reader has spent on walks that a table would have saved.
// It reports whether those of all readers have reached tableSteps, which is what building a
// table takes, and in that case starts the count again.
func (t *Tree) AddExcessSteps(steps, tableSteps int64) bool {
	if t.derived.excessSteps.Add(steps) < tableSteps {
		return false
	}
	t.derived.excessSteps.Store(0)
	return true
}
