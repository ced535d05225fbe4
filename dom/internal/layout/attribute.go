package layout

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// fewAttributes is the most attributes that an element can have without a look at them counting
// towards maxSteps.
const fewAttributes = 32

func (w *Walker) attributes(i uint32) []store.Attr {
	attrs := w.Tree.Attributes(&w.Nodes[i])
	if len(attrs) > fewAttributes && !w.spend(i, len(attrs)) {
		return nil
	}
	return attrs
}

// commonAttributes looks for the attributes that matter on any element. It reports whether
// element i has hidden or popover, and returns its style attribute if style attributes are
// read.
func (w *Walker) commonAttributes(i uint32) (mayHide bool, style *store.Attr) {
	attrs := w.attributes(i)
	for k := range attrs {
		if n := uint(attrs[k].Key.Len()); n < 8 && w.nameLengths>>n&1 != 0 {
			switch w.Tree.String(attrs[k].Key) {
			case "hidden", "popover":
				mayHide = true
			case "style":
				style = &attrs[k]
			}
		}
	}
	return mayHide, style
}

// declaredBy parses the style attribute of element i. The tree remembers the result for a long
// one, which could otherwise be read very often: for each child that inherits its display, and
// for each node below it whose text is wanted.
func (w *Walker) declaredBy(i uint32, style store.Span) (values declared) {
	const longInside, longOutside = 256, 64
	if style.Len() <= longOutside || style.Len() <= longInside && w.isInside(i) {
		w.Work += style.Len()
		return parseStyle(w.Tree.String(style))
	}
	summary := w.Tree.StyleSummary(style, func(text string) (summary store.Summary) {
		w.Work += len(text)
		for p, value := range parseStyle(text) {
			summary[p] = byte(value)
		}
		return summary
	})
	for p := range values {
		values[p] = keyword(summary[p])
	}
	return values
}

// These are values for Walker.nameLengths. Bit n is set if commonAttributes looks for a name
// of n bytes, which rules out most attributes without reading their names.
const (
	hidingNames = 1<<len("hidden") | 1<<len("popover")
	styleName   = 1 << len("style")
)

func (w *Walker) attribute(i uint32, name string) (value string, ok bool) {
	return w.Tree.Value(w.attributes(i), name)
}

func (w *Walker) has(i uint32, name string) bool {
	_, ok := w.attribute(i, name)
	return ok
}

// is reports whether an attribute is the keyword, in any case.
func (w *Walker) is(i uint32, name, keyword string) bool {
	value, _ := w.attribute(i, name)
	return ascii.EqualFold(value, keyword)
}
