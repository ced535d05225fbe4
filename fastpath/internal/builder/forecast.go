package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// x/net/html has no budgets, and some input costs it quadratic time or memory. So
// before it is called, its cost is forecast from counts that are never too low.
//
// Up to where the fast path gave up, the counts are exact: the input is parsed
// again, a token at a time. The Cause says what is known about the rest.

// These are upper bounds on what x/net/html spends, in nanoseconds of a CPU on which it parses
// real pages at 100 MB/s. The costs of nodes and attributes also account for their memory.
const (
	perToken       = 150
	perOpenElement = 60   // a token can search the stack several times, with a map look-up for each entry
	perNameByte    = 0.05 // each of those look-ups hashes the element's name
	perFoldedByte  = 20   // in foreign content, an end tag's name is compared with each open one in any case
	perLargestTag  = 4    // every tag clears a map that has grown to the most attributes of any tag so far
	perEntry       = 1.5  // an element that opens or closes can move every entry of the stack and the list
	perCompared    = 8    // a formatting tag's attributes, and each 16 of its bytes, are compared with each entry of the list
	perMerged      = 100  // a repeated html or body tag visits each attribute that those elements have
	perClone       = 400  // for each cloned element or attribute
	perReadByte    = 20   // our own cost: worstCase reads a tag again for each '<' in it

	xnetDepth        = 512
	mostClonesPerTag = maxAdoptions * (maxClonesPerAdoption + 1)

	// The budget: x/net/html may take freeTime, plus timePerByte for each byte of the input.
	freeTime    = 2e8
	timePerByte = 400
)

// The costFactors are the counts that decide what one token costs x/net/html.
type costFactors struct {
	depth, entries         float64 // of the stack and of the list
	changes, cloned        float64 // elements that come or go, and what chargeClone charges
	folded, compared       float64 // bytes of a foreign end tag, and the size of a formatting tag
	merged                 float64 // attributes of html and body, if this is a tag for one
	mostAttrs, longestName float64
}

func (f *costFactors) cost() float64 {
	return perToken + f.mostAttrs*perLargestTag + f.merged*perMerged + f.cloned*perClone +
		f.depth*(perOpenElement+f.longestName*perNameByte+f.folded*perFoldedByte) +
		(1+f.changes)*(f.depth+f.entries)*perEntry + f.entries*f.compared*perCompared
}

// Affordable reports whether x/net/html is sure to parse src, on which Parse gave
// up, within the budget. It overwrites the tree.
func (b *Builder) Affordable(src string, o Options) bool {
	left := freeTime + timePerByte*float64(len(src))
	var merged float64
	b.start(src, o)
	for left >= 0 {
		switch b.stop.Cause {
		case 0:
		case AtPlaintext, AtFailure:
			return true
		case AtFrameset, AtFramesetContext:
			b.popThrough(1)
			b.stop, b.mode = Stop{}, ignoring
		default:
			// The worst case allows for more clones than a caller with a budget of its own would.
			return o.MaxClones == 0 && b.worstCase(left) <= left
		}
		if !b.more() {
			return true
		}
		left -= b.meteredStep(&merged)
	}
	return false
}

// meteredStep processes a token, and returns what it costs x/net/html. merged
// counts the attributes of all html and body tags so far.
func (b *Builder) meteredStep(merged *float64) float64 {
	start, depth, entries, nodes, cloned := b.pos, b.top+1, len(b.formatting), len(b.tree.Nodes), b.cloned
	inForeign := b.has(onForeign)
	b.token = token{}
	b.step()
	factors := costFactors{
		depth: float64(max(depth, b.top+1)), entries: float64(max(entries, len(b.formatting))),
		changes:   float64(2*(len(b.tree.Nodes)-nodes) + max(depth-b.top-1, 0) + max(entries-len(b.formatting), 0)),
		cloned:    float64(b.cloned - cloned),
		mostAttrs: float64(b.mostAttrs), longestName: float64(b.longestName),
	}
	switch id, attrs := b.token.id, float64(b.token.attrs.Len()); {
	case strings.HasPrefix(b.tree.Source[start:], "</"):
		if inForeign {
			factors.folded = float64(b.token.name.Len())
		}
	case id == tag.HTML, id == tag.Body:
		*merged += attrs + float64(b.pos-start)*perNameByte/perMerged
		factors.merged = *merged
	case id.Rule() == tag.AsFormatting:
		factors.compared = attrs + float64(b.pos-start)/16
	}
	return factors.cost()
}

// worstCase returns the most that x/net/html can need for the source in any state,
// or else more than limit. It takes every '<' for the start of a token, also in
// comments, scripts and values, and trusts no end tag to close anything.
func (b *Builder) worstCase(limit float64) float64 {
	var each costFactors // the most for one token
	var (
		tags, read                               float64 // the number of '<', and the bytes that reading a tag at each has covered
		formattingTags                           float64 // start and end tags, each of which can run the adoption agency
		formattingStarts, cloneAll, cloneLargest float64 // formatting start tags, and the cost of cloning all of them or the largest
		rootTags, rootAttrs                      float64 // html and body start tags, and their attributes
		endTagBytes                              float64
	)
	src := b.tree.Source
	for i := b.nextMark(0); i < len(src) && read*perReadByte <= limit; i = b.nextMark(i + 1) {
		if src[i] != '<' {
			continue
		}
		tags++
		name := i + len("<")
		isEndTag := strings.HasPrefix(src[name:], "/")
		if isEndTag {
			name++
		}
		if name == len(src) || !ascii.IsLetter(src[name]) {
			continue
		}
		b.tree.Attrs, b.decoded = b.tree.Attrs[:0], b.decoded[:0]
		b.readAttributes(b.readTagName(name))
		size, attrs := float64(b.pos-i), float64(b.token.attrs.Len())
		read += size
		each.mostAttrs, each.longestName = max(each.mostAttrs, attrs), max(each.longestName, float64(b.token.name.Len()))
		if b.token.id.Rule() == tag.AsFormatting {
			formattingTags++
		}
		switch id := b.token.id; {
		case isEndTag:
			endTagBytes += float64(b.token.name.Len())
		case id == tag.HTML, id == tag.Body:
			rootTags, rootAttrs = rootTags+1, rootAttrs+attrs+size*perNameByte/perMerged
		case id.Rule() == tag.AsFormatting:
			own := 1 + attrs + size/cloneBytesPerUnit
			formattingStarts, cloneAll, cloneLargest = formattingStarts+1, cloneAll+own, max(cloneLargest, own)
			each.compared = max(each.compared, attrs+size/16)
		}
	}
	const impliedPerTag = 3
	each.depth, each.entries, each.changes = min(impliedPerTag*(tags+1), xnetDepth), tags, 2*impliedPerTag

	// After each tag, every formatting element may have to be reopened.
	adopted := formattingTags * mostClonesPerTag
	clones, cloned := (tags+1)*min(formattingStarts, xnetDepth)+adopted, (tags+1)*cloneAll+adopted*cloneLargest
	tokens := 2*tags + 1
	return tokens*each.cost() + cloned*perClone + clones*(each.depth+each.entries)*perEntry +
		each.depth*endTagBytes*perFoldedByte + rootTags*rootAttrs*perMerged + read*perReadByte
}
