package dom

import "github.com/htmlfast/htmlfast/dom/internal/innertext"

// InnerText returns the text that a reader sees, as a browser's innerText getter
// gives it under the default style sheet. White space collapses, blocks and <br>
// start lines, a blank line parts paragraphs, and a tab parts the cells of a row.
// Scripts, styles, and whatever has the hidden attribute are left out. No CSS is
// read, not even a style attribute.
//
// As in a browser, an element that is not rendered itself, such as a title or a
// script, gives all its text as it stands, and one inside a closed details gives
// none. The document node gives the text of the whole page or fragment, a text
// node its share of that, and any other node "".
func (n Node) InnerText() string {
	if n.tree == nil {
		return ""
	}
	return innertext.Of(n.tree, n.index)
}
