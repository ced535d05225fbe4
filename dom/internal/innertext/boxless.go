package innertext

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// boxlessContent collects the content of element i if its children have no boxes,
// and reports whether that is so.
func (c *collector) boxlessContent(i uint32, in context) bool {
	switch {
	case in.flags&invisible != 0:
	case in.holds == label:
		c.label(i)
	case in.holds == dropDown, in.holds == listBox:
		c.options(i)
	}
	return in.holds >= nothing
}

// options collects the options of a select, each on a line, hidden or not.
func (c *collector) options(i uint32) {
	for end := c.nodes[i].End; i < end; {
		switch n := &c.nodes[i]; {
		case n.Is(tag.Option):
			c.requireBreaks(1)
			c.label(i)
			c.requireBreaks(1)
			i = n.End
		case n.IsTemplate():
			i = n.End
		case n.Is(tag.Optgroup):
			c.requireBreaks(1)
			fallthrough
		default:
			i++
		}
	}
}

// label collects the text of an option, whatever its elements are.
// https://html.spec.whatwg.org/multipage/form-elements.html#dom-option-text
func (c *collector) label(i uint32) {
	c.endLine()
	for end := c.nodes[i].End; i < end; i++ {
		switch n := &c.nodes[i]; {
		case n.Tag == tag.Script && n.Namespace != tag.InMath, n.IsTemplate():
			i = n.End - 1
		case n.Kind == store.Text:
			for _, char := range []byte(c.tree.String(n.Content)) {
				if ascii.IsSpace(char) {
					c.addSpace(false)
				} else {
					c.beginContent()
					c.writeByte(char)
				}
			}
		}
	}
	c.endLine()
}

// textContent collects all the text of a node that is not rendered. In a browser
// the content of a template is no part of that.
func (c *collector) textContent() {
	for i := c.from; i < c.to; i++ {
		switch n := &c.nodes[i]; {
		case n.IsTemplate():
			i = n.End - 1
		case n.Kind == store.Text:
			c.bytes = append(c.bytes, c.tree.String(n.Content)...)
		}
	}
}
