package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// The insertion modes inside a table.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intable

func (b *Builder) startTagInTable() {
	switch id := b.token.id; {
	case id == tag.Caption:
		b.insertTablePart(0, inCaption)
		b.addMarker()
	case id == tag.Colgroup:
		b.insertTablePart(0, inColumnGroup)
	case id.Is(tag.Section):
		b.insertTablePart(0, inTableBody)
	case id == tag.Col:
		b.implyStartTag(tag.Colgroup)
		b.startTag()
	case id.Is(tag.TablePart):
		b.implyStartTag(tag.Tbody)
		b.startTag()
	case id == tag.Table:
		if b.closeTable() {
			b.startTag()
		}
	case id == tag.Style, id == tag.Script, id == tag.Template:
		b.insertMetadata()
	case id == tag.Input && b.isHiddenInput():
		b.insertVoid()
	case id == tag.Form:
		if b.form == 0 && !b.inTemplate() {
			b.insertVoid()
			b.form = uint32(len(b.tree.Nodes) - 1)
		}
	default:
		b.misplaced(b.startTagInBody)
	}
}

func (b *Builder) endTagInTable() {
	switch id := b.token.id; {
	case id == tag.Table:
		b.closeTable()
	case !b.endsNothingInTable():
		b.misplaced(b.endTagInBody)
	}
}

func (b *Builder) textInTable(r textRun) {
	if b.sawNUL {
		r = b.dropNULs(r)
	}
	if b.current().id.Is(tag.Fosters) && b.isBlank(r) {
		b.insertText(r)
		return
	}
	b.misplaced(func() { b.textInBody(r) })
}

// misplaced applies a rule of "in body" to a token that is no part of a table.
func (b *Builder) misplaced(rule func()) {
	b.fostering = true
	rule()
	b.fostering = false
}

// endsNothingInTable reports whether a table mode that has no rule for the
// current end tag ignores it.
func (b *Builder) endsNothingInTable() bool {
	id := b.token.id
	return id.Is(tag.TablePart) || id == tag.Body || id == tag.HTML
}

func (b *Builder) isHiddenInput() bool {
	inputType, _ := b.attribute("type")
	return strings.EqualFold(inputType, "hidden")
}

// insertTablePart opens the current token inside the innermost element of a
// class, or else inside the table.
func (b *Builder) insertTablePart(parent tag.Class, m mode) {
	b.clearStackTo(parent)
	b.insert()
	b.mode = m
}

func (b *Builder) closeTable() bool {
	if !b.closeAt(b.find(tag.Table, tag.TableScope)) {
		return false
	}
	b.resetMode()
	return true
}

// closeTablePart closes the element that a search found and switches mode. It
// reports whether the search found one.
func (b *Builder) closeTablePart(i int, m mode) bool {
	if i < 0 {
		return false
	}
	hasMarker := b.open[i].id.Is(tag.Scope)
	b.popThrough(i)
	if hasMarker {
		b.clearToMarker()
	}
	b.mode = m
	return true
}

func (b *Builder) closeCaption() bool {
	return b.closeTablePart(b.find(tag.Caption, tag.TableScope), inTable)
}

func (b *Builder) closeSection() bool {
	return b.closeTablePart(b.findClass(tag.Section, tag.TableScope), inTable)
}

func (b *Builder) closeRow() bool {
	return b.find(tag.Tr, tag.TableScope) >= 0 && b.closeInnermost(tag.Row, inTableBody)
}

// closeInnermost closes the element that clearStackTo stops at, and switches mode. It always
// reports true, so that it can end a chain of conditions.
func (b *Builder) closeInnermost(class tag.Class, m mode) bool {
	b.clearStackTo(class)
	b.pop()
	b.mode = m
	return true
}

func (b *Builder) closeCell() bool {
	return b.closeTablePart(b.findClass(tag.Cell, tag.TableScope), inRow)
}

func (b *Builder) closeColumnGroup() bool {
	return b.current().id == tag.Colgroup && b.closeTablePart(b.top, inTable)
}

// endTagInTableScope reports whether the current end tag matches an element in table scope.
func (b *Builder) endTagInTableScope() bool { return b.find(b.token.id, tag.TableScope) >= 0 }

func (b *Builder) startTagInCaption() {
	// Departure: in the standard, <th> closes a caption too.
	if id := b.token.id; !id.Is(tag.TablePart) || id == tag.Th {
		b.startTagInBody()
	} else if b.closeCaption() {
		b.startTag()
	}
}

func (b *Builder) endTagInCaption() {
	switch id := b.token.id; {
	case id == tag.Caption:
		b.closeCaption()
	case id == tag.Table:
		if b.closeCaption() {
			b.endTag()
		}
	case !b.endsNothingInTable():
		b.endTagInBody()
	}
}

func (b *Builder) startTagInColumnGroup() {
	switch id := b.token.id; {
	case id == tag.HTML:
		b.startTagInBody()
	case id == tag.Col:
		b.insertVoid()
	case id == tag.Template:
		b.insertMetadata()
	case b.closeColumnGroup():
		b.startTag()
	default:
		b.ignoreStartTag()
	}
}

func (b *Builder) endTagInColumnGroup() {
	switch id := b.token.id; {
	case id == tag.Template:
		b.closeTemplate()
	case id != tag.Col && b.closeColumnGroup() && id != tag.Colgroup:
		b.endTag()
	}
}

func (b *Builder) textInColumnGroup(r textRun) {
	space, rest := b.splitSpace(r)
	b.insertText(space)
	if rest.Len() > 0 && b.closeColumnGroup() {
		b.characters(rest)
	}
}

func (b *Builder) startTagInTableBody() {
	switch id := b.token.id; {
	case id == tag.Tr:
		b.insertTablePart(tag.Section, inRow)
	case id.Is(tag.Cell):
		b.implyStartTag(tag.Tr)
		b.startTag()
	case !id.Is(tag.TablePart):
		b.startTagInTable()
	case b.closeSection():
		b.startTag()
	}
}

func (b *Builder) endTagInTableBody() {
	switch id := b.token.id; {
	case id.Is(tag.Section):
		if b.endTagInTableScope() {
			b.closeInnermost(tag.Section, inTable)
		}
	case id != tag.Table:
		b.endTagInTable()
	case b.closeSection():
		b.endTag()
	}
}

func (b *Builder) startTagInRow() {
	switch id := b.token.id; {
	case id.Is(tag.Cell):
		b.insertTablePart(tag.Row, inCell)
		b.addMarker()
	case !id.Is(tag.TablePart):
		b.startTagInTable()
	case b.closeRow():
		b.startTag()
	}
}

func (b *Builder) endTagInRow() {
	switch id := b.token.id; {
	case id == tag.Tr:
		b.closeRow()
	case id != tag.Table && !id.Is(tag.Section):
		b.endTagInTable()
	case (id == tag.Table || b.endTagInTableScope()) && b.closeRow():
		b.endTag()
	}
}

func (b *Builder) startTagInCell() {
	if !b.token.id.Is(tag.TablePart) {
		b.startTagInBody()
	} else if b.closeCell() {
		b.startTag()
	}
}

func (b *Builder) endTagInCell() {
	switch id := b.token.id; {
	case id.Is(tag.Cell):
		b.closeTablePart(b.find(id, tag.TableScope), inRow)
	case id.Is(tag.Fosters):
		if b.endTagInTableScope() {
			b.closeCell()
			b.mode = inRow
			b.endTag()
		}
	case !b.endsNothingInTable():
		b.endTagInBody()
	}
}
