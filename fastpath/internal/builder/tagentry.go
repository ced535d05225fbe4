package builder

import (
	"math"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A tagEntry is all that the hot loop needs to know about a tag, worked out once from
// the table in package tag. It fills one cache line.
type tagEntry struct {
	key uint64 // what tagKey gives for the name

	// An end tag is this element's if the word after its "</", masked with endTagMask,
	// equals endTag. The mask ignores the case of letters.
	endTag, endTagMask uint64

	label    store.Label
	voidMask uint32 // all ones for a void element, whose End is known at once
	effect
	blockedBy    state  // in any of these states the start tag does more than this entry says
	mostUnsorted uint32 // with more attributes than this, x/net/html sorts them
	id           tag.ID
	namespace    tag.Namespace
	depth        uint8 // what the element adds to the stack: 1, or 0 if it is void
	endTagLen    uint8
	opening      extraWork

	// For a table or a part of one: the modes around and in it, and its parent's class.
	around, inside mode
	parent         tag.Class

	_ [4]byte
}

// An extraWork is what a start tag does besides opening its element.
type extraWork uint8

const (
	noWork        extraWork = iota
	rawTextWork             // read its content and its end tag
	tableWork               // switch to the mode for a table
	tablePartWork           // switch to the mode for a section, a row or a cell
	svgWork                 // restore capitals in names, and honour "/>"
)

// htmlTags is indexed by the ID of a tag in HTML, and svgTags by that of a start tag in SVG.
var htmlTags, svgTags [256]tagEntry

func init() {
	for i := range htmlTags {
		htmlTags[i], svgTags[i] = htmlEntryOf(tag.ID(i)), svgEntryOf(tag.ID(i))
	}
	htmlTags[tag.Unknown].key = 1 // No name has this key.
	root, nested := &htmlTags[tag.SVG], &svgTags[tag.SVG]
	root.label, root.namespace, root.effect, root.opening = nested.label, tag.InSVG, nested.effect, svgWork
}

func htmlEntryOf(id tag.ID) tagEntry {
	entry := tagEntry{
		key: ascii.Word(id.Name()), id: id, label: store.LabelOf(store.Element, id, tag.InHTML), depth: 1,
		effect: effectOf(id), blockedBy: blockingStates(id) | onForeign, mostUnsorted: math.MaxInt32,
	}
	switch {
	case id.Is(tag.Void):
		entry.depth, entry.voidMask = 0, math.MaxUint32
	case id.Is(tag.Literal | tag.Escapable):
		entry.opening = rawTextWork
	case id.Rule() == tag.AsFormatting:
		entry.mostUnsorted = 1
		entry.sets = entry.sets&^closingNeedsWork | unlistedFormatting
	case id == tag.Table:
		entry.opening, entry.inside = tableWork, inTable
	case id.Is(tag.Cell):
		entry.opening, entry.parent, entry.around, entry.inside = tablePartWork, tag.Row, inRow, inCell
	case id.Is(tag.Row):
		entry.opening, entry.parent, entry.around, entry.inside = tablePartWork, tag.Section, inTableBody, inRow
	case id.Is(tag.Section):
		entry.opening, entry.parent, entry.around, entry.inside = tablePartWork, tag.TableScope, inTable, inTableBody
	}
	entry.setEndTag()
	return entry
}

// setEndTag fills in the fields for the end tag. If the name and the '>' do not fit
// in a word, it chooses values that no word matches.
func (e *tagEntry) setEndTag() {
	rest := e.id.Name() + ">"
	e.endTagLen = uint8(len("</") + len(rest))
	if e.id == tag.Unknown || len(rest) > 8 {
		e.endTag, e.endTagMask = 1, 0
		return
	}
	word := ascii.Word(rest)
	caseBits := word >> 1 & (0x20 * eachByte) // Only letters have the bit above the case bit.
	e.endTagMask = ^uint64(0) >> (64 - 8*len(rest)) &^ caseBits
	e.endTag = word & e.endTagMask
}

func svgEntryOf(id tag.ID) tagEntry {
	if id == tag.Unknown || id == tag.Font || id == tag.Foreignobject || id.Is(tag.Breakout) {
		return tagEntry{blockedBy: anyMode}
	}
	e := openElement{id: id, namespace: tag.InSVG, state: foreignState(id, tag.InSVG)}
	return tagEntry{
		id: id, namespace: tag.InSVG, label: store.LabelOf(store.Element, id, tag.InSVG), depth: 1,
		effect: effect{keeps: e.under(inherited) &^ e.state, sets: e.state}, opening: svgWork, mostUnsorted: math.MaxInt32,
	}
}

// blockingStates returns the states in which a start tag in HTML needs one of the standard's
// rules, because it closes something, is misplaced, or is simply too rare to have a shortcut.
func blockingStates(id tag.ID) state {
	switch {
	case id.Rule() == tag.AsMetadata && id != tag.Template:
		return inTableModes
	case id == tag.Noscript:
		return inTableModes | withoutScripting
	case id.Is(tag.Cell | tag.Row | tag.Section):
		return inBodyModes | inHeadMode
	}
	return blockingStatesInBody(id) | inTableModes | inHeadMode
}

func blockingStatesInBody(id tag.ID) state {
	switch rule := id.Rule(); {
	case id == tag.Nobr, id.Is(tag.DropsNewline) && rule == tag.AsRawText:
		return anyMode
	case rule == tag.AsFormatting:
		return activeBit(id) // A second link closes the first, and the others may meet the Noah's Ark clause.
	case rule == tag.AsInline, rule == tag.AsVoid, rule == tag.AsParameter, rule == tag.AsRawText, id == tag.SVG:
		return 0
	case rule == tag.AsBlock, id == tag.Table:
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
	case id == tag.Input, id == tag.Select:
		return selectInScope | inSelectOrNilContext
	case id == tag.Hr:
		return pInScope | selectInScope
	}
	return anyMode
}

// modeStates gives each mode that the hot loop knows its bit of state.
var modeStates = [ignoring + 1]state{
	inBody: inBodyModes, inCell: inBodyModes, inCaption: inBodyModes,
	inTable: inTableModes, inTableBody: inTableModes, inRow: inTableModes,
	inHead: inHeadMode,
}
