package tag

import "github.com/htmlfast/htmlfast/internal/ascii"

// Names are found by a perfect hash of their key: the first eight bytes of the
// lower-case name as one word (see ascii.Word).

const slotBits = 12

var (
	keys       [len(table)]uint64
	slots      [1 << slotBits]ID
	multiplier uint64 = 0x9e3779b97f4a7c15
)

// About one multiplier in twenty is free of collisions, so the search is short
// and a new row needs no new constant.
func init() {
	for !fillSlots() {
		multiplier = multiplier*0x5851f42d4c957f2d | 1
	}
}

func fillSlots() bool {
	clear(slots[:])
	for id := range table {
		name := table[id].name
		if name == "" || ascii.HasUpper(name) {
			continue
		}
		keys[id] = ascii.Word(name)
		slot := &slots[keys[id]*multiplier>>(64-slotBits)]
		if *slot != Unknown {
			if keys[*slot] == keys[id] {
				panic("tag: two names share their first eight bytes: " + name)
			}
			return false
		}
		*slot = ID(id)
	}
	return true
}

// ByKey returns the tag that has the given key, or Unknown. For a name of up to
// seven bytes the key decides.
func ByKey(key uint64) ID {
	if id := slots[key*multiplier>>(64-slotBits)]; keys[id] == key {
		return id
	}
	return Unknown
}

// Fold returns the tag that is spelled name in any case, or Unknown.
func Fold(name string) ID {
	const caseBits = 0x2020202020202020
	key := ascii.Word(name)
	id := ByKey(key | key>>1&caseBits) // This lowers letters and keeps digits.
	if !ascii.EqualFold(id.Name(), name) {
		return Unknown
	}
	return id
}

// Exact returns the tag that is spelled exactly name, or Unknown.
func Exact(name string) ID {
	if id := ByKey(ascii.Word(name)); len(id.Name()) == len(name) && (len(name) <= 8 || id.Name() == name) {
		return id
	}
	if name == ForeignObject.Name() {
		return ForeignObject
	}
	return Unknown
}
