package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The hot loop calls these for its less common tokens. While it runs, b.top and the
// length of the nodes are out of date, so the functions get what they need as arguments.

// unusualText reads text that has a mark in it, or stands in a pre, a table or a head. On entry
// b.mark is the first mark from start on, and on return the mark at which the text ends. It
// returns an empty span for text that needs a step.
func (b *Builder) unusualText(start int, parent state) store.Span {
	src, mark, decoded := b.words.Reader, b.marks.At(b.mark), len(b.decoded)
	text := store.SpanOf(start, mark)
	if src.Byte(mark) != '<' {
		end := b.marks.At(b.mark + 1)
		if mark == start && uint16(src.Word(mark)) == '\r'|'\n'<<8 && end < b.words.limit && src.Byte(end) == '<' {
			// A CRLF and the indentation after it: leaving out the CR needs no copy.
			text = store.SpanOf(start+1, end)
			b.mark++
		} else {
			text, _ = b.decodeUpTo(start, len(b.tree.Source), markup.OrdinaryText, true)
			if b.sawNUL {
				text = store.Span{}
			}
		}
	}
	if (parent&onPre != 0 || b.mode > inCaption) && !b.keepsText(text, start, parent) || text.Len() == 0 {
		b.decoded = b.decoded[:decoded]
		return store.Span{}
	}
	return text
}

// keepsText reports whether the text from start to b.mark is inserted as it is. In a
// table or a head it must be blank, and in a pre it must have no newline to lose.
func (b *Builder) keepsText(text store.Span, start int, parent state) bool {
	if end := b.marks.At(b.mark); b.mode > inCaption && (b.skipSpace(start) != end || !markup.Starts(b.tree.Source[end:])) {
		return false
	}
	return parent&onPre == 0 || text.Len() > 0 && b.text(text)[0] > '\r'
}

// entryOfOtherName looks up a start tag that commonTags lacks, such as a custom element's.
// It returns the entry and where the name ends, or else nil. For a name that is not in
// package tag's table, it adds the record that holds the name.
func (b *Builder) entryOfOtherName(start int, parent *openElement) (entry *tagEntry, end int) {
	end = b.plainNameEnd(start)
	if end >= b.words.limit || !ascii.IsLetter(b.words.Byte(start)) || !ascii.EndsTagName(b.words.Byte(end)) {
		return nil, 0
	}
	entry = &htmlTags[tag.Exact(b.tree.Source[start:end])]
	if entry.id == tag.Unknown {
		if (parent.state|b.modeState)&entry.blockedBy != 0 {
			return nil, 0
		}
		b.pos = start
		b.addRecord(store.NameRecord(store.SpanOf(start, end)))
	}
	return entry, end
}

// unusualEndTag takes the end tag at mark, if it is that of the current node and closing that
// needs no rule. It returns the position of the tag's '>', or else 0. The next mark is at bound.
func (b *Builder) unusualEndTag(top *openElement, mark, bound int) int {
	entry, start := &htmlTags[top.id], mark+len("</")
	end := start + int(entry.nameLen)
	if !entry.isNameAt(b.words.Reader, start) {
		name := b.name(*top)
		end = start + len(name)
		if !strings.HasPrefix(b.tree.Source[start:bound], name) {
			return 0
		}
	}
	if b.words.Byte(end) != '>' {
		return 0
	}
	if top.state&closingNeedsWork != 0 && !b.closeListed(top) && !b.leaveTablePart(top) {
		return 0
	}
	return end
}

// closeListed removes e from the list of active formatting elements if it is the last entry
// there, in which case its end tag needs no adoption agency. It reports whether it did.
func (b *Builder) closeListed(e *openElement) bool {
	last := len(b.formatting) - 1
	if last < 0 || b.formatting[last].node != e.node || b.formatting[last].isMarker() {
		return false
	}
	b.formatting = b.formatting[:last]
	return true
}

// listFormatting brings the list of active formatting elements up to date: it adds the
// formatting elements that the hot loop has opened, up to the stack entry top. The loop puts
// that off, because most are closed again before any rule reads the list, and a branch for each
// would often be mispredicted.
func (b *Builder) listFormatting(top *openElement) {
	first := top
	for first.state&unlistedFormatting != 0 {
		first = first.neighbour(-1)
	}
	for e := first; e != top; {
		e = e.neighbour(1)
		e.state &^= unlistedFormatting
		if e.namespace == tag.InHTML && e.id.Rule() == tag.AsFormatting {
			e.state |= closingNeedsWork
			b.formatting = append(b.formatting, formatting{node: e.node, id: e.id})
		}
	}
}

