package layout

// A Box is what an element is on the page. The zero box is not rendered.
type Box struct {
	Level  Level
	Breaks uint8 // the line breaks that it requires before and after itself
	Part   Part

	Context
}

// A Level says how a box stands in the line around it.
type Level uint8

// The levels.
const (
	None      Level = iota
	Inline          // its content is part of the line
	Quotation       // likewise, between marks that are not part of the text
	LineBreak
	WordBreak
	Atomic    // it stands in the line as a letter does, and has lines of its own
	Block     // it ends the line
	OutOfFlow // it has lines of its own, and the line goes on as if it were not there
)

// A Part is the place of a box in a table.
type Part uint8

// The parts.
const (
	NoPart Part = iota
	Section
	Row
	Cell
	Caption
	Column
	Transparent // it has display: contents, so its children stand in its place
)

// A Context is what a box means for its children.
type Context struct {
	Holds Holds
	Flags Flags
}

// A Holds is the kind of content that a box holds, which says which of its children are
// rendered. The order of the values matters, because tests compare them with < and >.
type Holds uint8

// The kinds of content.
const (
	// These show text.
	Flow        Holds = iota
	OpenDetails       // its first summary is out of the flow
	Fieldset          // its first legend is out of the flow
	Token             // MathML text, in which each element is a block
	SVGText

	// These show text unless it is blank.
	Items // of a flex or grid container, in which each element is a block
	TableParts

	// These show only elements.
	ClosedDetails // its first summary
	Graphics
	FirstGraphic // only its first child, as in an SVG switch
	Formula
	FirstFormula // only its first child, as in MathML's semantics

	// Their children have no boxes, so the walk does not enter these: see select.go.
	Nothing
	Skipped // its content is there, but is kept from view
	Label   // the text of an option
	DropDown
	ListBox
)

func (h Holds) showsText() bool      { return h <= TableParts }
func (h Holds) dropsBlankText() bool { return h >= Items }

// Flags are inherited.
type Flags uint8

// The flags.
const (
	Preserves  Flags = 1 << iota // white space does not collapse
	inlinifies                   // in a ruby: a block stands in the line
	italic                       // in an mi: a lone letter is a mathematical italic
	unpainted                    // in SVG that is only there to be referred to

	// Only a style attribute sets these.
	PreservesLines // spaces collapse, but line breaks stay
	Invisible      // it takes its place in the layout, and gives no text
	upperCase
	lowerCase
	capitalized = upperCase | lowerCase

	WhiteSpaceFlags = Preserves | PreservesLines
	transformFlags  = upperCase | lowerCase
)
