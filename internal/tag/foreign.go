package tag

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A Namespace is one of the three that HTML syntax can express.
type Namespace uint8

// The namespaces.
const (
	InHTML Namespace = iota
	InSVG
	InMath
)

var namespaceNames = [4]string{InSVG: "svg", InMath: "math"}

// String returns the value of html.Node.Namespace.
func (ns Namespace) String() string { return namespaceNames[ns&3] }

// ParseNamespace is the inverse of String.
func ParseNamespace(name string) (ns Namespace, ok bool) {
	switch name {
	case "":
		return InHTML, true
	case "svg":
		return InSVG, true
	case "math":
		return InMath, true
	}
	return InHTML, false
}

// HostsHTML reports whether an SVG element is an HTML integration point.
// https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point
func (id ID) HostsHTML() bool { return id == ForeignObject || id == Desc || id == Title }

// HostsText reports whether a MathML element is a text integration point.
func (id ID) HostsText() bool { return id == Mi || id == Mn || id == Mo || id == Ms || id == Mtext }

// StaysMath reports whether the tag is MathML even in a text integration point.
func (id ID) StaysMath() bool { return id == Mglyph || id == Malignmark }

// TakesAsHTML reports whether a start tag inside this SVG or MathML element follows the rules
// of HTML content. It goes by names alone, so the caller must also ask IsHTMLEncoding.
// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction-dispatcher
func (id ID) TakesAsHTML(ns Namespace, child ID) bool {
	return ns == InSVG && id.HostsHTML() ||
		ns == InMath && (id.HostsText() && !child.StaysMath() || id == AnnotationXML && child == SVG)
}

// IsHTMLEncoding reports whether this value of the encoding attribute makes an
// annotation-xml element an HTML integration point.
func IsHTMLEncoding(value string) bool {
	return strings.EqualFold(value, "text/html") || strings.EqualFold(value, "application/xhtml+xml")
}

// SplitAttribute returns the namespace and local name of an attribute of an SVG
// or MathML element.
// https://html.spec.whatwg.org/multipage/parsing.html#adjust-foreign-attributes
func SplitAttribute(name string) (namespace, local string) {
	switch name {
	case "xml:lang", "xml:space", "xmlns:xlink",
		"xlink:href", "xlink:title", "xlink:type", "xlink:role", "xlink:arcrole", "xlink:show", "xlink:actuate":
		namespace, local, _ = strings.Cut(name, ":")
		return namespace, local
	}
	return "", name
}

// Spellings is a list of the names that keep capitals in foreign content,
// grouped by a tiny hash.
type Spellings [1024][]string

// The lists of https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign.
var (
	// Departure: x/net/html lacks feDropShadow.
	SVGElements = newSpellings(`
		altGlyph altGlyphDef altGlyphItem glyphRef textPath clipPath linearGradient radialGradient
		animateColor animateMotion animateTransform
		feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting
		feDisplacementMap feDistantLight feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage
		feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile
		feTurbulence`)

	SVGAttributes = newSpellings(`
		viewBox viewTarget preserveAspectRatio zoomAndPan baseProfile pathLength
		requiredExtensions requiredFeatures systemLanguage glyphRef lengthAdjust startOffset textLength
		attributeName attributeType calcMode keyPoints keySplines keyTimes repeatCount repeatDur
		clipPathUnits maskContentUnits maskUnits markerHeight markerUnits markerWidth refX refY
		gradientTransform gradientUnits spreadMethod patternContentUnits patternTransform patternUnits
		baseFrequency diffuseConstant edgeMode filterUnits kernelMatrix kernelUnitLength
		limitingConeAngle numOctaves pointsAtX pointsAtY pointsAtZ preserveAlpha primitiveUnits
		specularConstant specularExponent stdDeviation stitchTiles surfaceScale tableValues
		targetX targetY xChannelSelector yChannelSelector`)

	MathElements   = newSpellings(``)
	MathAttributes = newSpellings(`definitionURL`)
)

func newSpellings(names string) *Spellings {
	var s Spellings
	for name := range strings.FieldsSeq(names) {
		group := &s[spellingHash(name[0], len(name))]
		*group = append(*group, name)
	}
	return &s
}

func spellingHash(first byte, length int) uint {
	return (uint(first)&31 | uint(length)<<5) % uint(len(Spellings{}))
}

// MayHave reports false for most names that Find does not find.
func (s *Spellings) MayHave(first byte, length int) bool {
	return len(s[spellingHash(first, length)]) != 0
}

// Find returns the listed spelling of name, which is not empty, or "" if there is none.
func (s *Spellings) Find(name string) string {
	for _, spelling := range s[spellingHash(name[0], len(name))] {
		if spelling == name || ascii.EqualFold(spelling, name) {
			return spelling
		}
	}
	return ""
}
