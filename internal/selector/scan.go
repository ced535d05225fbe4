package selector

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/store"
)

// The scans are the hot loops. What slows them is a branch that the CPU guesses
// wrongly, so they branch only on what is rare, and never on a node's kind.

// candidate returns the next element that the plan cannot rule out, or s.end.
func (s *Search) candidate() uint32 {
	plan := &s.program.plan
	switch {
	case plan.everyElement:
		i := s.next
		for i < s.end && !s.isElement(i) {
			i++
		}
		return i
	case len(plan.filters) == 0:
		return s.next + skipToTag(s.nodes[s.next:s.end], &plan.tags)
	}
	return s.candidateByAttribute()
}

// skipToTag returns how many nodes come before the first with one of the tags.
func skipToTag(nodes []store.Node, tags *tagSet) uint32 {
	i := 0
	for ; i+8 <= len(nodes); i += 8 {
		n := (*[8]store.Node)(nodes[i:])
		members := uint(tags[n[0].Tag]) | uint(tags[n[1].Tag])<<1 | uint(tags[n[2].Tag])<<2 | uint(tags[n[3].Tag])<<3 |
			uint(tags[n[4].Tag])<<4 | uint(tags[n[5].Tag])<<5 | uint(tags[n[6].Tag])<<6 | uint(tags[n[7].Tag])<<7
		if members != 0 {
			return uint32(i + bits.TrailingZeros(members))
		}
	}
	for i < len(nodes) && tags[nodes[i].Tag] == 0 {
		i++
	}
	return uint32(i)
}

// maxLookahead bounds how far the filters run ahead of the nodes, which is work
// lost if the next element's attributes lie elsewhere.
const maxLookahead = 256

// candidateByAttribute runs the filters straight through Attrs, and then skips the
// nodes whose attributes they have cleared. That is quick if Attrs is in the order
// of the nodes, as it mostly is, and right in any order.
func (s *Search) candidateByAttribute() uint32 {
	plan := &s.program.plan
	for i := s.next; ; i++ {
		if i += skipCleared(s.nodes[i:s.end], &plan.tags, s.cleared); i == s.end || plan.tags[s.nodes[i].Tag] != 0 {
			return i
		}
		own := s.nodes[i].Content
		if !s.isElement(i) {
			continue
		}
		if own.Start < s.cleared.Start || own.Start > s.cleared.End {
			s.cleared = store.Span{Start: own.Start, End: own.Start}
		}
		limit := min(own.End+min(s.end-i-1, maxLookahead), uint32(len(s.tree.Attrs)))
		for j := range plan.filters {
			limit = s.skipFailing(&plan.filters[j], s.cleared.End, limit)
		}
		if s.cleared.End = limit; limit < own.End {
			return i
		}
	}
}

// skipCleared returns how many nodes come before the first that has one of the tags,
// or is an element with attributes outside cleared.
func skipCleared(nodes []store.Node, tags *tagSet, cleared store.Span) uint32 {
	low, high := int64(cleared.Start), int64(cleared.End)
	for i := range nodes {
		n := &nodes[i]
		start, end := int64(n.Content.Start), int64(n.Content.End)
		// Each term is negative if what it stands for holds.
		outside, hasAny, isElement := (start-low)|(high-end), start-end, int64(n.Kind^store.Element)-1
		if outside&hasAny&isElement|-int64(tags[n.Tag]) < 0 {
			return uint32(i)
		}
	}
	return uint32(len(nodes))
}
