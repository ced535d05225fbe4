package dom

import "github.com/htmlfast/htmlfast/dom/internal/selector"

// HasClass reports whether name is one of the words of the node's class attribute.
// As in a browser's classList.contains, case always matters, though a class
// selector ignores it in quirks mode.
func (n Node) HasClass(name string) bool {
	classes, _ := n.Attr("class")
	return selector.HasWord(classes, name)
}
