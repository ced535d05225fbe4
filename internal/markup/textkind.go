package markup

import "github.com/htmlfast/htmlfast/internal/tag"

// A TextKind says what '&' and NUL mean in a piece of the source. In all text, a CRLF or a lone
// CR becomes an LF.
//
// The tree builder and the Tokenizer each have a short loop that applies these rules. The
// builder's follows its list of marks and appends. The Tokenizer's works in place and in
// x/net/html's order, because a later call of Raw shows the result.
type TextKind uint8

// The kinds.
const (
	PlainText      TextKind = iota // it is known to hold nothing to decode
	OrdinaryText                   // '&' starts a reference; NUL stays, for the insertion mode to deal with
	EscapableText                  // '&' starts a reference; NUL becomes U+FFFD
	AttributeValue                 // as EscapableText, with the stricter rule for references without a ';'
	LiteralText                    // '&' is an ordinary byte; NUL becomes U+FFFD
)

// TextIn returns the kind of the raw text in a script, a title or the like.
func TextIn(id tag.ID) TextKind {
	if id.Is(tag.Escapable) {
		return EscapableText
	}
	return LiteralText
}
