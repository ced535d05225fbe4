package fastpath

import "strconv"

// A Fallback describes a parse that went to x/net/html.
type Fallback struct {
	Reason Reason
	Offset int // the byte at which the fast path gave up
}

// A Reason says why the fast path gave up. A later release may add reasons, or
// stop giving one.
type Reason uint8

// Every reason for falling back. The zero Reason is none of them.
const (
	// ReasonNUL is a NUL byte in text, a comment, a name or a value.
	ReasonNUL Reason = iota + 1
	// ReasonMisnestedFormatting is a formatting element closed across a block,
	// as in <b><p></b>, which moves nodes.
	ReasonMisnestedFormatting
	// ReasonFosterParenting is content directly inside a table, which moves to
	// before the table.
	ReasonFosterParenting
	// ReasonFrameset is a <frameset> tag, which can replace the body.
	ReasonFrameset
	// ReasonPlaintext is a <plaintext> tag.
	ReasonPlaintext
	// ReasonForeignContent is a <template>, <option>, table part or the like
	// inside SVG or MathML.
	ReasonForeignContent
	// ReasonDoctype is a doctype with bytes outside ASCII.
	ReasonDoctype
	// ReasonContext is a rare context element, or content that does not belong
	// in a head, a colgroup or a nil context.
	ReasonContext
)

var reasonNames = [...]string{
	ReasonNUL:                 "nul",
	ReasonMisnestedFormatting: "misnested-formatting",
	ReasonFosterParenting:     "foster-parenting",
	ReasonFrameset:            "frameset",
	ReasonPlaintext:           "plaintext",
	ReasonForeignContent:      "foreign-content",
	ReasonDoctype:             "doctype",
	ReasonContext:             "context",
}

// String returns a short name that suits a log field or a metric label.
func (r Reason) String() string {
	if r == 0 || int(r) >= len(reasonNames) {
		return "Reason(" + strconv.Itoa(int(r)) + ")"
	}
	return reasonNames[r]
}
