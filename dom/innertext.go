package dom

import "github.com/htmlfast/htmlfast/dom/internal/innertext"

// InnerText returns the text that a reader sees, as a browser's innerText getter
// gives it under the default style sheet. White space collapses, blocks and <br>
// start lines, a blank line parts paragraphs, and a tab parts the cells of a row.
// Scripts, styles, and whatever has the hidden attribute are left out. No CSS is
// read, not even a style attribute; see [Node.VisibleText].
//
// As in a browser, an element that is not rendered itself, such as a title or a
// script, gives all its text as it stands, and one inside a closed details gives
// none. The document node gives the text of the whole page or fragment, a text
// node its share of that, and any other node "".
func (n Node) InnerText() string { return n.renderedText(false) }

// VisibleText is [Node.InnerText] with style attributes in force, as they are in a browser:
// display, visibility, white-space, text-transform, and what makes a block, which is float,
// position, or a flex or grid parent. So a hidden sort key or a mail's hidden preview is left
// out. Style sheets are not read.
func (n Node) VisibleText() string { return n.renderedText(true) }

func (n Node) renderedText(readsStyle bool) string {
	if n.tree == nil {
		return ""
	}
	return innertext.Of(n.tree, n.index, readsStyle)
}
