package main

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
)

// A tree has lost two things about a comment: its character references, which
// x/net/html decodes, and whether it was written <![endif]> or <!--[endif]-->. A
// tree from the fallback has no positions at which to look them up. So the markup
// is parsed again with these things masked, by bytes that UTF-8 never has.
const maskedAmpersand, maskedBracket, maskedQuestion = "\xff", "\xfe", "\xfd"

var (
	mask   = strings.NewReplacer("&", maskedAmpersand, "<![CDATA[", "<![CDATA[", "<![", "<!"+maskedBracket, "<?", "<!"+maskedQuestion)
	unmask = strings.NewReplacer(maskedAmpersand, "&", "<!"+maskedQuestion, "<?", maskedBracket, "[", maskedQuestion, "?")
)

// A spelling is a comment as its source has it.
type spelling struct {
	text   string
	isBare bool // it has no dashes, as in <![endif]> and <?xml ...?>
}

// spellings lists the comments of a source in document order, under the text that a tree has for them.
type spellings map[string][]spelling

// spellingsIn parses s with the options of like.
func spellingsIn(s source, like *fastpath.Parser) (spellings, error) {
	masked := mask.Replace(s.markup)
	if masked == s.markup {
		return nil, nil
	}
	s.markup = masked
	tree, err := s.parse(&fastpath.Parser{DisableScripting: like.DisableScripting, MaxDepth: like.MaxDepth, MaxBytes: len(masked)})
	if err != nil {
		return nil, err
	}
	found := spellings{}
	for n := range tree.Root().Descendants() {
		if n.Type() == html.CommentNode {
			text := unmask.Replace(n.Data())
			isBare := strings.HasPrefix(n.Data(), maskedBracket) || strings.HasPrefix(n.Data(), maskedQuestion)
			parsed := html.UnescapeString(text)
			found[parsed] = append(found[parsed], spelling{text, isBare})
		}
	}
	return found, nil
}

// take returns the spelling of the next comment that has the given text in the tree.
func (s spellings) take(parsed string) spelling {
	list := s[parsed]
	if len(list) == 0 {
		return spelling{text: parsed}
	}
	s[parsed] = list[1:]
	return list[0]
}

// bareMarkup returns a comment that has no dashes. It declines one that could end
// an ancestor, such as noscript, which a parser may read as text.
func (s spelling) bareMarkup() (markup string, ok bool) {
	switch {
	case !s.isBare || strings.Contains(s.text, "</"):
		return "", false
	case strings.HasPrefix(s.text, "?"):
		return "<" + s.text + ">", true
	}
	return "<!" + s.text + ">", true
}
