// Package generate lends conformance's generator of markup to the tests of other packages,
// which cannot import a private package here. Being in testdata, it is no part of the API.
package generate

import "github.com/htmlfast/htmlfast/conformance/internal/generate"

// The generator's types.
type (
	Generator = generate.Generator
	Style     = generate.Style
)

// Its constructor, contexts and styles.
var (
	New        = generate.New
	Contexts   = generate.Contexts
	WellFormed = generate.WellFormed
	Broken     = generate.Broken
	Soup       = generate.Soup
	Tangle     = generate.Tangle
)
