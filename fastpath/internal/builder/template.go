package builder

import "github.com/htmlfast/htmlfast/internal/tag"

// Templates, whose content x/net/html keeps as their children.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intemplate

func (b *Builder) insertTemplate() {
	if b.underForeign() {
		// Departure: the standard drops nothing here.
		b.mode = ignoring
		return
	}
	b.insert()
	b.addMarker()
	b.mode = inTemplate
	b.templates = append(b.templates, inTemplate)
}

func (b *Builder) closeTemplate() {
	if !b.inTemplate() {
		return
	}
	b.closeAt(b.find(tag.Template, 0))
	b.clearToMarker()
	b.templates = b.templates[:len(b.templates)-1]
	b.resetMode()
}

// startTagInTemplate lets the first tag decide what kind of content this is.
func (b *Builder) startTagInTemplate() {
	content := inBody
	switch id := b.token.id; {
	case id.Rule() == tag.AsMetadata:
		b.insertMetadata()
		return
	case id == tag.Col:
		content = inColumnGroup
	case id == tag.Tr:
		content = inTableBody
	case id.Is(tag.Cell):
		content = inRow
	case id.Is(tag.TablePart):
		content = inTable
	}
	b.templates[len(b.templates)-1] = content
	b.reprocessIn(content)
}
