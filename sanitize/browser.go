package sanitize

import "strings"

// Browser returns the default policy of a browser's Element.setHTML. It keeps text markup, lists,
// tables, links, and static SVG and MathML, and drops any other element with its content. So it has
// no pictures, classes or ids.
//
// It is stricter than a browser in three ways: a title goes, so does a data: or vbscript: link, and an
// element is unwrapped where it would break the promises, as an li outside any list does.
// https://wicg.github.io/sanitizer-api/#built-in-safe-default-configuration
func Browser() Policy {
	elements := elementsOf(map[string][]string{}, "", map[string]string{
		`abbr address article aside b bdi bdo br caption cite code dd dfn div dl dt em figcaption figure footer
		h1 h2 h3 h4 h5 h6 header hgroup hr i kbd main mark menu nav p pre q rp rt ruby s samp search section
		small span strong sub sup table tbody tfoot thead tr u ul var wbr math`: "",
		"a":            "href hreflang type",
		"blockquote":   "cite",
		"col colgroup": "span",
		"data li":      "value",
		"del ins":      "cite datetime",
		"ol":           "reversed start type",
		"svg":          "x y width height viewBox preserveAspectRatio",
		"td":           "colspan rowspan headers",
		"th":           "colspan rowspan headers scope abbr",
		"time":         "datetime",
	})
	elementsOf(elements, "svg ", map[string]string{
		"defs desc g metadata title": "",
		"a":                          "href hreflang type",
		"circle":                     "cx cy r pathLength",
		"ellipse":                    "cx cy rx ry pathLength",
		"foreignObject":              "x y width height",
		"line":                       "x1 y1 x2 y2 pathLength",
		"marker":                     "markerWidth markerHeight markerUnits orient refX refY viewBox preserveAspectRatio",
		"path":                       "d pathLength",
		"polygon polyline":           "points pathLength",
		"rect":                       "x y width height rx ry pathLength",
		"text tspan":                 "x y dx dy rotate textLength lengthAdjust",
		"textPath":                   "path side method spacing startOffset textLength lengthAdjust",
	})
	elementsOf(elements, "math ", map[string]string{
		`merror mfrac mi mmultiscripts mn mphantom mprescripts mroot mrow ms msqrt mstyle msub msubsup msup
		mtable mtext mtr semantics`: "",
		"mo":         "form fence separator stretchy symmetric largeop movablelimits lspace rspace minsize maxsize",
		"mover":      "accent",
		"mpadded":    "width height depth lspace voffset",
		"mspace":     "width height depth",
		"mtd":        "columnspan rowspan",
		"munder":     "accentunder",
		"munderover": "accent accentunder",
	})
	return Policy{
		Elements: elements,
		Attributes: strings.Fields(`dir lang title
			displaystyle mathbackground mathcolor mathsize scriptlevel
			alignment-baseline baseline-shift clip-path clip-rule color color-interpolation cursor direction display
			dominant-baseline fill fill-opacity fill-rule font-family font-size font-size-adjust font-stretch font-style
			font-variant font-weight letter-spacing marker-end marker-mid marker-start opacity paint-order pointer-events
			shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap
			stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration text-overflow
			text-rendering transform transform-origin unicode-bidi vector-effect visibility white-space word-spacing
			writing-mode`),
		LinkSchemes:  []string{"*"},
		RelativeURLs: true,
	}
}
