package builder

import (
	"hash/maphash"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Searches of the stack of open elements. Each charges the entries that it visits to
// the budget; see budget.go.

// find returns the index of the innermost HTML element with the given tag, or
// -1 if there is none or an element of the boundary class comes first.
func (b *Builder) find(id tag.ID, boundary tag.Class) int {
	open := b.open[:b.top+1]
	i := len(open) - 1
	for i > 0 && !open[i].is(id) && open[i].class()&boundary == 0 {
		i--
	}
	return b.searchedTo(i, open[i].is(id))
}

// findClass is find for any element of a class.
func (b *Builder) findClass(class, boundary tag.Class) int {
	open := b.open[:b.top+1]
	i := len(open) - 1
	for i > 0 && open[i].class()&(class|boundary) == 0 {
		i--
	}
	return b.searchedTo(i, open[i].class()&class != 0)
}

// findNode returns the index of an open node.
func (b *Builder) findNode(node uint32) int {
	i := b.top
	for b.open[i].node != node {
		i--
	}
	return b.searchedTo(i, true)
}

// searchedTo charges for a search that came down to index i, and returns i or else -1.
func (b *Builder) searchedTo(i int, found bool) int {
	b.spend(b.top - i)
	if !found {
		return -1
	}
	return i
}

// underForeign reports whether an SVG or MathML element is open.
func (b *Builder) underForeign() bool {
	i := b.top
	for i > 0 && b.open[i].namespace == tag.InHTML {
		i--
	}
	return b.searchedTo(i, i > 0) > 0
}

// findUnknown is find for the current token, whose name is not in the table.
func (b *Builder) findUnknown() int {
	name := b.text(b.token.name)
	if e := *b.current(); e.is(tag.Unknown) && ascii.EqualFold(b.name(e), name) {
		return b.top
	}
	hash, i := foldedHash(name), b.top
	for ; b.open[i].class()&tag.Special == 0; i-- {
		b.spend(hashCompareCost)
		if b.open[i].is(tag.Unknown) && b.hashOf(i) == hash {
			b.spend(len(name))
			if ascii.EqualFold(b.name(b.open[i]), name) {
				return i
			}
		}
	}
	return -1
}

// findForeign returns the index of the innermost element that has the current
// token's name, or -1 if there is none or an HTML element comes first.
// Departure: the standard folds the case of ASCII letters only.
func (b *Builder) findForeign() int {
	name := b.text(b.token.name)
	if e := *b.current(); e.namespace != tag.InHTML && ascii.EqualFold(b.name(e), name) {
		return b.top
	}
	hash, i := foldedHash(name), b.top
	for ; b.open[i].namespace != tag.InHTML; i-- {
		b.spend(hashCompareCost)
		if b.hashOf(i) == hash && strings.EqualFold(b.name(b.open[i]), name) {
			return i
		}
	}
	return -1
}

// Long names that start alike would make findUnknown and findForeign slow, so they
// compare hashes first. This is the search cost of one such comparison.
const hashCompareCost = 2

// A nameHash is the hash of a node's name.
type nameHash struct{ node, hash uint32 }

// hashOf returns the hash of the name of the open element at index i, which is not 0.
func (b *Builder) hashOf(i int) uint32 {
	if i >= len(b.openNames) || b.openNames[i].node != b.open[i].node {
		b.hashName(i)
	}
	return b.openNames[i].hash
}

func (b *Builder) hashName(i int) {
	for i >= len(b.openNames) {
		b.openNames = append(b.openNames, nameHash{})
	}
	name := b.name(b.open[i])
	b.spend(foldCostPerByte * len(name))
	b.openNames[i] = nameHash{b.open[i].node, foldedHash(name)}
}

// foldCostPerByte is what one byte of a name can cost foldedHash.
const foldCostPerByte = 32

var foldSeed = maphash.String(seed, "") | 1

// foldedHash is the same for all names that strings.EqualFold takes for equal.
func foldedHash(name string) uint32 {
	hash := foldSeed
	for _, r := range name {
		if r < utf8.RuneSelf {
			r = unicode.ToUpper(r)
		} else {
			for first, other := r, unicode.SimpleFold(r); other != first; other = unicode.SimpleFold(other) {
				r = min(r, other)
			}
		}
		high, low := bits.Mul64(hash+uint64(r), foldSeed)
		hash = high ^ low
	}
	return uint32(hash)
}

// seed is random, so that no input can be made to collide.
var seed = maphash.MakeSeed()
