package layout

import (
	"iter"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The content of a select has no boxes, and is shown by rules of its own.

// Choices iterates over the options and the groups of a select, hidden or not.
func (w *Walker) Choices(i uint32) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for end := w.Nodes[i].End; i < end; i++ {
			n := &w.Nodes[i]
			if (n.Is(tag.Option) || n.Is(tag.Optgroup)) && !yield(i) {
				return
			}
			if n.Is(tag.Option) || n.IsTemplate() {
				i = n.End - 1
			}
		}
	}
}

// LabelOf iterates over the text of an option, whatever its elements are.
// https://html.spec.whatwg.org/multipage/form-elements.html#dom-option-text
func (w *Walker) LabelOf(i uint32) iter.Seq[string] {
	return func(yield func(string) bool) {
		for end := w.Nodes[i].End; i < end; i++ {
			switch n := &w.Nodes[i]; {
			case n.Tag == tag.Script && n.Namespace != tag.InMath, n.IsTemplate():
				i = n.End - 1
			case n.Kind == store.Text && !yield(w.Tree.String(n.Content)):
				return
			}
		}
	}
}
