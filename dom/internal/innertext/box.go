package innertext

// A box is what an element is on the page. The zero box is not rendered.
type box struct {
	level  level
	breaks uint8 // the line breaks that it requires before and after itself
	part   part

	// interrupted saves the state of this box's current line while a child that is out of the
	// flow is read. The line goes on from that state after the child.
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
	caption
	column
	transparent // it has display: contents, so its children stand in its place
)

// A context is what a box means for its children.
type context struct {
	holds holds
	flags flags
}

// A holds is the kind of content that a box holds, which says which of its children are
// rendered. The order of the values matters, because tests compare them with < and >.
type holds uint8

const (
	// These show text.
	flow        holds = iota
	openDetails       // its first summary is out of the flow
	fieldset          // its first legend is out of the flow
	token             // MathML text, in which each element is a block
	svgText

	// These show text unless it is blank.
	items // of a flex or grid container, in which each element is a block
	tableParts

	// These show only elements.
	closedDetails // its first summary
	graphics
	firstGraphic // only its first child, as in an SVG switch
	formula
	firstFormula // only its first child, as in MathML's semantics

	// Their children have no boxes, so the walk does not enter these: see boxlessContent.
	nothing
	skipped // its content is there, but is kept from view
	label   // the text of an option
	dropDown
	listBox
)

func (h holds) showsText() bool      { return h <= tableParts }
func (h holds) dropsBlankText() bool { return h >= items }

// The flags are inherited.
type flags uint8

const (
	preserves  flags = 1 << iota // white space does not collapse
	inlinifies                   // in a ruby: a block stands in the line
	italic                       // in an mi: a lone letter is a mathematical italic
	unpainted                    // in SVG that is only there to be referred to

	// Only a style attribute sets these.
	preservesLines // spaces collapse, but line breaks stay
	invisible      // it takes its place in the layout, and gives no text
	upperCase
	lowerCase
	capitalized = upperCase | lowerCase

	whiteSpaceFlags = preserves | preservesLines
	transformFlags  = upperCase | lowerCase
)
