package fastpath

import (
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// IsDocument reports whether text looks like a whole page, for [Document], rather than like a
// part of one, for [Fragment]. It does if its first 200 tokens include a doctype or an html,
// head, body or frameset tag, or a title before any element that belongs in a body.
func IsDocument(text string) bool {
	const mostTokens = 200 // Servers put scripts, warnings and the like before the html tag.
	tokens, inHead := markup.Scanner{Source: text}, true
	for count := 0; count < mostTokens && tokens.Next(); count++ {
		switch id := tokens.ID; {
		case tokens.Kind == markup.Doctype:
			return true
		case tokens.Kind != markup.StartTag:
		case id == tag.HTML, id == tag.Head, id == tag.Body, id == tag.Frameset, id == tag.Title && inHead:
			return true
		default:
			inHead = inHead && id.BelongsInHead()
		}
	}
	return false
}
