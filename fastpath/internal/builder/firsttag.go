package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// ContextFor names the context in which src keeps its first element.
func ContextFor(src string) string {
	switch id := firstTag(src); {
	case id == tag.Col:
		return "colgroup"
	case id == tag.Tr:
		return "tbody"
	case id.Is(tag.Cell):
		return "tr"
	case id.Is(tag.TablePart):
		return "table"
	}
	return "div"
}

// firstTag returns the first start tag in src, or Unknown.
func firstTag(src string) tag.ID {
	for rest := src; rest != ""; {
		switch {
		case !markup.Starts(rest):
			next := strings.IndexByte(rest[1:], '<')
			if next < 0 {
				return tag.Unknown
			}
			rest = rest[1+next:]
		case ascii.IsLetter(rest[1]):
			end := len("<a")
			for end < len(rest) && !ascii.EndsTagName(rest[end]) {
				end++
			}
			return tag.Fold(rest[1:end])
		case strings.HasPrefix(rest, "<!--"):
			_, used := rawtext.CommentExtent(rest[len("<!--"):])
			rest = rest[len("<!--")+used:]
		default: // a doctype, a bogus comment or an end tag
			_, rest, _ = strings.Cut(rest, ">")
		}
	}
	return tag.Unknown
}
