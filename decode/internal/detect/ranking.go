package detect

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
)

// A reading is one interpretation of the sample: as text of one language in one encoding.
type reading struct {
	*candidate
	language *language
	total    cost // of the words so far, with the candidate's priorCost

	// For an encoding with one byte for each character, these have the symbol of each byte.
	// Most languages of an encoding agree on the traits, and then share the one table.
	costs  *[256]cost
	traits *[256]traits
}

// allReadings has a reading for each language of each candidate, in the order of the
// candidates, with no word scored yet.
var allReadings = sync.OnceValue(func() (all []reading) {
	for i := range candidates() {
		c := &candidates()[i]
		first := len(all)
		for _, l := range c.languages {
			r := reading{candidate: c, language: l, total: c.priorCost}
			if c.characters != nil {
				r.fillTables(all[first:])
			}
			all = append(all, r)
		}
	}
	return all
})

// fillTables makes r.costs and r.traits. earlier has the readings of the same encoding that
// have been made so far, and r shares the traits table of one that has an equal table.
func (r *reading) fillTables(earlier []reading) {
	r.costs, r.traits = new([256]cost), new([256]traits)
	for b, character := range r.characters {
		s := r.language.symbol(character)
		r.costs[b], r.traits[b] = s.cost, s.traits
	}
	for _, other := range earlier {
		if *other.traits == *r.traits && other.language.script == r.language.script {
			r.traits = other.traits
		}
	}
}

// A ranking compares the readings as the words of the sample arrive.
type ranking struct {
	readings []reading // those that can still win
	seen     [256]bool // the bytes in the words so far
}

// maxCostGap is how much more than the best a reading may cost before it is dropped. A wrong
// script loses that much in a line or two. A related encoding, which differs in a few letters,
// stays in the ranking, and so can still win when one of those comes.
const maxCostGap = 128 * bit

func newRanking() ranking { return ranking{readings: slices.Clone(allReadings())} }

// add scores some words, each followed by a space.
func (r *ranking) add(words []byte) {
	for _, c := range words {
		r.seen[c] = true
	}
	buffer := codec.NewBuffer()
	defer buffer.Release()
	var sharedTraits *[256]traits
	var sharedCost cost
	for i := range r.readings {
		reading := &r.readings[i]
		if reading.costs == nil {
			reading.total += reading.language.read(buffer.Decode(words, reading.name))
			continue
		}
		if reading.traits != sharedTraits {
			sharedTraits, sharedCost = reading.traits, reading.language.shapeCost(words, reading.traits)
		}
		total := reading.total + sharedCost
		for _, c := range words {
			total += reading.costs[c]
		}
		reading.total = total
	}
	limit := r.best().total + maxCostGap
	r.readings = slices.DeleteFunc(r.readings, func(x reading) bool { return x.total > limit })
}

// best returns the cheapest reading. Of two that are equal, that is the earlier.
func (r *ranking) best() *reading {
	best := &r.readings[0]
	for i := range r.readings {
		if r.readings[i].total < best.total {
			best = &r.readings[i]
		}
	}
	return best
}

// winner returns the name of the best encoding. If that gives the same text as windows-1252,
// nothing speaks against windows-1252, whatever the language.
func (r *ranking) winner() string {
	best, western := r.best(), candidates()[0].characters
	if best.characters == nil {
		return best.name
	}
	for c := utf8.RuneSelf; c < len(r.seen); c++ {
		if r.seen[c] && best.characters[c] != western[c] {
			return best.name
		}
	}
	return codec.Windows1252
}

// isDecided reports whether further words cannot change the winner.
func (r *ranking) isDecided() bool {
	first, last := r.readings[0], r.readings[len(r.readings)-1]
	return first.candidate == last.candidate && r.winner() == first.name
}
