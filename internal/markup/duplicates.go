package markup

import (
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// FewAttributes is the most for which comparing every pair is quickest.
const FewAttributes = 24

// A NameTable is room for the hash table of DropDuplicates, which is reused from tag to tag.
// An empty slot is 0. The low bits of any other are 1 plus the index of a kept attribute. The
// high bits hold more of the name's hash, so that two names are seldom compared unless they are equal.
type NameTable []uint32

// seed is random, so that no input can be made to collide.
var seed = maphash.MakeSeed()

// DropDuplicates keeps the first attribute of each name, whatever its case, and returns what is
// left of attrs. safe is a number of leading attributes that stay even if they repeat a name.
func DropDuplicates[A any](attrs []A, safe int, table *NameTable, nameOf func(*A) string) []A {
	if len(attrs) > FewAttributes {
		return dropByHash(attrs, safe, table, nameOf)
	}
	var names [FewAttributes]string
	kept := attrs[:0]
next:
	for i := range attrs {
		name := nameOf(&attrs[i])
		for _, earlier := range names[:len(kept)] {
			if len(earlier) == len(name) && i >= safe && ascii.EqualFold(earlier, name) {
				continue next
			}
		}
		names[len(kept)] = name
		kept = append(kept, attrs[i])
	}
	return kept
}

func dropByHash[A any](attrs []A, safe int, table *NameTable, nameOf func(*A) string) []A {
	size := len(attrs) + len(attrs)/2
	*table = slices.Grow((*table)[:0], size)[:size]
	clear(*table)
	slots, index := *table, uint32(1)<<bits.Len(uint(len(attrs)))-1
	kept := attrs[:0]
	for i := range attrs {
		name := nameOf(&attrs[i])
		hash := hashFold(name)
		at, high := int(hash>>32*uint64(size)>>32), uint32(hash)&^index
		for slots[at] != 0 && (slots[at]&^index != high || !ascii.EqualFold(nameOf(&kept[slots[at]&index-1]), name)) {
			at++
			if at == size {
				at = 0
			}
		}
		if slots[at] == 0 || i < safe {
			kept = append(kept, attrs[i])
			slots[at] = high | uint32(len(kept))
		}
	}
	return kept
}

// hashFold hashes the lower case of a name.
func hashFold(name string) uint64 {
	if !ascii.HasUpper(name) {
		return maphash.String(seed, name)
	}
	var room [64]byte
	return maphash.Bytes(seed, ascii.AppendLower(room[:0], name))
}
