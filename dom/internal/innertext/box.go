package innertext

// A box is what an element is on the page. The zero box is not rendered.
type box struct {
	level  level
	breaks uint8 // the line breaks that it requires before and after itself
	part   part

	// interrupted is the state of its line while a child is out of the flow.
	interrupted lineState

	context
}

// A level says how a box stands in the line around it.
type level uint8

const (
	none      level = iota
	inline          // its content is part of the line
	quotation       // likewise, between marks that are not part of the text
	lineBreak
	wordBreak
	atomic    // it stands in the line as a letter does, and has lines of its own
	block     // it ends the line
	outOfFlow // it has lines of its own, and the line goes on as if it were not there
)

// A part is the place of a box in a table.
type part uint8

const (
	noPart part = iota
	section
	row
	cell
)

// A context is what a box means for its children.
type context struct {
	holds holds
	flags flags
}

// A holds says which children of a box are rendered.
type holds uint8

const (
	// These show text.
	flow        holds = iota
	openDetails       // its first summary is out of the flow
	fieldset          // its first legend is out of the flow
	token             // MathML text, in which each element is a block
	svgText

	// These show only elements.
	tableParts
	closedDetails // its first summary
	graphics
	firstGraphic
	formula
	firstFormula

	// The walk does not enter these: see opaqueContent.
	nothing
	skipped // its content is there, but is kept from view
	label
	dropDown
	listBox
)

func (h holds) showsText() bool { return h <= svgText }

// The flags are inherited.
type flags uint8

const (
	preserves  flags = 1 << iota // white space does not collapse
	inlinifies                   // in a ruby: a block stands in the line
	italic                       // in an mi: a lone letter is a mathematical italic
	unpainted                    // in SVG that is only there to be referred to
)
