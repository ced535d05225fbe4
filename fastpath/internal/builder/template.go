package builder

import "github.com/htmlfast/htmlfast/internal/tag"

// Templates, whose content x/net/html keeps as their children.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intemplate

func (b *Builder) insertTemplate() {
	for _, e := range b.open[:b.top+1] {
		if e.namespace != tag.InHTML {
			b.giveUp(AtForeignContent) // x/net/html drops the rest of the input.
			return
		}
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
