// Package tag is the one table of what the parser and the serializer know
// about each element name.
package tag

import (
	"slices"

	"golang.org/x/net/html/atom"
)

// An ID is a row of the table.
type ID uint8

// Name returns the tag's name, or "" for Unknown.
func (id ID) Name() string { return table[id].name }

// Atom returns x/net/html's atom for the name, or 0 if it has none.
func (id ID) Atom() atom.Atom { return atoms[id] }

// Rule returns how the "in body" insertion mode treats the tag.
func (id ID) Rule() Rule { return table[id].rule }

// Class returns the tag's properties as an HTML element.
func (id ID) Class() Class { return table[id].class }

// Is reports whether the tag has any of the given properties.
func (id ID) Is(class Class) bool { return table[id].class&class != 0 }

// ClosesP reports whether the start tag closes an open p. That of a table does not in quirks mode.
func (id ID) ClosesP() bool {
	rule := id.Rule()
	return rule == AsBlock || rule == AsHeading || rule == AsItem || id == Form || id == Hr || id == Table || id == Xmp || id == Plaintext
}

// ShieldsItems reports whether the HTML element keeps the start tag of an li, a dd or a dt in it
// from closing one outside.
func (id ID) ShieldsItems() bool { return id.Is(Special) && id != Address && id != Div && id != P }

// HoldsOnlyTableParts reports whether the HTML element is a table, or a part of one around its
// cells or columns. A parser puts no other element in it, and no text but whitespace.
func (id ID) HoldsOnlyTableParts() bool { return id.Is(Fosters) || id == Colgroup }

// IsBlock reports whether a browser's default style sheet starts new lines around the HTML element,
// or around the cell or the option that it is.
// https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements
func (id ID) IsBlock() bool { return blocks[id] }

var blocks = func() (blocks [len(table)]bool) {
	for id, r := range table {
		blocks[id] = ID(id).ClosesP() || r.rule == AsOption || r.class&TablePart != 0 ||
			slices.Contains([]string{"body", "frame", "frameset", "html", "legend"}, r.name)
	}
	return blocks
}()

// BelongsInHead reports whether a browser that looks for a declaration of the encoding
// takes the element to be part of the head.
func (id ID) BelongsInHead() bool {
	return id == Base || id == Link || id == Meta || id == Noscript || id == Object || id == Script || id == Style || id == Title
}

type row struct {
	name  string
	rule  Rule
	class Class
}

var atoms = func() (atoms [len(table)]atom.Atom) {
	for id, r := range table {
		atoms[id] = atom.Lookup([]byte(r.name))
	}
	return atoms
}()

// A Rule names a group of tags that the "in body" insertion mode treats alike.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody
type Rule uint8

// The rules, each with what its start tag does besides inserting the element.
const (
	AsInline     Rule = iota // reopens formatting
	AsBlock                  // closes a p
	AsHeading                // closes a p and a heading
	AsItem                   // closes a p and the previous li, dd or dt
	AsFormatting             // reopens formatting and becomes active itself
	AsVoid                   // reopens formatting and has no content
	AsParameter              // has no content
	AsRawText                // has only text for content
	AsMetadata               // follows the "in head" mode
	AsEmbedder               // reopens formatting and hides it from its content
	AsOption                 // closes the previous option
	AsRubyPart               // closes the previous part of a ruby
	AsForeign                // starts SVG or MathML
	AsMisplaced              // is ignored
	AsItself                 // has a rule of its own
)

// A Class is a set of properties.
type Class uint32

// The properties. The scopes are those of
// https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-scope.
const (
	Special      Class = 1 << iota // stops the search for a matching start tag
	Scope                          // bounds the default scope
	ListScope                      // also bounds list item scope
	ButtonScope                    // also bounds button scope
	TableScope                     // bounds table scope
	ImpliedEnd                     // is closed by "generate implied end tags"
	Heading                        // h1 to h6
	Definition                     // dd and dt
	Section                        // thead, tbody and tfoot
	Row                            // tr
	Cell                           // td and th
	TablePart                      // belongs inside a table
	Fosters                        // sends misplaced content to the foster parent
	Void                           // is written without content or an end tag
	Literal                        // holds text without character references
	Escapable                      // holds text with character references
	DropsNewline                   // ignores a newline at its start
	Breakout                       // ends SVG or MathML content
	Content                        // keeps a frameset from replacing the body
	HTMLOnly                       // as a context, x/net/html takes it for HTML in any namespace
)
