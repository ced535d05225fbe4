package output

import (
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"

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

// RestoreComments gives e the edits that make each comment under root as it is in the source s,
// which p has parsed. The edited tree is then fit only for the format "html".
func RestoreComments(e *dom.Editor, root dom.Node, s input.Source, p *fastpath.Parser) error {
	var comments []dom.Node
	for n := range root.Descendants() {
		if n.Type() == html.CommentNode {
			comments = append(comments, n)
		}
	}
	if len(comments) == 0 {
		return nil
	}
	found, err := spellingsIn(s, p)
	if err != nil {
		return fmt.Errorf("reading the comments: %w", err)
	}
	for _, n := range comments {
		if text := found.take(n.Data()).inTree(); text != n.Data() {
			e.SetText(n, text)
		}
	}
	return nil
}

// A tree cannot hold a comment without dashes. So its text gets two more such bytes around it,
// and bareComments takes those and the dashes out of the serialized HTML.
const bareStart, bareEnd = "\xfc", "\xfb"

var bareComments = strings.NewReplacer("<!--"+bareStart, "<", bareEnd+"-->", ">")

// A spelling is a comment as its source has it.
type spelling struct {
	text   string
	isBare bool // it has no dashes, as in <![endif]> and <?xml ...?>
}

// spellings lists the comments of a source in document order, under the text that a tree has for them.
type spellings map[string][]spelling

// spellingsIn parses s with the options of like.
func spellingsIn(s input.Source, like *fastpath.Parser) (spellings, error) {
	masked := mask.Replace(s.Markup)
	if masked == s.Markup {
		return nil, nil
	}
	s.Markup = masked
	tree, err := s.Parse(&fastpath.Parser{DisableScripting: like.DisableScripting, MaxDepth: like.MaxDepth, MaxBytes: len(masked)})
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

// inTree returns the text that the tree is to have for the comment. One that could end an
// ancestor such as noscript, which a parser may read as text, stays an ordinary comment.
func (s spelling) inTree() string {
	switch {
	case !s.isBare || strings.Contains(s.text, "</"):
		return s.text
	case strings.HasPrefix(s.text, "?"):
		return bareStart + s.text + bareEnd
	}
	return bareStart + "!" + s.text + bareEnd
}
