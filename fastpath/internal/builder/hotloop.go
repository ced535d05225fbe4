package builder

import (
	"github.com/htmlfast/htmlfast/internal/markup"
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
		b.setMode(b.mode) // A step changes b.mode without updating b.modeState.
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
//	cursor  b.mark: the first mark from i on
//	top     the current node's entry in the stack
//	n       the index of the next node
func (b *Builder) hotLoop() {
	b.prepareHotLoop()
	src, i, cursor := b.words.Reader, b.pos, b.marks.Cursor(b.mark)
	top, n := b.current(), uint32(len(b.tree.Nodes))
	b.tree.Nodes = b.tree.Nodes[:cap(b.tree.Nodes)] // Until the loop ends, n is the true length.
	for cursor.Before(b.lastMark) {
		mark := cursor.Position()

		// Text.
		if isTag := src.Byte(mark) == '<'; mark > i || !isTag {
			if !isTag || (top.state|b.modeState)&aroundUnusualText != 0 {
				b.mark = b.marks.Number(cursor)
				text := b.unusualText(i, top.state)
				if text.Len() == 0 {
					break
				}
				unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, text, uint32(i))
				cursor = b.marks.Cursor(b.mark)
				n, i = n+1, cursor.Position()
				continue
			}
			unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, store.SpanOf(i, mark), uint32(i))
			n, i = n+1, mark
		}

		// An end tag.
		if src.Byte(i+1) == '/' {
			entry := &htmlTags[top.id]
			end := i + len("</") + int(entry.nameLen)
			if !entry.isNameAt(src, i+len("</")) || src.Byte(end) != '>' || top.state&closingNeedsWork != 0 {
				end = b.unusualEndTag(top, i, cursor.Next().Position())
				if end == 0 {
					break
				}
			}
			unchecked(b.tree.Nodes, top.node).End = n
			i, cursor, top = end+1, cursor.Next(), top.neighbour(-1)
			continue
		}

		// A comment, or the name of a start tag.
		entry := &commonTags[commonSlot(src.Word(i+len("<")))]
		end := i + len("<") + int(entry.nameLen)
		if !entry.isNameAt(src, i+len("<")) {
			if uint32(src.Word(i)) == commentOpener {
				b.mark = b.marks.Number(cursor.Next())
				unchecked(b.tree.Nodes, n).Write(commentLabel, top.node, n+1, b.readComment(i+len("<!--")), uint32(i))
				n, i, cursor = n+1, b.pos, b.marks.Cursor(b.marks.Seek(b.mark, b.pos))
				continue
			}
			entry, end = b.entryOfOtherName(i+len("<"), top)
			if entry == nil {
				break
			}
		}

		// What is open around the tag may call for a rule. Only a few such rules are done here.
		if top == b.deepest {
			break
		}
		if (top.state|b.modeState)&entry.blockedBy != 0 {
			if top.namespace != tag.InSVG {
				parent := b.closeImplied(entry, top, n, end)
				if parent == top {
					break
				}
				top = parent
				continue
			}
			entry = &svgTags[entry.id]
			if entry.blockedBy != 0 || top.state&onHTMLIntegrationPoint != 0 {
				break
			}
		}

		// The element and its attributes. The node and the stack entry are written ahead of time.
		// They take effect only when n and top advance below, so a break discards them.
		element, first := unchecked(b.tree.Nodes, n), len(b.tree.Attrs)
		element.Write(entry.label, top.node, (n+1)&entry.voidMask, store.SpanOf(first, first), uint32(i))
		*top.neighbour(1) = openElement{n, entry.on(top.state), entry.id, entry.namespace}
		next := cursor.Next()
		if c := src.Byte(end); c != '>' {
			if !markup.IsSeparator(c) {
				break // The entry's name is only the start of this one.
			}
			b.token.tagFlags = 0
			end = b.plainAttributes(end, next.Position(), 0)
			if src.Byte(end) != '>' || b.token.tagFlags != 0 {
				b.mark = b.marks.Number(next)
				end = b.unusualAttributes(element, end)
				if end == len(b.tree.Source) {
					break
				}
				next = b.marks.Cursor(b.mark)
			}
			element.Content.End = uint32(len(b.tree.Attrs))
		}
		depth := int(entry.depth)
		if int32(element.Content.End-element.Content.Start) > entry.mostPlainAttrs {
			b.mark, b.pos = b.marks.Number(next), end+1
			outcome := b.doExtraWork(entry, element, n, top)
			if outcome == declined {
				b.tree.Attrs = b.tree.Attrs[:element.Content.Start]
				break
			}
			if outcome == closed {
				n, depth, end, next = element.End-1, 0, b.pos-1, b.marks.Cursor(b.mark)
			}
		}
		n, i, cursor, top = n+1, end+1, next, top.neighbour(depth)
	}
	b.pos, b.mark, b.top = i, b.marks.Number(cursor), b.indexOf(top)
	b.tree.Nodes = b.tree.Nodes[:n]
	b.takeFinalText()
}

// prepareHotLoop sets b.mark and the loop's two limits, b.lastMark and b.deepest.
//
// b.lastMark stands in for two bounds checks. The loop adds at most two nodes for each mark,
// and one more for a script that the input ends in, so the room in the array of nodes allows a
// known number of marks. And a round reads at most lookahead bytes past the next mark without a
// check, so stopping at the last mark up to b.words.limit keeps it inside the source.
func (b *Builder) prepareHotLoop() {
	b.mark = b.marks.Seek(b.mark, b.pos)
	marksWithRoom := (cap(b.tree.Nodes) - len(b.tree.Nodes) - 1) / 2
	b.lastMark = b.marks.Cursor(min(b.marks.LastUpTo(b.words.limit), b.mark+marksWithRoom))
	b.deepest = &b.open[min(b.maxDepth, hotLoopDepth)-1]
}

// takeFinalText takes plain text that ends the input, as that of many fragments does.
func (b *Builder) takeFinalText() {
	end := len(b.tree.Source)
	if b.pos < end && b.marks.At(b.mark) == end && (b.current().state|b.modeState)&aroundUnusualText == 0 {
		b.addLeaf(store.Text, b.current().node, textRun{store.SpanOf(b.pos, end), uint32(b.pos)})
		b.pos = end
	}
}
