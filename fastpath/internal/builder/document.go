package builder

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The insertion modes before and after the body.
// https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode

// advance is the "anything else" rule of each mode before the body: it supplies
// the missing tag and moves on to the next mode.
func (b *Builder) advance() {
	switch b.mode {
	case initial:
		b.quirks, b.tree.Quirks = true, true
		b.mode = beforeHTML
	case beforeHTML:
		b.implyStartTag(tag.HTML)
	case beforeHead:
		b.implyStartTag(tag.Head)
	case inHeadNoscript:
		b.leaveHeadNoscript()
	case inHead:
		b.leaveHead()
	default:
		b.implyStartTag(tag.Body)
		b.framesetOK = true
	}
}

func (b *Builder) startTagBeforeHead() {
	switch id := b.token.id; {
	case b.mode == beforeHTML && id == tag.HTML:
		b.insert()
		b.open[0], b.top = *b.current(), 0 // It takes the place of the document node.
		b.mode = beforeHead
	case b.mode == beforeHead && id == tag.HTML:
		b.startTagInBody()
	case b.mode == beforeHead && id == tag.Head:
		b.insert()
		b.head = b.current().node
		if b.headOrBodyIsLate {
			b.link()
		}
		b.mode = inHead
	default:
		b.advance()
		b.startTag()
	}
}

func (b *Builder) startTagInHead() {
	switch id := b.token.id; {
	case id.Rule() == tag.AsMetadata:
		b.insertMetadata()
	case id == tag.Noscript && b.tree.ScriptingOff:
		b.insert()
		b.mode = inHeadNoscript
	case id == tag.Noscript:
		b.insertRawText()
	case id == tag.HTML, id == tag.Head:
		b.startTagInBody()
	default:
		b.leaveHead()
		b.startTag()
	}
}

// insertMetadata handles the tags that belong in head, wherever they stand.
func (b *Builder) insertMetadata() {
	switch id := b.token.id; {
	case id.Is(tag.Void):
		b.insertVoid()
	case id == tag.Template:
		b.insertTemplate()
	default:
		b.insertRawText()
	}
}

func (b *Builder) leaveHead() {
	if b.top == 0 {
		b.closeRoot()
	} else {
		b.pop()
	}
	b.mode = afterHead
}

func (b *Builder) startTagInHeadNoscript() {
	switch id := b.token.id; {
	case id == tag.Noscript:
	case id == tag.HTML, id == tag.Head,
		id.Rule() == tag.AsMetadata && id != tag.Base && id != tag.Script && id != tag.Template && id != tag.Title:
		b.startTagInBody()
	default:
		b.leaveHeadNoscript()
		b.startTag()
	}
}

func (b *Builder) leaveHeadNoscript() {
	b.pop()
	b.mode = inHead
	if !b.current().is(tag.Head) {
		b.giveUp(AtFailure)
	}
}

func (b *Builder) startTagAfterHead() {
	switch id := b.token.id; {
	case id == tag.Body:
		b.release(b.current().node)
		b.insert()
		b.mode, b.framesetOK = inBody, false
	case id == tag.Frameset:
		b.giveUpAtFrameset()
	case id == tag.Template && b.htmlIsClosed && !b.underForeign():
		b.giveUp(AtFailure)
	case id.Rule() == tag.AsMetadata:
		if b.headOrBodyIsLate {
			b.link()
		}
		b.push(openElement{node: b.head, id: tag.Head})
		head := b.top
		b.insertMetadata()
		b.remove(head)
	case id == tag.HTML, id == tag.Head:
		b.startTagInBody()
	default:
		b.advance()
		b.startTag()
	}
}

func (b *Builder) endTagBeforeBody() {
	switch id := b.token.id; {
	case b.mode == inHeadNoscript && id == tag.Noscript:
		b.leaveHeadNoscript()
	case b.mode == inHead && id == tag.Head:
		b.leaveHead()
	case (b.mode == inHead || b.mode == afterHead) && id == tag.Template:
		b.closeTemplate()
	case b.mode == initial, id == tag.Br,
		b.mode != inHeadNoscript && (id == tag.Body || id == tag.HTML),
		b.mode < inHead && id == tag.Head:
		b.advance()
		b.endTag()
	}
}

func (b *Builder) textBeforeBody(r textRun) {
	space, rest := b.splitSpace(r)
	switch {
	case b.mode == inHeadNoscript && rest.Len() > 0:
		// Departure: the standard leaves the leading whitespace in the noscript.
		rest = r
	case b.mode == inHead, b.mode == inHeadNoscript:
		b.insertText(space)
	case b.mode == afterHead:
		b.hold(store.Text, b.current().node, space)
	}
	if rest.Len() > 0 {
		b.advance()
		b.characters(rest)
	}
}

// leaveBody handles </body> and </html>, which close nothing.
func (b *Builder) leaveBody() {
	if b.find(tag.Body, tag.Scope) < 0 {
		return
	}
	b.mode = afterBody
	if b.token.id == tag.HTML {
		b.endTagAfterBody()
	}
}

func (b *Builder) startTagAfterBody() {
	if b.token.id != tag.HTML {
		b.mode = inBody
	}
	b.startTagInBody()
}

func (b *Builder) endTagAfterBody() {
	switch {
	case b.token.id != tag.HTML || b.mode == afterAfterBody:
		b.mode = inBody
		b.endTagInBody()
	case b.context.kind == wholeDocument:
		b.mode = afterAfterBody
	}
}

// endOfInput supplies the html, head and body that the input has not reached.
func (b *Builder) endOfInput() {
	b.tokenStart = b.pos
	for done := false; !done && !b.stopped(); {
		switch {
		case b.mode < initial && b.inTemplate():
			b.closeTemplate()
			b.checkSearchBudget()
		case b.mode < initial, b.mode > afterHead, b.mode == inHead && b.top == 0:
			done = true
		default:
			done = b.mode == afterHead
			b.advance()
		}
	}
}
