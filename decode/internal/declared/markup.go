package declared

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// prescanBytes is how far a browser looks for a meta tag outside the head.
const prescanBytes = 1024

// Early returns the known label that a browser would find in a page, or "": that
// of the first meta tag in the head or the first kilobyte, or else that of an XML
// declaration at the very start. The page is in any encoding that extends ASCII.
func Early(page string) string {
	if label := firstMeta(page, true); label != "" {
		return label
	}
	return byXML(page)
}

// Anywhere is [Early] without its limits. A meta tag may stand at any place, and
// an XML declaration may follow white space.
func Anywhere(page string) string {
	if label := byXML(page[ascii.SkipSpace(page, 0):]); label != "" {
		return label
	}
	return firstMeta(page, false)
}

func byXML(page string) string {
	if !strings.HasPrefix(page, "<?xml") {
		return ""
	}
	declaration, _, _ := strings.Cut(page[:min(len(page), prescanBytes)], ">")
	return inMarkup(known(InXML(declaration).In(declaration)))
}

// inMarkup corrects the labels that markup cannot mean.
// https://html.spec.whatwg.org/multipage/parsing.html#changing-the-encoding-while-parsing
func inMarkup(label string) string {
	switch codec.Name(label) {
	case codec.UTF16LE, codec.UTF16BE: // The label was readable as ASCII.
		return codec.UTF8
	case "x-user-defined":
		return codec.Windows1252
	}
	return label
}

// firstMeta returns the first known label that a meta tag declares, or "".
func firstMeta(page string, onlyEarly bool) string {
	tokens, inHead := markup.Scanner{Source: page}, true
	for next := -1; inHead || !onlyEarly || tokens.End < prescanBytes; {
		if !onlyEarly && next < tokens.End {
			next = nextMeta(page, tokens.End)
			if next < 0 {
				break
			}
		}
		if !Next(&tokens) {
			break
		}
		opens := tokens.Kind == markup.StartTag
		if opens || tokens.Kind == markup.EndTag {
			inHead = inHead && (tokens.ID.BelongsInHead() || opens && (tokens.ID == tag.HTML || tokens.ID == tag.Head))
		}
		if opens && tokens.ID == tag.Meta {
			if label := MetaAt(&tokens).label(page); label != "" {
				return inMarkup(label)
			}
		}
	}
	return ""
}

// Next is tokens.Next as a browser looks for a declaration: also inside noscript.
func Next(tokens *markup.Scanner) bool {
	if tokens.RawText == tag.Noscript {
		tokens.RawText = tag.Unknown
	}
	return tokens.Next()
}

// A Meta has the places in a page of the two values by which a meta tag can declare an
// encoding. Content is empty unless the tag has http-equiv=Content-Type.
type Meta struct{ Charset, Content Span }

// MetaAt reads the current token, a meta tag. Of attributes with one name the first counts.
func MetaAt(tokens *markup.Scanner) Meta {
	var values [3]Span
	var seen [3]bool
	for a := range tokens.Attributes() {
		for i, name := range [...]string{"charset", "content", "http-equiv"} {
			if !seen[i] && ascii.EqualFold(a.Name, name) {
				values[i], seen[i] = Span{a.Start, a.End}, true
			}
		}
	}
	if !ascii.EqualFold(html.UnescapeString(values[2].In(tokens.Source)), "content-type") {
		return Meta{Charset: values[0]}
	}
	return Meta{values[0], values[1]}
}

func (m Meta) label(page string) string {
	if label := known(html.UnescapeString(m.Charset.In(page))); label != "" {
		return label
	}
	content := html.UnescapeString(m.Content.In(page))
	return known(InContent(content).In(content))
}

// nextMeta returns the position of the first "<meta" at or after i, or -1.
// Looking for that is much quicker than finding the tokens of a page that declares nothing.
func nextMeta(page string, i int) int {
	for ; ; i++ {
		n := strings.IndexByte(page[i:], '<')
		if n < 0 {
			return -1
		}
		i += n
		if i+1 < len(page) && page[i+1]|0x20 == 'm' && ascii.HasPrefixFold(page[i:], "<meta") {
			return i
		}
	}
}
