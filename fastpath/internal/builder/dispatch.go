package builder

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A mode is an insertion mode. The standard's "text" mode is insertRawText, and
// its frameset modes are left to x/net/html.
// https://html.spec.whatwg.org/multipage/parsing.html#the-insertion-mode
type mode uint8

const (
	// These three modes have the same rules, except for the tags of a table and its parts. The
	// order of all modes matters, because some tests compare them with < and >.
	inBody mode = iota
	inCell
	inCaption

	inTable
	inTableBody
	inRow
	inColumnGroup
	inTemplate

	initial
	beforeHTML
	beforeHead
	inHead
	inHeadNoscript
	afterHead
	afterBody
	afterAfterBody

	// ignoring is our own. It drops every token outside foreign content, as x/net/html
	// does after a template in SVG or MathML.
	ignoring
)

// startTag applies the rules to the current token, a start tag. A rule calls it
// again to "reprocess the token".
// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction-dispatcher
func (b *Builder) startTag() {
	if b.stopped() || b.has(onForeign) && b.startTagInForeign() {
		return
	}
	switch b.mode {
	case inBody:
		b.startTagInBody()
	case inCell:
		b.startTagInCell()
	case inCaption:
		b.startTagInCaption()
	case inTable:
		b.startTagInTable()
	case inTableBody:
		b.startTagInTableBody()
	case inRow:
		b.startTagInRow()
	case inColumnGroup:
		b.startTagInColumnGroup()
	case inTemplate:
		b.startTagInTemplate()
	case initial, beforeHTML, beforeHead:
		b.startTagBeforeHead()
	case inHead:
		b.startTagInHead()
	case inHeadNoscript:
		b.startTagInHeadNoscript()
	case afterHead:
		b.startTagAfterHead()
	case afterBody, afterAfterBody:
		b.startTagAfterBody()
	case ignoring:
		b.ignoreStartTag()
	}
}

// endTag applies the rules to the current token, an end tag.
func (b *Builder) endTag() {
	if b.stopped() || b.has(onForeign) && b.endTagInForeign() {
		return
	}
	switch b.mode {
	case inBody:
		b.endTagInBody()
	case inCell:
		b.endTagInCell()
	case inCaption:
		b.endTagInCaption()
	case inTable:
		b.endTagInTable()
	case inTableBody:
		b.endTagInTableBody()
	case inRow:
		b.endTagInRow()
	case inColumnGroup:
		b.endTagInColumnGroup()
	case inTemplate:
		if b.token.id == tag.Template {
			b.closeTemplate()
		}
	case initial, beforeHTML, beforeHead, inHead, inHeadNoscript, afterHead:
		b.endTagBeforeBody()
	case afterBody, afterAfterBody:
		b.endTagAfterBody()
	}
}

// characters applies the rules to a run of text.
func (b *Builder) characters(r textRun) {
	if b.stopped() || r.Len() == 0 {
		return
	}
	if b.inForeignContent() {
		b.textInForeign(r)
		return
	}
	switch b.mode {
	case inBody, inCell, inCaption, inTemplate:
		b.textInBody(r)
	case inTable, inTableBody, inRow:
		b.textInTable(r)
	case inColumnGroup:
		b.textInColumnGroup(r)
	case initial, beforeHTML, beforeHead, inHead, inHeadNoscript, afterHead:
		b.textBeforeBody(r)
	case afterBody, afterAfterBody:
		if !b.isBlank(r) {
			b.mode = inBody
		}
		b.textInBody(r)
	}
}

// comment applies the rules to a comment.
func (b *Builder) comment(text store.Span) {
	switch r := (textRun{text, uint32(b.tokenStart)}); {
	case b.has(onForeign) || b.mode < afterHead:
		b.addLeaf(store.Comment, b.current().node, r)
	case b.mode == ignoring:
	case b.mode == afterHead:
		b.hold(store.Comment, b.current().node, r)
	case b.mode == afterAfterBody:
		b.hold(store.Comment, 0, r)
	case b.htmlIsClosed:
		b.giveUp(AtFailure)
	default:
		b.hold(store.Comment, b.open[0].node, r)
	}
}

// reprocessIn switches to a mode and hands it the current start tag.
func (b *Builder) reprocessIn(m mode) {
	b.mode = m
	b.startTag()
}

// implyStartTag acts as if a bare start tag came before the current token.
func (b *Builder) implyStartTag(id tag.ID) {
	actual := b.token
	b.token = impliedTag(id)
	b.startTag()
	b.token = actual
}

// resetMode is "reset the insertion mode appropriately".
func (b *Builder) resetMode() {
	bottom := 0 // the entry that stands for the context
	if b.htmlIsClosed {
		bottom = 1
	}
	for i := b.top; i > bottom; i-- {
		const costPerEntry = 3
		b.spend(costPerEntry)
		if e := b.open[i]; e.namespace == tag.InHTML && b.setModeFor(e.id) || e.namespace != tag.InHTML && b.setModeForForeign(e.id) {
			return
		}
	}
	if !b.setModeFor(b.context.id) {
		b.mode = inBody
	}
}

// setModeForForeign is setModeFor for an SVG or MathML element.
// Departure: in the standard, none of those calls for a mode.
func (b *Builder) setModeForForeign(id tag.ID) bool {
	switch {
	case id == tag.Frameset:
		b.giveUp(AtForeignFrameset)
	case id == tag.Template || !b.setModeFor(id):
		return false
	case b.htmlIsClosed:
		b.giveUp(AtContext)
	case id == tag.HTML:
		b.prepareForLateHeadOrBody()
	}
	return true
}

// setModeFor sets the mode that an open element calls for, if it calls for one.
func (b *Builder) setModeFor(id tag.ID) bool {
	switch {
	case !id.Is(tag.Special):
		return false
	case id.Is(tag.Cell):
		b.mode = inCell
	case id == tag.Tr:
		b.mode = inRow
	case id.Is(tag.Section):
		b.mode = inTableBody
	case id == tag.Caption:
		b.mode = inCaption
	case id == tag.Colgroup:
		b.mode = inColumnGroup
	case id == tag.Table:
		b.mode = inTable
	case id == tag.Template:
		b.mode = b.templates[len(b.templates)-1]
	case id == tag.Head:
		// Departure: as a context, head means "in body" in the standard.
		b.mode = inHead
	case id == tag.Body:
		b.mode = inBody
	case id == tag.HTML && b.head == 0:
		b.mode = beforeHead
	case id == tag.HTML:
		b.mode = afterHead
	default:
		return false
	}
	return true
}

// splitSpace splits r after its leading whitespace.
func (b *Builder) splitSpace(r textRun) (space, rest textRun) {
	n := ascii.SkipSpace(b.text(r.Span), 0)
	space = r
	space.End = r.Start + uint32(n)
	return space, b.skip(r, n)
}

func (b *Builder) isBlank(r textRun) bool { return ascii.SkipSpace(b.text(r.Span), 0) == r.Len() }

func impliedTag(id tag.ID) token { return token{id: id, offset: store.NoOffset} }
