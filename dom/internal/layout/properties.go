package layout

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/css"
)

// A property is one of those that bear on the text.
type property uint8

const (
	displayProperty property = iota
	visibilityProperty
	whiteSpaceProperty // white-space and white-space-collapse
	transformProperty
	floatProperty
	positionProperty
	contentVisibilityProperty

	propertyCount
)

// A keyword is the value of a property, as far as it bears on the text.
type keyword uint8

const (
	undeclared keyword = iota // also revert, which leaves it to the default style sheet

	// Any property can have these.
	inherit
	initial
	unset

	// These are the values of all but display. Each property's initial value is off.
	off
	on            // hidden, floating, absolutely positioned, or with white space preserved
	onlyLines     // pre-line
	toUpper       // uppercase
	toLower       // lowercase
	toCapitalized // capitalize

	// These are the values of display.
	displayNone
	displayContents
	displayInline
	displayInlineBlock
	displayInlineFlex // and grid
	displayInlineTable
	displayBlock
	displayFlex // and grid
	displayTable
	displayCaption
	displaySection
	displayRow
	displayCell
	displayColumn
	displayRuby
)

// A declared has the value that a style attribute gives each property.
type declared [propertyCount]keyword

// parseStyle reads a style attribute. Of several valid declarations of a property the last
// counts, unless an earlier one is important and it is not.
func parseStyle(s string) (values declared) {
	var important [propertyCount]bool
	for s != "" {
		declaration, rest, isPlain := css.NextDeclaration(s)
		s = rest
		if !isPlain {
			declaration = css.Simplify(declaration)
		}
		first, last, value, isImportant := parseDeclaration(declaration)
		for p := first; p < last; p++ {
			if isImportant || !important[p] {
				values[p], important[p] = value, isImportant
			}
		}
	}
	return values
}

// parseDeclaration returns the range of properties that a declaration sets, which is empty
// if it is invalid or about something else.
func parseDeclaration(declaration string) (first, last property, value keyword, isImportant bool) {
	declaration = declaration[ascii.SkipSpace(declaration, 0):]
	colon := strings.IndexByte(declaration, ':')
	if colon < 0 || !mayMatter[declaration[0]|0x20] {
		return 0, 0, undeclared, false
	}
	name := ascii.ToLower(css.TrimSpace(declaration[:colon]))
	first, keywords := propertyNamed(name)
	if keywords == nil {
		return 0, 0, undeclared, false
	}
	text, isImportant := css.CutImportant(declaration[colon+1:])
	value, ok := parseValue(ascii.ToLower(text), keywords)
	switch {
	case !ok:
		return 0, 0, undeclared, false
	case name == "all":
		return 0, propertyCount, value, isImportant
	}
	return first, first + 1, value, isImportant
}

// mayMatter has the first letters of the names in propertyNamed.
var mayMatter = [256]bool{'a': true, 'c': true, 'd': true, 'f': true, 'p': true, 't': true, 'v': true, 'w': true}

// propertyNamed also returns the keywords that the property takes, or nil for any other name.
func propertyNamed(name string) (property, map[string]keyword) {
	switch name {
	case "display":
		return displayProperty, displayKeywords
	case "visibility":
		return visibilityProperty, visibilityKeywords
	case "white-space":
		return whiteSpaceProperty, whiteSpaceKeywords
	case "white-space-collapse":
		return whiteSpaceProperty, collapseKeywords
	case "text-transform":
		return transformProperty, transformKeywords
	case "float":
		return floatProperty, floatKeywords
	case "position":
		return positionProperty, positionKeywords
	case "content-visibility":
		return contentVisibilityProperty, contentVisibilityKeywords
	case "all":
		return 0, globalKeywords
	}
	return 0, nil
}

// parseValue takes a value in lower case, and reports whether it is valid.
func parseValue(text string, keywords map[string]keyword) (value keyword, ok bool) {
	if value, ok := keywords[text]; ok {
		return value, true
	}
	if value, ok := globalKeywords[text]; ok {
		return value, true
	}
	// Custom properties are taken to be undefined, so a var() stands for its fallback. A value
	// with one is never invalid: if it makes no sense in the end, it counts as unset.
	if strings.Contains(text, "var(") {
		_, fallback, _ := strings.Cut(strings.TrimSuffix(text, ")"), ",")
		if value, ok := keywords[css.TrimSpace(fallback)]; ok && strings.HasPrefix(text, "var(") {
			return value, true
		}
		return unset, true
	}
	// Several keywords may stand in any order, and the tables have them sorted.
	words := strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' && ascii.IsSpace(byte(r)) })
	slices.Sort(words)
	value, ok = keywords[strings.Join(words, " ")]
	return value, ok
}

// keywordsOf takes lists of values that commas separate.
func keywordsOf(lists map[keyword]string) map[string]keyword {
	keywords := map[string]keyword{}
	for value, list := range lists {
		for text := range strings.SplitSeq(list, ",") {
			keywords[strings.Join(slices.Sorted(strings.FieldsSeq(text)), " ")] = value
		}
	}
	return keywords
}

var (
	globalKeywords = keywordsOf(map[keyword]string{inherit: "inherit", initial: "initial", unset: "unset", undeclared: "revert, revert-layer"})

	// https://drafts.csswg.org/css-display/#the-display-properties
	displayKeywords = keywordsOf(map[keyword]string{
		displayNone:        "none",
		displayContents:    "contents",
		displayInline:      "inline, inline flow, inline list-item, inline flow list-item, ruby-text, math, inline math",
		displayInlineBlock: "inline-block, inline flow-root, inline flow-root list-item, -webkit-inline-box",
		displayInlineFlex:  "inline-flex, inline-grid, inline flex, inline grid, -webkit-inline-flex",
		displayInlineTable: "inline-table, inline table",
		displayBlock: "block, flow, flow-root, list-item, block flow, block flow-root, block list-item, flow list-item, " +
			"flow-root list-item, block flow list-item, block flow-root list-item, block ruby, block math, -webkit-box",
		displayFlex:    "flex, grid, block flex, block grid, -webkit-flex",
		displayTable:   "table, block table",
		displayCaption: "table-caption",
		displaySection: "table-row-group, table-header-group, table-footer-group",
		displayRow:     "table-row",
		displayCell:    "table-cell",
		displayColumn:  "table-column, table-column-group",
		displayRuby:    "ruby, inline ruby",
	})

	whiteSpaceKeywords = keywordsOf(map[keyword]string{
		off:       "normal, nowrap, wrap, collapse, collapse wrap, collapse nowrap",
		on:        "pre, pre-wrap, break-spaces, preserve, preserve wrap, preserve nowrap, break-spaces wrap, break-spaces nowrap",
		onlyLines: "pre-line, preserve-breaks, preserve-breaks wrap, preserve-breaks nowrap",
	})
	collapseKeywords = keywordsOf(map[keyword]string{off: "collapse", on: "preserve, break-spaces", onlyLines: "preserve-breaks"})

	visibilityKeywords        = keywordsOf(map[keyword]string{off: "visible", on: "hidden, collapse"})
	transformKeywords         = keywordsOf(map[keyword]string{off: "none, math-auto", toUpper: "uppercase", toLower: "lowercase", toCapitalized: "capitalize"})
	floatKeywords             = keywordsOf(map[keyword]string{off: "none", on: "left, right, inline-start, inline-end"})
	positionKeywords          = keywordsOf(map[keyword]string{off: "static, relative, sticky", on: "absolute, fixed"})
	contentVisibilityKeywords = keywordsOf(map[keyword]string{off: "visible, auto", on: "hidden"})
)
