package builder

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// What the short road does for its less common tokens. While it runs, b.top and the
// length of the nodes are out of date.

// unusualText reads text that has a mark in it, or stands in a pre, a table or a head,
// and moves b.mark from its first mark to its end. It returns an empty span for text
// that is not added as it stands.
func (b *Builder) unusualText(start int, parent state) store.Span {
	src, mark, decoded := b.words.reader, b.marks.At(b.mark), len(b.decoded)
	text := store.SpanOf(start, mark)
	if src.byteAt(mark) != '<' {
		next := b.mark + 1
		if end := b.marks.At(next); mark == start && uint16(src.wordAt(mark)) == '\r'|'\n'<<8 && end < b.words.limit && src.byteAt(end) == '<' {
			text, b.mark = store.SpanOf(start+1, end), next // Only indentation, as a rule.
		} else if text, _ = b.decodeUpTo(start, len(b.tree.Source), beforeMarkup); b.sawNUL {
			text = store.Span{}
		}
	}
	if (parent&onPre != 0 || b.mode > inCaption) && !b.keepsText(text, start, parent) || text.Len() == 0 {
		b.decoded = b.decoded[:decoded]
		return store.Span{}
	}
	return text
}

// keepsText reports whether text from start to b.mark is blank if it is in a table
// or a head, and has no newline to lose in a pre.
func (b *Builder) keepsText(text store.Span, start int, parent state) bool {
	if end := b.marks.At(b.mark); b.mode > inCaption && (b.skipSpace(start) != end || !startsMarkup(b.tree.Source[end:])) {
		return false
	}
	return parent&onPre == 0 || text.Len() > 0 && b.text(text)[0] > '\r'
}

// unusualAttributes goes on with a tag whose plain attributes end at i, and moves b.mark
// past it. It returns the position of its '>', or else the length of the input.
func (b *Builder) unusualAttributes(element *store.Node, i int) int {
	first := int(element.Content.Start)
	if uint16(b.words.wordAt(i)) == '/'|'>'<<8 && b.marks.At(b.mark) > i {
		b.token.selfClosing = true
		return i + 1
	}
	end := b.addAttributes(i)
	if end == len(b.tree.Source) {
		b.tree.Attrs = b.tree.Attrs[:first]
		return end
	}
	b.finishAttributes(first, end)
	if b.mark = b.marks.Seek(b.mark, end); b.token.mixedCase && element.Namespace == tag.InHTML {
		b.lowerAll(b.tree.Attrs[first:])
	}
	return end
}

// An outcome is what has become of an element after its turn.
type outcome uint8

const (
	opened   outcome = iota
	closed           // its End is set, and b.pos and b.mark are past it
	declined         // it is for step after all
)

// turn does the rest for an element, the node n, whose start tag ends before b.pos.
func (b *Builder) doExtraWork(entry *tagEntry, element *store.Node, n uint32, parent *openElement) outcome {
	switch entry.opening {
	case formattingWork:
		if b.mayBeActive(entry.id) {
			return declined
		}
		b.formatting = append(b.formatting, formatting{node: n, id: entry.id})
		if element.Content.Len() > 1 {
			b.sortAttributes(b.tree.Attributes(element))
		}
	case tablePartWork:
		if b.mode != entry.around || !parent.id.Is(entry.parent) {
			return declined
		}
		if b.setMode(entry.inside); entry.inside == inCell {
			b.addMarker()
		}
	case svgWork:
		b.respellAll(b.tree.Attributes(element), tag.SVGAttributes)
		if b.words.byteAt(b.pos-2) == '/' && b.token.selfClosing {
			element.End = n + 1
			return closed
		}
	default:
		b.takeRawText(entry, element, n)
		return closed
	}
	return opened
}

// takeRawText reads the content and the end tag of a script or the like.
func (b *Builder) takeRawText(entry *tagEntry, element *store.Node, n uint32) {
	element.End = n + 1
	if text := b.readRawText(entry.id); text.Len() > 0 {
		element.End++
		unchecked(b.tree.Nodes, n+1).Write(textLabel, n, element.End, text.Span, text.offset)
	}
	if b.pos < b.words.limit && b.words.wordAt(b.pos+len("</"))&entry.endTagMask == entry.endTag {
		b.pos, b.mark = b.pos+int(entry.endTagLen), b.mark+1
	} else if b.pos < len(b.tree.Source) {
		b.readEndTag()
		b.mark = b.marks.Seek(b.mark, b.pos)
	}
}

// mayBeActive reports false if a quick look shows that the list has no entry for a
// tag since the last marker.
func (b *Builder) mayBeActive(id tag.ID) bool {
	const quick = 8
	for i := len(b.formatting) - 1; i >= 0 && !b.formatting[i].isMarker(); i-- {
		if b.formatting[i].id == id || len(b.formatting)-i > quick {
			return true
		}
	}
	return false
}

// closesOnly reports whether a start tag is an obstacle only in that it closes the
// current node, a p or an li that was left open.
func (b *Builder) closesOnly(entry *tagEntry, top *openElement) bool {
	return (top.is(tag.P) && entry.blockedBy&pInScope != 0 || top.is(tag.Li) && entry.id == tag.Li) &&
		(top.neighbour(-1).state|b.modeState)&entry.blockedBy == 0
}

// leavesTablePart switches the mode back, if the current node is a table part and
// closing it leaves no formatting to clear or to reopen.
func (b *Builder) leavesTablePart(entry *tagEntry) bool {
	if entry.closing != tablePartWork || b.mode != entry.inside {
		return false
	}
	if entry.inside == inCell {
		last := len(b.formatting) - 1
		if last < 0 || !b.formatting[last].isMarker() || last > 0 && !b.formatting[last-1].isMarker() {
			return false
		}
		b.formatting = b.formatting[:last]
	}
	b.setMode(entry.around)
	return true
}

// closeOpenCell closes a cell whose end tag was left out, before node n and for the
// start tag of entry; for a row, it closes the cell's row too. It returns the new current
// node, which is still the cell if that needs a rule.
func (b *Builder) closeOpenCell(entry *tagEntry, cell *openElement, n uint32) *openElement {
	top := cell
	for top.namespace == tag.InHTML && (top == cell || entry.id == tag.Tr && top.id == tag.Tr) && b.leavesTablePart(&htmlTags[top.id]) {
		unchecked(b.tree.Nodes, top.node).End = n
		top = top.neighbour(-1)
	}
	return top
}
