package builder

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Most tokens need no recovery rule: text joins nothing, a start tag closes
// nothing, an end tag matches the current node. The hot loop takes those, and
// leaves each other token to a step.

// hotLoopDepth is how much of the stack the hot loop uses. Deeper markup is for steps.
const hotLoopDepth = 512

// parseTokens parses from b.pos to the end of the input.
func (b *Builder) parseTokens() {
	if b.context.kind == nilContext || b.context.id == tag.Select {
		b.modeState |= inSelectOrNilContext
	}
	if b.tree.ScriptingOff {
		b.modeState |= withoutScripting
	}
	for b.more() {
		b.setMode(b.mode) // Steps change the mode without its bits.
		if b.canEnterHotLoop() {
			b.hotLoop()
			if !b.more() {
				return
			}
			b.listFormatting(b.current())
		}
		b.step()
	}
}

// canEnterHotLoop reports whether what the hot loop takes for granted holds: it knows
// the mode, no formatting element waits to be reopened, and text joins no earlier text.
func (b *Builder) canEnterHotLoop() bool {
	return b.modeState&anyMode != 0 && b.top < hotLoopDepth && (b.mode != inHead || b.current().is(tag.Head)) &&
		!b.awaitsReopening(len(b.formatting)-1) && (b.tree.Source[b.pos] == '<' || !b.endsInText())
}

// setMode changes the insertion mode, and updates the bits that tell the hot loop
// which tokens it may take in that mode.
func (b *Builder) setMode(m mode) {
	b.mode = m
	b.modeState = b.modeState&^anyMode | modeStates[m]
}

var (
	textLabel    = store.LabelOf(store.Text, tag.Unknown, tag.InHTML)
	commentLabel = store.LabelOf(store.Comment, tag.Unknown, tag.InHTML)
)

// In these states a rule may change text, or move it.
const aroundUnusualText = onPre | inTableModes | inHeadMode

const commentOpener = '<' | '!'<<8 | '-'<<16 | '-'<<24

// hotLoop takes tokens from b.pos on, until one needs a step. Each round takes the text
// up to the next mark, and then the tag or comment that starts there.
//
// A call makes the compiler store and reload these variables, which costs a good part
// of a round. So the common tokens are handled right here, and the rest in extrawork.go.
//
//	i       b.pos
//	cursor  b.mark: the number of the first mark from i on
//	top     the current node's entry in the stack
//	n       the index of the next node
func (b *Builder) hotLoop() {
	src, i, cursor := b.words.reader, b.pos, b.marks.Seek(b.mark, b.pos)
	top, n := b.current(), uint32(len(b.tree.Nodes))
	const mostNodesPerRound = 3 // text, a script and its text
	b.deepest, b.lastRoom = &b.open[min(b.maxDepth, hotLoopDepth)-1], cap(b.tree.Nodes)-mostNodesPerRound
	b.tree.Nodes = b.tree.Nodes[:cap(b.tree.Nodes)] // Until the loop ends, n says how many count.
rounds:
	for int(n) <= b.lastRoom {
		mark := b.marks.At(cursor)
		if mark >= b.words.limit {
			if mark > i && mark == len(b.tree.Source) && (top.state|b.modeState)&aroundUnusualText == 0 {
				unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, store.SpanOf(i, mark), uint32(i))
				n, i = n+1, mark
			}
			break
		}

		// Text.
		if isTag := src.byteAt(mark) == '<'; mark > i || !isTag {
			if !isTag || (top.state|b.modeState)&aroundUnusualText != 0 {
				b.mark = cursor
				text := b.unusualText(i, top.state)
				if text.Len() == 0 {
					break
				}
				unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, text, uint32(i))
				n, i, cursor = n+1, b.marks.At(b.mark), b.mark
				continue
			}
			unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, store.SpanOf(i, mark), uint32(i))
			n, i = n+1, mark
		}

		// An end tag.
		if src.byteAt(mark+1) == '/' {
			entry := &htmlTags[top.id]
			length := int(entry.endTagLen)
			if src.wordAt(mark+len("</"))&entry.endTagMask != entry.endTag || top.state&closingNeedsWork != 0 {
				length = b.unusualEndTag(top, mark, cursor)
				if length == 0 {
					break
				}
			}
			unchecked(b.tree.Nodes, top.node).End = n
			i, cursor, top = mark+length, cursor+1, top.neighbour(-1)
			continue
		}

		// A comment, or the name of a start tag.
		key, end := tagKey(src.wordAt(mark+1), mark+1)
		entry := &htmlTags[tag.Guess(key)]
		if entry.key != key {
			if uint32(src.wordAt(mark)) == commentOpener {
				b.mark = cursor + 1
				unchecked(b.tree.Nodes, n).Write(commentLabel, top.node, n+1, b.readComment(mark+len("<!--")), uint32(mark))
				n, i, cursor = n+1, b.pos, b.marks.Seek(b.mark, b.pos)
				continue
			}
			entry, end = b.entryOfLongName(mark+1, top)
			if entry == nil {
				break
			}
		}

		// Something around the tag may call for a rule. These few rules are done here.
		if (top.state|b.modeState)&entry.blockedBy != 0 || top == b.deepest {
			switch {
			case top == b.deepest:
				break rounds
			case top.namespace == tag.InSVG && top.state&onHTMLIntegrationPoint == 0 && svgTags[entry.id].blockedBy == 0:
				entry = &svgTags[entry.id]
			case !ascii.EndsTagName(src.byteAt(end)):
				break rounds
			default:
				parent := b.closeImplied(entry, top, n)
				if parent == top {
					break rounds
				}
				top = parent
				continue
			}
		}

		// The element and its attributes. Nothing counts until n and top move on.
		element := unchecked(b.tree.Nodes, n)
		element.Write(entry.label, top.node, (n+1)&entry.voidMask, store.SpanOf(len(b.tree.Attrs), len(b.tree.Attrs)), uint32(mark))
		*top.neighbour(1) = openElement{n, entry.on(top.state), entry.id, entry.namespace}
		next := cursor + 1
		if c := src.byteAt(end); c != '>' {
			if c != ' ' && !ascii.EndsTagName(c) {
				break
			}
			b.token.tagFlags = 0
			end = b.plainAttributes(end, 0)
			if src.byteAt(end) != '>' || b.marks.At(next) < end || b.token.tagFlags&^selfClosing != 0 {
				b.mark = next
				end = b.unusualAttributes(element, end)
				if end == len(b.tree.Source) {
					break
				}
				next = b.mark
			}
			element.Content.End = uint32(len(b.tree.Attrs))
			if element.Content.Len() > int(entry.mostUnsorted) {
				b.sortAttributes(b.tree.Attributes(element))
			}
		}
		depth := int(entry.depth)
		if entry.opening != noWork {
			b.mark, b.pos = next, end+1
			switch b.doExtraWork(entry, element, n, top) {
			case declined:
				b.tree.Attrs = b.tree.Attrs[:element.Content.Start]
				break rounds
			case closed:
				n, depth, end, next = element.End-1, 0, b.pos-1, b.mark
			}
		}
		n, i, cursor, top = n+1, end+1, next, top.neighbour(depth)
	}
	b.pos, b.mark, b.top = i, cursor, b.indexOf(top)
	b.tree.Nodes = b.tree.Nodes[:n]
}
