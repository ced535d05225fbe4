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

// roadDepth is how much of the stack the short road uses. Deeper markup is for step.
const roadDepth = 512

// run parses from b.pos to the end of the input.
func (b *Builder) run() {
	if b.context.kind == nilContext || b.context.id == tag.Select {
		b.obstacles = inOddContext
	}
	for b.more() {
		if b.roadIsOpen() {
			if b.shortRoad(); !b.more() {
				return
			}
		}
		b.step()
	}
}

func (b *Builder) roadIsOpen() bool {
	b.switchTo(b.mode)
	return b.obstacles&always != 0 && b.top < roadDepth && (b.mode != inHead || b.current().is(tag.Head)) &&
		!b.awaitsReopening(len(b.formatting)-1) && (b.tree.Source[b.pos] == '<' || !b.endsInText())
}

// switchTo sets the mode, and the obstacle that it is.
func (b *Builder) switchTo(m mode) { b.mode, b.obstacles = m, b.obstacles&^always|modeStates[m] }

var (
	textLabel    = store.LabelOf(store.Text, tag.Unknown, tag.InHTML)
	commentLabel = store.LabelOf(store.Comment, tag.Unknown, tag.InHTML)
)

// In these states text may be changed or moved.
const aroundUnusualText = onPre | inTableModes | inHeadMode

// shortRoad takes tokens from b.pos on. It is one loop so that these stay in registers:
//
//	i       b.pos
//	cursor  b.mark: the first mark from i on
//	top     the current node's entry
//	n       the index of the next node
//
// The functions in turns.go take what is less common, and need none of them.
func (b *Builder) shortRoad() {
	src, i, cursor := b.words.reader, b.pos, b.marks.Seek(b.mark, b.pos)
	top, deepest := b.current(), &b.open[min(b.maxDepth, roadDepth)-1]
	n := uint32(len(b.tree.Nodes))
	const mostNodes = 3 // of one round: text, a script and its text
	for room := cap(b.tree.Nodes) - mostNodes; int(n) <= room; {
		mark := b.marks.At(cursor)
		if mark >= b.words.limit {
			if mark > i && mark == len(b.tree.Source) && (top.state|b.obstacles)&aroundUnusualText == 0 {
				unchecked(b.tree.Nodes, n).Write(textLabel, top.node, n+1, store.SpanOf(i, mark), uint32(i))
				n, i = n+1, mark
			}
			break
		}

		// Text.
		if isTag := src.byteAt(mark) == '<'; mark > i || !isTag {
			if !isTag || (top.state|b.obstacles)&aroundUnusualText != 0 {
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
			r := &roads[top.id]
			if src.at(mark+len("</"))&r.closerMask != r.closer && !b.hasLongCloser(r, mark) {
				break
			}
			if r.closing != straight && top.namespace == tag.InHTML {
				if last := len(b.formatting) - 1; r.closing == asFormatting && last >= 0 && b.formatting[last].node == top.node {
					b.formatting = b.formatting[:last]
				} else if !b.leavesTablePart(r) {
					break
				}
			}
			unchecked(b.tree.Nodes, top.node).End = n
			i, cursor, top = mark+int(r.closerLen), cursor+1, top.neighbour(-1)
			continue
		}

		// A start tag, or a comment.
		key, end := tagKey(src.at(mark+1), mark+1)
		r := &roads[tag.Guess(key)]
		if r.key != key {
			if uint32(src.at(mark)) == '<'|'!'<<8|'-'<<16|'-'<<24 {
				b.mark = cursor + 1
				unchecked(b.tree.Nodes, n).Write(commentLabel, top.node, n+1, b.readComment(mark+len("<!--")), uint32(mark))
				n, i, cursor = n+1, b.pos, b.marks.Seek(b.mark, b.pos)
				continue
			}
			if r, end = b.longRoad(mark + 1); r == nil {
				break
			}
		}
		if top == deepest {
			break
		}
		if (top.state|b.obstacles)&r.obstacles != 0 {
			switch {
			case top.namespace == tag.InSVG && top.state&onHTMLPoint == 0 && svgRoads[r.id].obstacles == 0:
				r = &svgRoads[r.id]
			case b.closesOnly(r, top) && ascii.EndsTagName(src.byteAt(end)):
				unchecked(b.tree.Nodes, top.node).End = n
				top = top.neighbour(-1)
			case r.opening == asTablePart && ascii.EndsTagName(src.byteAt(end)) && top.id.Is(tag.Cell):
				cell := top
				if top = b.closeOpenCell(r, cell, n); top == cell {
					goto done
				}
				continue
			default:
				goto done
			}
		}
		element := unchecked(b.tree.Nodes, n)
		element.Write(r.label, top.node, (n+1)&r.voidMask, store.SpanOf(len(b.tree.Attrs), len(b.tree.Attrs)), uint32(mark))
		*top.neighbour(1) = openElement{n, r.on(top.state), r.id, r.namespace}
		next := cursor + 1
		if c := src.byteAt(end); c != '>' {
			if c != ' ' && !ascii.EndsTagName(c) {
				break
			}
			b.token.oddities = oddities{}
			if end = b.plainAttributes(end, 0); src.byteAt(end) != '>' || b.marks.At(next) < end {
				b.mark = next
				if end = b.unusualAttributes(element, end); end == len(b.tree.Source) {
					break
				}
				next = b.mark
			}
			element.Content.End = uint32(len(b.tree.Attrs))
		}
		depth := int(r.depth)
		if r.opening != straight {
			b.mark, b.pos = next, end+1
			switch b.turn(r, element, n, top) {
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
