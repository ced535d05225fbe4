package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// The "in body" insertion mode. The table in internal/tag gives each tag's rule.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody

func (b *Builder) startTagInBody() {
	switch id := b.token.id; id.Rule() {
	case tag.AsInline:
		b.insertInline()
	case tag.AsBlock:
		b.closeP()
		b.insert()
	case tag.AsHeading:
		b.closeP()
		if b.has(onHeading) {
			b.pop()
		}
		b.insert()
	case tag.AsItem:
		b.closeItem(id)
		b.closeP()
		b.insert()
	case tag.AsFormatting:
		b.formattingStartTag()
	case tag.AsVoid:
		b.reopenFormatting()
		b.insertVoid()
	case tag.AsParameter:
		b.insertVoid()
	case tag.AsRawText:
		b.insertRawText()
	case tag.AsMetadata:
		b.insertMetadata()
	case tag.AsEmbedder:
		b.insertInline()
		b.addMarker()
	case tag.AsOption:
		b.closeOption(id)
		b.insertInline()
	case tag.AsRubyPart:
		b.closeRubyPart(id)
		b.insert()
	case tag.AsForeign:
		b.reopenFormatting()
		b.insertForeignRoot()
	case tag.AsMisplaced:
	case tag.AsItself:
		b.startTagWithOwnRule()
	}
}

// startTagWithOwnRule holds the rules that apply to one tag each.
func (b *Builder) startTagWithOwnRule() {
	switch b.token.id {
	case tag.HTML:
		if b.htmlIsClosed && b.top == 0 {
			b.giveUp(AtFailure)
		}
		b.addAttributesTo(0)
	case tag.Body:
		if body := b.body(); body > 0 && !b.inTemplate() {
			b.framesetOK = false
			b.addAttributesTo(body)
		}
	case tag.Button:
		b.closeAt(b.find(tag.Button, tag.Scope))
		b.insertInline()
	case tag.Form:
		b.formStartTag()
	case tag.Hr:
		b.closeP()
		if b.has(selectInScope) {
			b.generateImpliedEndTags(tag.Unknown)
		}
		b.insertVoid()
	case tag.Image:
		b.token.id = tag.Img
		b.startTag()
	case tag.Input, tag.Select:
		b.controlStartTag()
	case tag.Noscript:
		if b.tree.ScriptingOff {
			b.insertInline()
		} else {
			b.insertRawText()
		}
	case tag.Table:
		if !b.quirks {
			b.closeP()
		}
		b.insert()
		b.mode = inTable
	case tag.Xmp:
		b.closeP()
		b.reopenFormatting()
		b.insertRawText()
	case tag.Frameset:
		b.framesetInBody()
	case tag.Plaintext:
		b.giveUp(AtPlaintext)
	}
}

func (b *Builder) insertInline() {
	b.reopenFormatting()
	b.insert()
}

// insertRawText adds an element whose content is text, and reads through its end tag.
func (b *Builder) insertRawText() {
	b.insert()
	r := b.readRawText(b.token.id)
	if b.has(onPre) {
		r = b.dropNewline(r)
	}
	b.insertText(r)
	b.pop()
	if b.pos < len(b.tree.Source) {
		b.readEndTag()
	}
}

// addAttributesTo gives an open html or body the attributes of a repeated start tag.
func (b *Builder) addAttributesTo(i int) {
	if node := b.open[i].node; node != 0 && !b.inTemplate() && b.token.attrs.Len() > 0 {
		b.lowerNames()
		b.additions = append(withRoom(b, b.additions), amendment{node, b.token.attrs})
	}
}

func (b *Builder) closeItem(id tag.ID) {
	switch {
	case id == tag.Li && b.has(liToClose):
		b.closeAt(b.find(tag.Li, 0))
	case id != tag.Li && b.has(definitionToClose):
		b.closeAt(b.findClass(tag.Definition, 0))
	}
}

