package builder

import (
	"math"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A road is what the short road knows about a tag. It fills one cache line.
type tagEntry struct {
	key uint64 // from tagKey

	// An end tag matches if the word after its "</", masked with endTagMask, is
	// closer. The mask ignores the case of letters.
	endTag, endTagMask uint64

	label    store.Label
	voidMask uint32 // all ones for a void element, whose End is known at once
	effect
	blockedBy        state // any of these sends the start tag to step
	id               tag.ID
	namespace        tag.Namespace
	depth            uint8 // what the element adds to the stack: 1, or 0 if it is void
	endTagLen        uint8
	opening, closing extraWork

	// For a table part: its parent, and the modes around it and in it.
	parent         tag.Class
	around, inside mode

	_ [14]byte
}

// A turn is what a tag does besides opening or closing its element.
type extraWork uint8

const (
	noWork extraWork = iota
	formattingWork
	rawTextWork
	tablePartWork
	svgWork
	needsStep
)

// roads is for tags in HTML, and svgTags for start tags in SVG.
var htmlTags, svgTags [256]tagEntry

func init() {
	for i := range htmlTags {
		htmlTags[i], svgTags[i] = htmlEntryOf(tag.ID(i)), svgEntryOf(tag.ID(i))
	}
	htmlTags[tag.Unknown].key = 1 // No name has it.
	root, nested := &htmlTags[tag.SVG], &svgTags[tag.SVG]
	root.label, root.namespace, root.effect, root.opening = nested.label, tag.InSVG, nested.effect, svgWork
}

func htmlEntryOf(id tag.ID) tagEntry {
	entry := tagEntry{
		key: ascii.Word(id.Name()), id: id, label: store.LabelOf(store.Element, id, tag.InHTML), depth: 1,
		effect: effectOf(id), blockedBy: blockingStates(id) | onForeign, closing: needsStep,
	}
	switch {
	case id.Is(tag.Void):
		entry.depth, entry.voidMask = 0, math.MaxUint32
	case id.Is(tag.Literal | tag.Escapable):
		entry.opening = rawTextWork
	case id.Rule() == tag.AsFormatting:
		entry.opening, entry.closing = formattingWork, formattingWork
	case id.Is(tag.Cell):
		entry.parent, entry.around, entry.inside = tag.Row, inRow, inCell
	case id.Is(tag.Row):
		entry.parent, entry.around, entry.inside = tag.Section, inTableBody, inRow
	case id.Is(tag.Section):
		entry.parent, entry.around, entry.inside = tag.TableScope, inTable, inTableBody
	case closesPlainly(id):
		entry.closing = noWork
	}
	if entry.parent != 0 {
		entry.opening, entry.closing = tablePartWork, tablePartWork
	}
	entry.endTag, entry.endTagLen = 1, uint8(len("</>")+len(id.Name())) // No word matches.
	if closer := id.Name() + ">"; id != tag.Unknown && len(closer) <= 8 {
		word := ascii.Word(closer)
		entry.endTagMask = ^uint64(0) >> (64 - 8*len(closer)) &^ (word >> 1 & (0x20 * eachByte))
		entry.endTag = word & entry.endTagMask
	}
	return entry
}

// longTagEntry returns the road of a block whose name is at start and is too long for
// tagKey, such as blockquote, and where that name ends. For any other it returns nil.
func (b *Builder) longTagEntry(start int) (entry *tagEntry, end int) {
	entry = &htmlTags[tag.Guess(b.words.wordAt(start))]
	if !b.hasBlockName(entry, start) {
		return nil, 0
	}
	return entry, start + len(entry.id.Name())
}

// hasLongEndTag reports whether the end tag at mark is that of such a block.
func (b *Builder) hasLongEndTag(entry *tagEntry, mark int) bool {
	return b.hasBlockName(entry, mark+len("</")) && b.words.byteAt(mark+int(entry.endTagLen)-1) == '>'
}

func (b *Builder) hasBlockName(entry *tagEntry, start int) bool {
	return entry.id.Rule() == tag.AsBlock && strings.HasPrefix(b.tree.Source[start:], entry.id.Name())
}

func svgEntryOf(id tag.ID) tagEntry {
	if id == tag.Unknown || id == tag.Font || id.Is(tag.Breakout) {
		return tagEntry{blockedBy: anyMode}
	}
	e := openElement{id: id, namespace: tag.InSVG, state: foreignState(id, tag.InSVG)}
	return tagEntry{
		id: id, namespace: tag.InSVG, label: store.LabelOf(store.Element, id, tag.InSVG), depth: 1,
		effect: effect{keeps: e.under(scoped|items) &^ e.state, sets: e.state}, opening: svgWork,
	}
}

// blockingStates returns the states in which a start tag does more than its road says.
func blockingStates(id tag.ID) state {
	switch {
	case id.Rule() == tag.AsMetadata && id != tag.Template:
		return inTableModes
	case id.Is(tag.Cell | tag.Row | tag.Section):
		return inBodyModes | inHeadMode
	}
	return blockingStatesInBody(id) | inTableModes | inHeadMode
}

func blockingStatesInBody(id tag.ID) state {
	switch rule := id.Rule(); {
	case id == tag.Unknown, id == tag.Nobr, id.Is(tag.DropsNewline) && rule == tag.AsRawText:
		return anyMode
	case rule == tag.AsInline, rule == tag.AsFormatting, rule == tag.AsVoid, rule == tag.AsParameter,
		rule == tag.AsRawText, id == tag.SVG:
		return 0
	case rule == tag.AsBlock:
		return pInScope
	case rule == tag.AsHeading:
		return pInScope | onHeading
	case id == tag.Li:
		return pInScope | liToClose
	case rule == tag.AsItem:
		return pInScope | definitionToClose
	case rule == tag.AsOption:
		return onImpliedEnd
	case id == tag.Button:
		return buttonInScope
	case id == tag.Input:
		return selectInScope | inSelectOrNilContext
	case id == tag.Hr:
		return pInScope | selectInScope
	}
	return anyMode
}

// closesPlainly reports whether the end tag of the current node only closes it.
func closesPlainly(id tag.ID) bool {
	switch id.Rule() {
	case tag.AsInline, tag.AsBlock, tag.AsHeading, tag.AsItem, tag.AsOption, tag.AsForeign:
		return true
	default:
		return id == tag.Button || id == tag.Select
	}
}

// modeStates gives the modes that the short road takes their bit of state.
var modeStates = [ignoring + 1]state{
	inBody: inBodyModes, inCell: inBodyModes, inCaption: inBodyModes,
	inTable: inTableModes, inTableBody: inTableModes, inRow: inTableModes,
	inHead: inHeadMode,
}