// unusualAttributes goes on with a tag whose plain attributes end at i, and moves b.mark
// past it. It returns the position of its '>', or else the length of the input.
func (b *Builder) unusualAttributes(element *store.Node, i int) int {
	first := int(element.Content.Start)
	end := i
	if b.words.Byte(i) != '>' {
		end = b.addAttributes(i)
	}
	if end == len(b.tree.Source) {
		b.tree.Attrs = b.tree.Attrs[:first]
		return end
	}
	b.finishAttributes(first, end)
	b.mark = b.marks.Seek(b.mark, end)
	if b.token.has(mixedCase) && element.Namespace == tag.InHTML {
		b.lowerAll(b.tree.Attrs[first:])
	}
	return end
}

// An outcome is what has become of an element after its extra work.
type outcome uint8

const (
	opened   outcome = iota
	closed           // its End is set, and b.pos and b.mark are past it
	declined         // it needs a step after all
)

// doExtraWork does what entry.opening asks for, once the hot loop has written the element as
// node n and has read its start tag, which ends just before b.pos.
func (b *Builder) doExtraWork(entry *tagEntry, element *store.Node, n uint32, parent *openElement) outcome {
	switch entry.opening {
	case formattingWork:
		b.sortAttributes(b.tree.Attributes(element))
	case tableWork:
		b.listFormatting(parent.neighbour(1)) // Open formatting must be listed before a cell adds its marker.
		b.setMode(inTable)
	case tablePartWork:
		if b.mode != entry.around || !parent.id.Is(entry.parent) {
			return declined
		}
		b.setMode(entry.inside)
		if entry.inside == inCell {
			b.addMarker()
		}
	case svgWork:
		b.respellAll(b.tree.Attributes(element), tag.SVGAttributes)
		if b.isSelfClosing() {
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
	// readRawText has matched the name, so a '>' after it ends the tag.
	if end := b.pos + len("</>") + int(entry.nameLen); end <= len(b.tree.Source) && b.words.Byte(end-1) == '>' {
		b.pos = end
		b.mark++
	} else if b.pos < len(b.tree.Source) {
		b.readEndTag()
		b.mark = b.marks.Seek(b.mark, b.pos)
	}
}

// closeImplied closes the current node before node n, if a start tag with the given entry
// implies its end tag: that of a p, an li, a cell, or a cell and its row. It returns the
// new current node, which is still top if the tag needs a step. The tag's name ends at end.
func (b *Builder) closeImplied(entry *tagEntry, top *openElement, n uint32, end int) *openElement {
	closeCurrent := func() {
		unchecked(b.tree.Nodes, top.node).End = n
		top = top.neighbour(-1)
	}
	switch {
	case !ascii.EndsTagName(b.words.Byte(end)):
	case top.is(tag.P) && entry.blockedBy&pInScope != 0 && entry.id != tag.Table, top.is(tag.Li) && entry.id == tag.Li:
		if (top.neighbour(-1).state|b.modeState)&entry.blockedBy == 0 {
			closeCurrent()
		}
	case entry.opening == tablePartWork && top.id.Is(tag.Cell) && b.leaveTablePart(top):
		closeCurrent()
		if entry.id == tag.Tr && top.id == tag.Tr && b.leaveTablePart(top) {
			closeCurrent()
		}
	}
	return top
}

// leaveTablePart switches the mode back, if e is a section, a row or a cell whose closing
// leaves no formatting to clear or to reopen. It reports whether it did.
func (b *Builder) leaveTablePart(e *openElement) bool {
	entry := &htmlTags[e.id]
	if entry.opening != tablePartWork || b.mode != entry.inside || e.namespace != tag.InHTML {
		return false
	}
	if entry.inside == inCell {
		last := len(b.formatting) - 1
		if last < 0 || !b.formatting[last].isMarker() || b.awaitsReopening(last-1) {
			return false
		}
		b.formatting = b.formatting[:last]
	}
	b.setMode(entry.around)
	return true
}