func (b *Builder) closeOption(id tag.ID) {
	switch {
	case b.has(selectInScope) && id == tag.Option:
		b.generateImpliedEndTags(tag.Optgroup)
	case b.has(selectInScope):
		b.generateImpliedEndTags(tag.Unknown)
	case b.current().is(tag.Option):
		b.pop()
	}
}

func (b *Builder) closeRubyPart(id tag.ID) {
	switch {
	case b.find(tag.Ruby, tag.Scope) < 0:
	case id == tag.Rp || id == tag.Rt:
		b.generateImpliedEndTags(tag.Rtc)
	default:
		b.generateImpliedEndTags(tag.Unknown)
	}
}

// controlStartTag handles <input> and <select>, which both end a select.
func (b *Builder) controlStartTag() {
	if b.context.kind == nilContext {
		b.giveUp(AtFailure)
		return
	}
	if b.context.id == tag.Select {
		// Departure: a browser keeps an input here.
		return
	}
	closed := b.has(selectInScope) && b.closeAt(b.find(tag.Select, 0))
	if b.token.id == tag.Input {
		b.reopenFormatting()
		b.insertVoid()
	} else if !closed {
		b.insertInline()
	}
}

func (b *Builder) formStartTag() {
	if b.form != 0 && !b.inTemplate() {
		return
	}
	b.closeP()
	b.insert()
	if !b.inTemplate() {
		b.form = b.current().node
	}
}

func (b *Builder) endTagInBody() {
	switch id := b.token.id; {
	case id == tag.Unknown:
		b.closeAt(b.findUnknown())
	case id.Rule() == tag.AsFormatting:
		b.closeFormatting(id)
	case id == tag.P:
		if !b.has(pInScope) {
			b.implyStartTag(tag.P)
		}
		b.closeP()
	case id == tag.Li:
		b.closeAt(b.find(id, tag.Scope|tag.ListScope))
	case id.Rule() == tag.AsBlock, id.Rule() == tag.AsItem, id == tag.Button, id == tag.Select:
		b.closeAt(b.find(id, tag.Scope))
	case id.Rule() == tag.AsHeading:
		b.closeAt(b.findClass(tag.Heading, tag.Scope))
	case id.Rule() == tag.AsEmbedder:
		if b.closeAt(b.find(id, tag.Scope)) {
			b.clearToMarker()
		}
	case id == tag.Body, id == tag.HTML:
		b.leaveBody()
	case id == tag.Br:
		b.token = impliedTag(tag.Br)
		b.startTag()
	case id == tag.Form:
		b.formEndTag()
	case id == tag.Template:
		b.closeTemplate()
	default:
		b.closeAt(b.find(id, tag.Special))
	}
}

func (b *Builder) formEndTag() {
	i := b.find(tag.Form, tag.Scope)
	if b.inTemplate() {
		b.closeAt(i)
		return
	}
	form := b.form
	b.form = 0
	if i >= 0 && b.open[i].node == form {
		b.generateImpliedEndTags(tag.Unknown)
		b.remove(i)
	}
}

func (b *Builder) textInBody(r textRun) {
	// Departure: the standard drops only a newline right after the start tag.
	if b.has(onPre) && b.currentIsEmpty() {
		r = b.dropNewline(r)
	}
	if b.sawNUL {
		r = b.dropNULs(r)
	}
	if r.Len() == 0 {
		return
	}
	b.framesetOK = b.framesetOK && b.isBlank(r)
	b.reopenFormatting()
	if b.mustFoster() {
		b.fosterText(r)
	} else {
		b.insertText(r)
	}
}

func (b *Builder) dropNewline(r textRun) textRun {
	// Departure: the standard keeps a CR that was written as "&#13;".
	rest := strings.TrimPrefix(strings.TrimPrefix(b.text(r.Span), "\r"), "\n")
	return b.skip(r, r.Len()-len(rest))
}
