package builder

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Most tokens need no recovery rule: text joins nothing, a start tag closes
// nothing, an end tag matches the current node. The short road takes those, and
// leaves each other token to step. It is only a shortcut: step alone builds the
// same tree.

// hotLoopDepth is how much of the stack the short road uses. Deeper markup is for step.
const hotLoopDepth = 512

// run parses from b.pos to the end of the input.
func (b *Builder) parseTokens() {
	if b.context.kind == nilContext || b.context.id == tag.Select {
		b.modeState = inSelectOrNilContext
	}
	for b.more() {
		if b.canEnterHotLoop() {
			if b.hotLoop(); !b.more() {
				return
			}
		}
		b.step()
	}
}

func (b *Builder) canEnterHotLoop() bool {
	b.setMode(b.mode)
	return b.modeState&anyMode != 0 && b.top < hotLoopDepth && (b.mode != inHead || b.current().is(tag.Head)) &&
		!b.awaitsReopening(len(b.formatting)-1) && (b.tree.Source[b.pos] == '<' || !b.endsInText())
}

// setMode sets the mode, and the obstacle that it is.
func (b *Builder) setMode(m mode) { b.mode, b.modeState = m, b.modeState&^anyMode|modeStates[m] }

var (
	textLabel    = store.LabelOf(store.Text, tag.Unknown, tag.InHTML)
	commentLabel = store.LabelOf(store.Comment, tag.Unknown, tag.InHTML)
)

// In these states text may be changed or moved.
const aroundUnusualText = onPre | inTableModes | inHeadMode

// hotLoop takes tokens from b.pos on. It is one loop so that these stay in registers:
//
//	i       b.pos
//	cursor  b.mark: the first mark from i on
//	top     the current node's entry
//	n       the index of the next node
//
// The functions in turns.go take what is less common, and need none of them.
func (b *Builder) hotLoop() {
	src, i, cursor := b.words.reader, b.pos, b.marks.Seek(b.mark, b.pos)
	top, deepest := b.current(), &b.open[min(b.maxDepth, hotLoopDepth)-1]
	n := uint32(len(b.tree.Nodes))
	const mostNodes = 3 // of one round: text, a script and its text
	for room := cap(b.tree.Nodes) - mostNodes; int(n) <= room; {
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
			if src.wordAt(mark+len("</"))&entry.endTagMask != entry.endTag && !b.hasLongEndTag(entry, mark) {
				break
			}
			if entry.closing != noWork && top.namespace == tag.InHTML {
				if last := len(b.formatting) - 1; entry.closing == formattingWork && last >= 0 && b.formatting[last].node == top.node {
					b.formatting = b.formatting[:last]
				} else if !b.leavesTablePart(entry) {
					break
				}
			}
			unchecked(b.tree.Nodes, top.node).End = n
			i, cursor, top = mark+int(entry.endTagLen), cursor+1, top.neighbour(-1)
			continue
		}

		// A start tag, or a comment.
		key, end := tagKey(src.wordAt(mark+1), mark+1)
		entry := &htmlTags[tag.Guess(key)]
		if entry.key != key {
			if uint32(src.wordAt(mark)) == '<'|'!'<<8|'-'<<16|'-'<<24 {
				b.mark = cursor + 1
				unchecked(b.tree.Nodes, n).Write(commentLabel, top.node, n+1, b.readComment(mark+len("<!--")), uint32(mark))
				n, i, cursor = n+1, b.pos, b.marks.Seek(b.mark, b.pos)
				continue
			}
			if entry, end = b.longTagEntry(mark + 1); entry == nil {
				break
			}
		}
		if top == deepest {
			break
		}
		if (top.state|b.modeState)&entry.blockedBy != 0 {
			switch {
			case top.namespace == tag.InSVG && top.state&onHTMLIntegrationPoint == 0 && svgTags[entry.id].blockedBy == 0:
				entry = &svgTags[entry.id]
			case b.closesOnly(entry, top) && ascii.EndsTagName(src.byteAt(end)):
				unchecked(b.tree.Nodes, top.node).End = n
				top = top.neighbour(-1)
			case entry.opening == tablePartWork && ascii.EndsTagName(src.byteAt(end)) && top.id.Is(tag.Cell):
				cell := top
				if top = b.closeOpenCell(entry, cell, n); top == cell {
					goto done
				}
				continue
			default:
				goto done
			}
		}
		element := unchecked(b.tree.Nodes, n)
		element.Write(entry.label, top.node, (n+1)&entry.voidMask, store.SpanOf(len(b.tree.Attrs), len(b.tree.Attrs)), uint32(mark))
		*top.neighbour(1) = openElement{n, entry.on(top.state), entry.id, entry.namespace}
		next := cursor + 1
		if c := src.byteAt(end); c != '>' {
			if c != ' ' && !ascii.EndsTagName(c) {
				break
			}
			b.token.tagFlags = tagFlags{}
			if end = b.plainAttributes(end, 0); src.byteAt(end) != '>' || b.marks.At(next) < end {
				b.mark = next
				if end = b.unusualAttributes(element, end); end == len(b.tree.Source) {
					break
				}
				next = b.mark
			}
			element.Content.End = uint32(len(b.tree.Attrs))
		}
		depth := int(entry.depth)
		if entry.opening != noWork {
			b.mark, b.pos = next, end+1
			switch b.doExtraWork(entry, element, n, top) {
			case declined:
				b.tree.Attrs = b.tree.Attrs[:element.Content.Start]
				goto done
			case closed:
				n, depth, end, next = element.End-1, 0, b.pos-1, b.mark
			}
		}
		n, i, cursor, top = n+1, end+1, next, top.neighbour(depth)
	}
done:
	b.pos, b.mark, b.top = i, cursor, b.indexOf(top)
	b.tree.Nodes = b.tree.Nodes[:n]
}
