package source

import (
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A writer makes the splices that turn the source of the old tree into markup for the draft.
type writer struct {
	old     *store.Tree
	draft   edit.Draft
	trace   *store.Trace
	newTags map[uint32]string // the start tags whose attributes have edits, by their offsets

	repairs []repair // for each node of the draft

	// These are made anew for each result.
	fates     []fate // for each old node
	out       splices
	anchor    int // where what is written out goes: the end of the last token that stays
	startTags int // how many bytes at the end of what is written out are start tags
}

// A repair is what is written for a node beyond what its edits call for.
type repair uint8

const (
	withStartTag  repair = 1 << iota // the tag, which the source leaves out, is put in
	withEndTag                       // likewise
	rewritten                        // the node and all in it are written out
	withoutStrays                    // the bytes beside its tokens that made no node go too
)

// A fate is what becomes of the tokens of an old node.
type fate uint8

const (
	cut           fate = iota // the node is gone or has moved
	stays                     // the node is in place
	cutForRepair              // it is rewritten
	cutWithStrays             // it is rewritten withoutStrays
	unwrapped                 // it is gone, but something in it stays
)

// isWhole reports whether the node goes with all that is in it.
func (f fate) isWhole() bool { return f == cut || f == cutForRepair }

func newWriter(old *store.Tree, draft edit.Draft, tags *editedTags) *writer {
	w := &writer{
		old: old, draft: draft, trace: traceOf(old), newTags: make(map[uint32]string, len(tags.list)),
		repairs: make([]repair, len(draft.Nodes)), fates: make([]fate, len(old.Nodes)),
	}
	for _, s := range tags.list {
		w.newTags[uint32(s.old.Start)] = string(tags.text[s.text.Start:s.text.End])
	}
	for _, i := range tags.tagless {
		w.fates[i] = stays
	}
	for i, origin := range draft.Origins {
		if w.fates[origin.Node] == stays {
			w.repairs[i] = withStartTag
		}
	}
	return w
}

// write returns the source with the edits and the present repairs.
func (w *writer) write() string {
	w.out, w.anchor = splices{list: w.out.list[:0], text: w.out.text[:0]}, 0
	clear(w.fates)
	nodes := w.draft.Nodes
	for i := uint32(1); int(i) < len(nodes); {
		w.repairs[i] |= w.repairs[nodes[i].Parent] & (rewritten | withoutStrays)
		next := w.begin(i)
		for closing := i; closing != 0 && nodes[closing].End == next; closing = nodes[closing].Parent {
			w.end(closing)
		}
		i = next
	}
	w.out.add(w.anchor, w.anchor)
	w.cutTokens()
	return w.out.applyTo(w.old.Source)
}

func (w *writer) isInPlace(i uint32) bool {
	origin := w.draft.Origins[i]
	return origin.Node != 0 && !origin.IsMoved && w.repairs[i]&rewritten == 0
}

// extent returns where the source has node i of the draft. It is empty for an added node.
func (w *writer) extent(i uint32) *store.Extent { return &w.trace.Nodes[w.draft.Origins[i].Node] }

// moveTo puts what has been written out at the anchor, and moves that to the token with a number.
// The start tags at the end of it are of elements around that token, and go along.
func (w *writer) moveTo(number uint32) {
	all := w.out.text
	w.out.text = all[:len(all)-w.startTags]
	w.out.add(w.anchor, w.anchor)
	w.out.text, w.anchor = all, max(int(w.trace.Tokens[number-1].Start), w.anchor)
}

// keep moves the anchor past the tokens from the number first to last, which stay.
func (w *writer) keep(first, last uint32) {
	w.moveTo(first)
	w.out.add(w.anchor, w.anchor)
	w.anchor, w.startTags = int(w.trace.Tokens[last-1].End), 0
}

func (w *writer) add(text string) { w.out.text, w.startTags = append(w.out.text, text...), 0 }

// spelling returns the token with a number as the source has it, with any edits of attributes.
func (w *writer) spelling(number uint32) string {
	token := w.trace.Tokens[number-1]
	text := w.old.String(token.Span)
	if edited, ok := w.newTags[token.Start]; ok {
		return edited + text[strings.LastIndexByte(text, '>')+1:]
	}
	return text
}

func (w *writer) fateOf(i uint32) fate {
	switch {
	case w.isInPlace(i):
		return stays
	case w.repairs[i]&withoutStrays != 0:
		return cutWithStrays
	case w.repairs[i]&rewritten != 0:
		return cutForRepair
	}
	return cut
}

// begin deals with node i up to its children, and returns the node to go on with.
func (w *writer) begin(i uint32) (next uint32) {
	n, extent := &w.draft.Nodes[i], w.extent(i)
	w.fates[w.draft.Origins[i].Node] = w.fateOf(i)
	if extent.First != 0 && !w.isInPlace(i) && !w.draft.Origins[i].IsMoved && w.repairs[n.Parent]&rewritten == 0 {
		w.moveTo(extent.First) // What is rewritten goes where it was.
	}
	switch {
	case w.isInPlace(i) && extent.Last != 0:
		w.keep(extent.First, extent.Last)
	case n.Kind != store.Element:
		w.add(w.leaf(i))
	case !w.isInPlace(i) || w.repairs[i]&withStartTag != 0:
		w.addStartTag(i)
	}
	if w.holdsRawText(i) && !w.hasOldRawText(i) {
		// The serializer keeps such content from ending early, for which it must see all of it.
		_, content, _ := strings.Cut(serialize.Reparsable(w.draft.Tree, i, n.End), ">") // No '>' is in a name or a value.
		w.add(strings.TrimSuffix(content, "</"+n.Tag.Name()+">"))
		return n.End
	}
	if serialize.NeedsNewline(w.draft.Tree, i) && !w.isInPlace(i+1) && !w.endsInNewline() {
		w.add("\n")
	}
	return i + 1
}

func (w *writer) endsInNewline() bool {
	if w.out.used < len(w.out.text) {
		return ascii.IsSpace(w.out.text[len(w.out.text)-1])
	}
	return w.anchor > 0 && w.old.Source[w.anchor-1] == '\n'
}

func (w *writer) addStartTag(i uint32) {
	n, extent, before := &w.draft.Nodes[i], w.extent(i), len(w.out.text)
	if extent.First == 0 || mayRepeatTag(n) || w.isSelfClosed(i) && n.End > i+1 {
		w.out.text = serialize.AppendStartTag(w.out.text, w.draft.Tree, i)
	} else {
		w.out.text = append(w.out.text, w.spelling(extent.First)...)
	}
	w.startTags += len(w.out.text) - before
}

// isSelfClosed reports whether element i is one of SVG or MathML whose start tag in the source ends it.
func (w *writer) isSelfClosed(i uint32) bool {
	first := w.extent(i).First
	return w.draft.Nodes[i].Namespace != tag.InHTML && first != 0 && closesItself(w.spelling(first))
}

// lacksEndTag reports whether node i is an element that can have an end tag, and has none in the source.
func (w *writer) lacksEndTag(i uint32) bool {
	n := &w.draft.Nodes[i]
	isVoid := n.Namespace == tag.InHTML && n.Tag.Is(tag.Void) || n.End == i+1 && w.isSelfClosed(i)
	return n.Kind == store.Element && !isVoid && !n.Is(tag.Plaintext) && w.extent(i).EndTag == 0
}

// end deals with what follows the children of node i.
func (w *writer) end(i uint32) {
	w.startTags = 0
	switch n, endTag := &w.draft.Nodes[i], w.extent(i).EndTag; {
	case endTag != 0 && w.isInPlace(i):
		w.keep(endTag, endTag)
	case endTag != 0 && !n.Is(tag.Br):
		w.add(w.spelling(endTag))
	case (!w.isInPlace(i) || w.repairs[i]&withEndTag != 0) && w.lacksEndTag(i):
		w.add("</" + w.draft.Name(n) + ">")
	}
}

func (w *writer) holdsRawText(i uint32) bool {
	n := &w.draft.Nodes[i]
	return n.Tag.Is(tag.Literal) && n.Namespace == tag.InHTML && (n.Tag != tag.Noscript || !w.old.ScriptingOff)
}

// hasOldRawText reports whether element i has no content, or just the text that it had.
func (w *writer) hasOldRawText(i uint32) bool {
	origins, end := w.draft.Origins, w.draft.Nodes[i].End
	return end == i+1 || end == i+2 && origins[i].Node != 0 && origins[i+1].Node == origins[i].Node+1 && w.draft.Nodes[i+1].Kind == store.Text
}

// leaf returns the markup for a text, a comment or a doctype that is written out. That is its
// spelling in the source, if the new neighbours cannot change what that means.
func (w *writer) leaf(i uint32) string {
	n, extent := &w.draft.Nodes[i], w.extent(i)
	if extent.First != 0 && extent.First == extent.Last {
		text := w.spelling(extent.First)
		wasRaw := w.old.Nodes[w.old.Nodes[w.draft.Origins[i].Node].Parent].Tag.Is(tag.Literal)
		switch {
		case n.Kind == store.Text && (w.holdsRawText(n.Parent) || !wasRaw && standsAnywhere(text)):
			return text
		case n.Kind != store.Text && int(w.trace.Tokens[extent.First-1].End) < len(w.old.Source): // The last may be unfinished.
			return text
		}
	}
	return serialize.Reparsable(w.draft.Tree, i, i+1)
}

// standsAnywhere reports whether the source of a text is the same text wherever it stands.
func standsAnywhere(text string) bool {
	ampersand := strings.LastIndexByte(text, '&')
	return !strings.ContainsAny(text, "<\x00") && !strings.HasSuffix(text, "\r") && (ampersand < 0 || strings.ContainsAny(text[ampersand:], "; "))
}

// cutTokens adds the splices for the tokens that go or change. Bytes between two tokens go too, if
// they are inside a subtree that is cut or rewritten, or if a repair asks for that.
func (w *writer) cutTokens() {
	w.markUnwrapped()
	previous, previousFate, cutUpTo := uint32(0), stays, uint32(0)
	for k, token := range w.trace.Tokens {
		fate := w.fates[token.Node]
		if fate == cutWithStrays || previousFate == cutWithStrays || token.Start <= cutUpTo && fate == previousFate && fate.isWhole() {
			w.out.add(int(previous), int(token.Start))
		}
		if _, isEdited := w.newTags[token.Start]; fate != stays || isEdited {
			if fate == stays {
				w.add(w.spelling(uint32(k + 1)))
			}
			w.out.add(int(token.Start), int(token.End))
		}
		if fate.isWhole() && w.old.Nodes[token.Node].Kind == store.Element {
			cutUpTo = max(cutUpTo, w.trace.Nodes[token.Node].End-1)
		}
		previous, previousFate = token.End, fate
	}
	if previousFate == cutWithStrays || previousFate.isWhole() && cutUpTo >= previous || w.repairs[0]&withoutStrays != 0 {
		w.out.add(int(previous), len(w.old.Source))
	}
}

// markUnwrapped finds the old elements that are cut while a descendant is not.
func (w *writer) markUnwrapped() {
	for i := len(w.fates) - 1; i > 0; i-- {
		if parent := &w.fates[w.old.Nodes[i].Parent]; w.fates[i] != cut && *parent == cut {
			*parent = unwrapped
		}
	}
}
