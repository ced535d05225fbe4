package fastpath

import (
	"strconv"

	"github.com/htmlfast/htmlfast/fastpath/internal/builder"
)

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
	// ReasonNUL was a NUL byte.
	//
	// Deprecated: The fast path takes it.
	ReasonNUL Reason = iota + 1
	// ReasonMisnestedFormatting was a formatting element closed across a block.
	//
	// Deprecated: The fast path takes it.
	ReasonMisnestedFormatting
	// ReasonFosterParenting was content directly inside a table.
	//
	// Deprecated: The fast path takes it.
	ReasonFosterParenting
	// ReasonFrameset is a frameset that takes the place of the body.
	ReasonFrameset
	// ReasonPlaintext is a <plaintext> tag.
	ReasonPlaintext
	// ReasonForeignContent was a <template>, <option> or table part inside SVG or MathML.
	//
	// Deprecated: The fast path takes it.
	ReasonForeignContent
	// ReasonDoctype was a doctype with bytes outside ASCII.
	//
	// Deprecated: The fast path takes it.
	ReasonDoctype
	// ReasonContext is a rare context element, or markup on which x/net/html fails
	// in a head or a nil context.
	ReasonContext
)

var reasons = [...]Reason{
	builder.AtFrameset: ReasonFrameset, builder.AtForeignFrameset: ReasonFrameset,
	builder.AtPlaintext: ReasonPlaintext,
	builder.AtContext:   ReasonContext, builder.AtFramesetContext: ReasonContext, builder.AtFailure: ReasonContext,
}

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
