package builder

import (
	"github.com/htmlfast/htmlfast/internal/markup"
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
	for tokens := (markup.Scanner{Source: src}); tokens.Next(); {
		if tokens.Kind == markup.StartTag {
			return tokens.ID
		}
	}
	return tag.Unknown
}
