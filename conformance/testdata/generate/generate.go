// Package generate lends conformance's generator of markup to the tests of other packages,
// which cannot import a private package here. Being in testdata, it is no part of the API.
package generate

import "github.com/htmlfast/htmlfast/conformance/internal/generate"

// Generator makes random markup.
type Generator = generate.Generator

// Style is a kind of markup that a Generator makes.
type Style = generate.Style

// The generator's constructor, contexts and styles.
var (
	New        = generate.New
	Contexts   = generate.Contexts
	WellFormed = generate.WellFormed
	Broken     = generate.Broken
	Soup       = generate.Soup
	Tangle     = generate.Tangle
)
