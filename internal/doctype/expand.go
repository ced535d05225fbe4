package doctype

import (
	"cmp"
	"strings"

	"github.com/htmlfast/htmlfast/html"
)

// An expander copies text and replaces the references to its entities.
type expander struct {
	entities   map[string]entity
	budget     int64 // how many more bytes of values may be read
	out        []byte
	unreplaced string
}

// expand copies the document at depth 0, and the value of an entity at any other. It reports
// false if a value cannot be replaced whole, and the reference in the document then stays.
func (e *expander) expand(text string, depth int) bool {
	for text != "" {
		piece := text[:pieceLength(text)]
		text = text[len(piece):]
		name, isReference := strings.CutSuffix(piece[1:], ";")
		definition, isDefined := e.entities[name]
		if piece[0] != '&' || !isReference || !isDefined {
			if piece[0] == '&' && e.unreplaced == "" && html.UnescapeString(piece) == piece && entityReference.MatchString(piece) {
				e.unreplaced = name
			}
			e.out = append(e.out, piece...)
			continue
		}
		e.budget -= int64(len(definition.value))
		before := len(e.out)
		if !definition.isExternal && e.budget >= 0 && depth < maxDepth && e.expand(definition.value, depth+1) {
			continue
		}
		if depth > 0 {
			return false
		}
		e.out = append(e.out[:before], piece...)
		e.unreplaced = cmp.Or(e.unreplaced, name)
	}
	return true
}

// literals are the sections in which XML replaces no reference.
var literals = []struct{ start, end string }{{"<![CDATA[", "]]>"}, {"<!--", "-->"}, {"<?", "?>"}}

// pieceLength returns the length of the literal section or the reference that text starts with,
// or else of what stands before the next one could start.
func pieceLength(text string) int {
	for _, literal := range literals {
		if content, ok := strings.CutPrefix(text, literal.start); ok {
			_, rest, _ := strings.Cut(content, literal.end)
			return len(text) - len(rest)
		}
	}
	switch end := 1 + strings.IndexAny(text[1:], "&<;"); {
	case end == 0:
		return len(text)
	case text[end] == ';':
		return end + 1
	default:
		return end
	}
}
