package dom

import "github.com/htmlfast/htmlfast/dom/internal/markdown"

// Markdown returns what [Node.VisibleText] shows of the node, and the content of a closed details too,
// as CommonMark with GitHub's tables, strikethrough and task lists. It ends without a newline.
//
// It has headings, paragraphs, breaks, emphasis, code, quotes, lists, links, images and rules. A table of
// data keeps its columns, and one that only lays out a page gives its content as blocks. A link that
// would run script keeps only its text, and a data: image only its alt text.
//
// Text stays text: rendered again, it becomes no emphasis, link, list or HTML. The only raw HTML is a bare
// br, em, strong, del, code, sub or sup, or an empty comment, where Markdown has no other way. The time
// and the length of the result are linear in the tree.
//
// To leave something out, or to make links absolute, edit the tree first.
func (n Node) Markdown() string {
	if n.tree == nil {
		return ""
	}
	return markdown.Of(n.tree, n.index)
}
