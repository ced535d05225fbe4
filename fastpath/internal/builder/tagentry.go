package builder

import (
	"math"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A tagEntry is all that the hot loop needs to know about a tag, worked out once from
// the table in package tag. It fills one cache line.
type tagEntry struct {
	// A word starts with the tag's name if, masked with nameMask, it equals name. The mask
	// ignores the case of letters. No word matches a name of more than eight bytes.
	name, nameMask uint64

	label    store.Label
	voidMask uint32 // all ones for a void element, whose End is known at once
	effect
	blockedBy state // in any of these states the start tag does more than this entry says

	// The hot loop calls doExtraWork if the tag has more attributes than this. It is -1 for a tag
	// that always has extra work, 1 for a formatting element, whose attributes must be sorted,
	// and otherwise MaxInt32. So one comparison covers all three cases.
	mostPlainAttrs int32
	id             tag.ID
	namespace      tag.Namespace
	depth          uint8 // what the element adds to the stack: 1, or 0 if it is void
	nameLen        uint8
	opening        extraWork

	// For a table or a part of one: the modes around and in it, and its parent's class.
	around, inside mode
	parent         tag.Class

	_ [12]byte
}

// An extraWork is what a start tag does besides opening its element.
type extraWork uint8

const (
	noWork         extraWork = iota
	formattingWork           // sort its attributes
	rawTextWork              // read its content and its end tag
	tableWork                // switch to the mode for a table
	tablePartWork            // switch to the mode for a section, a row or a cell
	svgWork                  // restore capitals in names, and honour "/>"
)

// htmlTags is indexed by the ID of a tag in HTML, and svgTags by that of a start tag in SVG.
var htmlTags, svgTags [256]tagEntry

func init() {
	for i := range htmlTags {
		htmlTags[i], svgTags[i] = htmlEntryOf(tag.ID(i)), svgEntryOf(tag.ID(i))
	}
	root, nested := &htmlTags[tag.SVG], &svgTags[tag.SVG]
	blockedBy := root.blockedBy
	*root = *nested // In HTML too, this tag makes an SVG element.
	root.blockedBy = blockedBy
	fillCommonTags()
}

// commonTags has copies of entries of htmlTags, at the slots that commonSlot gives for
// their start tags. The caller compares the name, as other words lead to the same slots.
var commonTags [1 << commonSlotBits]tagEntry

const commonSlotBits = 9

// commonSlot hashes the start of a word: its letters and the byte after them, but at most
// four bytes. The CPU waits for this look-up before it can do anything else for a start
// tag, so it is kept to a few instructions and one load.
func commonSlot(word uint64) uint32 {
	const letterBits, caseBits = 0x40404040, 0x20202020
	others := ^uint32(word) & letterBits
	prefix := (uint32(word) | caseBits) & (others ^ (others - 1))
	return prefix * commonMultiplier >> (32 - commonSlotBits)
}

// commonMultiplier gives each of the frequentTags slots of its own, as a test checks.
const commonMultiplier = 0xa26eeb5

const frequentTags = `a abbr article aside b br button center circle cite code dd div dl dt em figure font footer
	g h1 h2 h3 h4 h5 h6 header hr i iframe img input label li link main meta nav noscript ol option p path picture pre
	rect script section small source span strong style sub sup svg table tbody td th time title tr u ul use`

func fillCommonTags() {
	for i := range commonTags {
		commonTags[i] = htmlTags[tag.Unknown]
	}
	add := func(id tag.ID) {
		if name := id.Name(); name != "" && len(name) <= 8 {
			commonTags[commonSlot(ascii.Word(name+" "))] = htmlTags[id]
			commonTags[commonSlot(ascii.Word(name+">"))] = htmlTags[id]
		}
	}
	for id := range htmlTags {
		add(tag.ID(id))
	}
	for name := range strings.FieldsSeq(frequentTags) { // These go last, and so win their slots.
		add(tag.Exact(name))
	}
}

func htmlEntryOf(id tag.ID) tagEntry {
	entry := tagEntry{
		id: id, label: store.LabelOf(store.Element, id, tag.InHTML), depth: 1,
		effect: effectOf(id), blockedBy: blockingStates(id) | onForeign, mostPlainAttrs: math.MaxInt32,
	}
	switch {
	case id.Is(tag.Void):
		entry.depth, entry.voidMask = 0, math.MaxUint32
	case id.Is(tag.Literal | tag.Escapable):
		entry.opening = rawTextWork
	case id.Rule() == tag.AsFormatting:
		entry.opening, entry.mostPlainAttrs = formattingWork, 1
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
	if entry.opening > formattingWork {
		entry.mostPlainAttrs = -1
	}
	entry.setName(id.Name())
	return entry
}

// isNameAt reports whether the source has the tag's name at position i, in any case.
func (e *tagEntry) isNameAt(src markup.Reader, i int) bool { return src.Word(i)&e.nameMask == e.name }

func (e *tagEntry) setName(name string) {
	e.nameLen = uint8(len(name))
	if name == "" || len(name) > 8 {
		e.name, e.nameMask = 1, 0 // No word matches this.
		return
	}
	word := ascii.Word(name)
	caseBits := word >> 1 & (0x20 * markup.EachByte) // Only letters have the bit above the case bit.
	e.nameMask = ^uint64(0) >> (64 - 8*len(name)) &^ caseBits
	e.name = word & e.nameMask
}

func svgEntryOf(id tag.ID) tagEntry {
	if id == tag.Unknown || id == tag.Font || id == tag.Foreignobject || id.Is(tag.Breakout) {
		return tagEntry{blockedBy: anyMode}
	}
	e := openElement{id: id, namespace: tag.InSVG, state: foreignState(id, tag.InSVG)}
	entry := tagEntry{
		id: id, namespace: tag.InSVG, label: store.LabelOf(store.Element, id, tag.InSVG), depth: 1,
		effect: effect{keeps: e.under(inherited) &^ e.state, sets: e.state}, opening: svgWork, mostPlainAttrs: -1,
	}
	entry.setName(id.Name())
	return entry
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
