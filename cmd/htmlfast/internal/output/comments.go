package output

import (
	"strings"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// RestoreComments gives e the edits that make each comment under root as it is in the source. A
// tree has lost two things about a comment: its character references, which x/net/html decodes,
// and whether it was written <![endif]> or <!--[endif]-->. The edited tree is fit only for the
// format "html".
func RestoreComments(e *dom.Editor, root dom.Node, source string, isScriptingOff bool) {
	var unplaced map[string][]string
	for n := range root.Descendants() {
		if n.Type() != html.CommentNode {
			continue
		}
		var spelling string
		if r, ok := n.Range(); ok {
			spelling = source[r.Start:r.End]
		} else { // A tree from the fallback has no ranges.
			if unplaced == nil {
				unplaced = commentsByText(source, isScriptingOff)
			}
			list := unplaced[n.Data()]
			if len(list) == 0 {
				continue
			}
			spelling, unplaced[n.Data()] = list[0], list[1:]
		}
		if text := inTree(spelling); text != n.Data() {
			e.SetText(n, text)
		}
	}
}

// commentsByText lists the comments of a source in order, under the text that a tree has for them.
func commentsByText(source string, isScriptingOff bool) map[string][]string {
	found, foreignDepth := map[string][]string{}, 0
	for tokens := (markup.Scanner{Source: source}); tokens.Next(); {
		spelling, isForeign := source[tokens.Start:tokens.End], tokens.ID == tag.SVG || tokens.ID == tag.Math
		switch {
		case tokens.Kind == markup.Comment:
			text := html.UnescapeString(textOf(spelling))
			found[text] = append(found[text], spelling)
		case isForeign && tokens.Kind == markup.EndTag:
			foreignDepth = max(foreignDepth-1, 0)
		case isForeign && !strings.HasSuffix(spelling, "/>"):
			foreignDepth++
		case foreignDepth > 0, tokens.ID == tag.Noscript && isScriptingOff:
			tokens.RawText = tag.Unknown
		}
	}
	return found
}

var asParsed = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "\uFFFD")

// textOf returns the text of a comment in the source, with its references as they are.
func textOf(spelling string) string {
	if rest, hasDashes := strings.CutPrefix(spelling, "<!--"); hasDashes {
		length, _ := rawtext.CommentExtent(rest)
		return asParsed.Replace(rest[:length])
	}
	start := len("<!")
	if strings.HasPrefix(spelling, "<?") {
		start = len("<")
	}
	return asParsed.Replace(strings.TrimSuffix(spelling[start:], ">"))
}

// A tree cannot hold a comment without dashes. So its text gets two bytes around it that UTF-8
// never has, and bareComments takes those and the dashes out of the serialized HTML.
const bareStart, bareEnd = "\xfc", "\xfb"

var bareComments = strings.NewReplacer("<!--"+bareStart, "<", bareEnd+"-->", ">")

// inTree returns the text that the tree is to have for a comment. One that could end an
// ancestor such as noscript, which a parser may read as text, stays an ordinary comment.
func inTree(spelling string) string {
	switch text := textOf(spelling); {
	case strings.Contains(text, "</"):
		return text
	case strings.HasPrefix(spelling, "<?"):
		return bareStart + text + bareEnd
	case strings.HasPrefix(spelling, "<![") && !strings.HasPrefix(spelling, "<![CDATA["):
		return bareStart + "!" + text + bareEnd
	default:
		return text
	}
}
