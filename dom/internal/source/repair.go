package source

import (
	"cmp"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The first rounds are careful: they repair only a difference that no earlier one can have
// caused, and as little of it as may do. A short source can afford more of them. The hasty
// rounds after those take every difference, and double the levels that they climb.
const (
	leastCarefulRounds, mostCarefulRounds = 6, 64
	bytesForCarefulRounds                 = 4 << 20
	hastyRounds                           = 10
)

// A repairer adds repairs to a writer until its result parses to the draft.
type repairer struct {
	*writer
	parses int

	// unclosed has, for each formatting tag, the last element before node scanned that has no end tag.
	unclosed [256]uint32
	scanned  uint32
}

// run returns markup that parses to the draft. No markup gives some trees, such as a div in a p.
// So it also takes a result that parses to the same as the draft does when it is written whole.
func (r *repairer) run() string {
	parser, wholeParser := borrowParser(r.old), borrowParser(r.old)
	defer parser.GiveBack()
	defer wholeParser.GiveBack()
	var whole string
	var wholeTree *store.Tree
	careful := min(leastCarefulRounds+bytesForCarefulRounds/(len(r.old.Source)+len(r.draft.Decoded)+1), mostCarefulRounds)
	for round := range careful + hastyRounds {
		text := r.write()
		r.parses++
		got, err := parser.Tree(text, r.old.Context)
		if err == nil && areEqual(r.draft.Tree, got) {
			return text
		}
		if round == 0 {
			r.parses++
			whole = writeWhole(r.draft.Tree)
			wholeTree, _ = wholeParser.Tree(whole, r.old.Context) // A tree past the parser's limits stays nil.
		}
		switch {
		case err == nil && wholeTree != nil && areEqual(wholeTree, got):
			return text
		case err != nil || !r.repairAll(got, round-careful):
			return whole
		}
	}
	return whole
}

// repairAll takes the tree that the last result parses to, and the number of the hasty round,
// which is negative for a careful one. It reports whether there was anything left to repair.
func (r *repairer) repairAll(got *store.Tree, haste int) (hasRepaired bool) {
	r.unclosed, r.scanned = [256]uint32{}, 0
	for d := range differences(r.draft.Tree, got) {
		switch {
		case haste >= 0:
			d.to = r.draft.Nodes[d.parent].End
			hasRepaired = r.rewriteAround(d, true, 1<<haste/2) || hasRepaired
		case d.isFirst:
			hasRepaired = r.addTags(d) || r.rewriteAround(d, false, 0) || hasRepaired
		}
	}
	return hasRepaired
}

// addTags puts in a tag that the source leaves out, if that may cure the difference.
func (r *repairer) addTags(d difference) bool {
	nodes := r.draft.Nodes
	if d.got != nil && d.got.Flags&store.Clone != 0 && r.give(r.lastUnclosed(d.got.Tag, d.from), withEndTag) {
		return true
	}
	// An element that has no start tag may have begun late, or not at all.
	isImplied := func(i uint32) bool {
		return int(i) < len(nodes) && nodes[i].Kind == store.Element && r.extent(i).First == 0
	}
	if d.from < d.to && isImplied(d.from) && r.give(d.from, withStartTag) {
		return true
	}
	// An element that has no end tag may have taken in what follows it.
	end, isAdded := nodes[d.parent].End, false
	for i := d.parent; d.to == end && nodes[i].End == end && !mayRepeatTag(&nodes[i]) && r.lacksEndTag(i) && r.give(i, withEndTag); i = nodes[i].Parent {
		isAdded = true
	}
	return isAdded || d.from == end && isImplied(end) && r.give(end, withStartTag) || d.previous == 0 && isImplied(d.parent) && r.give(d.parent, withStartTag)
}

// give reports false if node i has the tag already, or is the document.
func (r *repairer) give(i uint32, tag repair) bool {
	if !r.isInPlace(i) || r.repairs[i]&tag != 0 {
		return false
	}
	r.repairs[i] |= tag
	return true
}

// lastUnclosed returns the last element with a tag, before a node, that has no end tag. The calls
// of one round come in document order, so that they share one pass.
func (r *repairer) lastUnclosed(id tag.ID, before uint32) uint32 {
	for ; r.scanned < before; r.scanned++ {
		if n := &r.draft.Nodes[r.scanned]; n.Tag.Rule() == tag.AsFormatting && r.isInPlace(r.scanned) && r.repairs[r.scanned]&withEndTag == 0 && r.lacksEndTag(r.scanned) {
			r.unclosed[n.Tag] = r.scanned
		}
	}
	return r.unclosed[id]
}

// rewriteAround has the nodes at the difference written out. If they are already, it takes in
// the stray tags beside them and the next sibling. After that it takes the nearest ancestor that
// is left. A hasty round does all of that, and climbs some levels further.
func (r *repairer) rewriteAround(d difference, isHasty bool, levels int) (isAdded bool) {
	const all = rewritten | withoutStrays
	nodes := r.draft.Nodes
	add := func(i uint32, more repair) {
		isAdded = isAdded || r.repairs[i]&more != more
		r.repairs[i] |= more
	}
	for _, more := range [...]repair{rewritten, all} {
		for i := cmp.Or(d.previous, d.from); i < d.to; i = nodes[i].End {
			add(i, more)
		}
		if more == all && d.to < nodes[d.parent].End {
			add(d.to, more)
		}
		if isAdded && !isHasty {
			return true
		}
	}
	if isAdded && levels == 0 {
		return true
	}
	i := d.parent
	for steps := 1; i != 0 && steps <= mostClimbed && (r.repairs[i]&all == all || steps < levels); steps++ {
		i = nodes[i].Parent
	}
	add(i, all)
	return isAdded
}

// mostClimbed keeps the cost of one repair constant in a very deep tree.
const mostClimbed = 512
