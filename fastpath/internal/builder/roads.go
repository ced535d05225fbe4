package builder

import (
	"math"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A road is what the short road knows about a tag. It fills one cache line.
type road struct {
	key uint64 // from tagKey

	// An end tag matches if the word after its "</", masked with closerMask, is
	// closer. The mask ignores the case of letters.
	closer, closerMask uint64

	label    store.Label
	voidMask uint32 // all ones for a void element, whose End is known at once
	effect
	obstacles        state // any of these sends the start tag to step
	id               tag.ID
	namespace        tag.Namespace
	depth            uint8 // what the element adds to the stack: 1, or 0 if it is void
	closerLen        uint8
	opening, closing turn

	// For a table part: its parent, and the modes around it and in it.
	parent         tag.Class
	around, inside mode

	_ [14]byte
}

// A turn is what a tag does besides opening or closing its element.
type turn uint8

const (
	straight turn = iota
	asFormatting
	asRawText
	asTablePart
	asSVG
	offRoad
)

// roads is for tags in HTML, and svgRoads for start tags in SVG.
var roads, svgRoads [256]road

func init() {
	for i := range roads {
		roads[i], svgRoads[i] = roadOf(tag.ID(i)), svgRoadOf(tag.ID(i))
	}
	roads[tag.Unknown].key = 1 // No name has it.
	root, nested := &roads[tag.SVG], &svgRoads[tag.SVG]
	root.label, root.namespace, root.effect, root.opening = nested.label, tag.InSVG, nested.effect, asSVG
}

func roadOf(id tag.ID) road {
	r := road{
		key: ascii.Word(id.Name()), id: id, label: store.LabelOf(store.Element, id, tag.InHTML), depth: 1,
		effect: effectOf(id), obstacles: obstaclesOf(id) | onForeign, closing: offRoad,
	}
	switch {
	case id.Is(tag.Void):
		r.depth, r.voidMask = 0, math.MaxUint32
	case id.Is(tag.Literal | tag.Escapable):
		r.opening = asRawText
	case id.Rule() == tag.AsFormatting:
		r.opening, r.closing = asFormatting, asFormatting
	case id.Is(tag.Cell):
		r.parent, r.around, r.inside = tag.Row, inRow, inCell
	case id.Is(tag.Row):
		r.parent, r.around, r.inside = tag.Section, inTableBody, inRow
	case id.Is(tag.Section):
		r.parent, r.around, r.inside = tag.TableScope, inTable, inTableBody
	case closesPlainly(id):
		r.closing = straight
	}
	if r.parent != 0 {
		r.opening, r.closing = asTablePart, asTablePart
	}
	r.closer, r.closerLen = 1, uint8(len("</>")+len(id.Name())) // No word matches.
	if closer := id.Name() + ">"; id != tag.Unknown && len(closer) <= 8 {
		word := ascii.Word(closer)
		r.closerMask = ^uint64(0) >> (64 - 8*len(closer)) &^ (word >> 1 & (0x20 * eachByte))
		r.closer = word & r.closerMask
	}
	return r
}

// longRoad returns the road of a block whose name is at start and is too long for
// tagKey, such as blockquote, and where that name ends. For any other it returns nil.
func (b *Builder) longRoad(start int) (r *road, end int) {
	r = &roads[tag.Guess(b.words.at(start))]
	if !b.hasBlockName(r, start) {
		return nil, 0
	}
	return r, start + len(r.id.Name())
}

// hasLongCloser reports whether the end tag at mark is that of such a block.
func (b *Builder) hasLongCloser(r *road, mark int) bool {
	return b.hasBlockName(r, mark+len("</")) && b.words.byteAt(mark+int(r.closerLen)-1) == '>'
}

func (b *Builder) hasBlockName(r *road, start int) bool {
	return r.id.Rule() == tag.AsBlock && strings.HasPrefix(b.tree.Source[start:], r.id.Name())
}

func svgRoadOf(id tag.ID) road {
	if id == tag.Unknown || id == tag.Font || id.Is(tag.Breakout) {
		return road{obstacles: always}
	}
	e := openElement{id: id, namespace: tag.InSVG, state: foreignState(id, tag.InSVG)}
	return road{
		id: id, namespace: tag.InSVG, label: store.LabelOf(store.Element, id, tag.InSVG), depth: 1,
		effect: effect{keeps: e.under(scoped|items) &^ e.state, sets: e.state}, opening: asSVG,
	}
}

// obstaclesOf returns the states in which a start tag does more than its road says.
func obstaclesOf(id tag.ID) state {
	switch {
	case id.Rule() == tag.AsMetadata && id != tag.Template:
		return inTableModes
	case id.Is(tag.Cell | tag.Row | tag.Section):
		return inBodyModes | inHeadMode
	}
	return obstaclesInBody(id) | inTableModes | inHeadMode
}

func obstaclesInBody(id tag.ID) state {
	switch rule := id.Rule(); {
	case id == tag.Unknown, id == tag.Nobr, id.Is(tag.DropsNewline) && rule == tag.AsRawText:
		return always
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
		return selectInScope | inOddContext
	case id == tag.Hr:
		return pInScope | selectInScope
	}
	return always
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
