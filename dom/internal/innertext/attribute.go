package innertext

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// fewAttributes is how many an element can have before they count as steps.
const fewAttributes = 32

func (c *collector) attributes(i uint32) []store.Attr {
	attrs := c.tree.Attributes(&c.nodes[i])
	if len(attrs) > fewAttributes && !c.spend(i, len(attrs)) {
		return nil
	}
	return attrs
}

// mayHide reports whether element i has an attribute that can hide any element.
func (c *collector) mayHide(i uint32) bool {
	for _, a := range c.attributes(i) {
		if n := a.Key.Len(); n == len("hidden") || n == len("popover") {
			if name := c.tree.String(a.Key); name == "hidden" || name == "popover" {
				return true
			}
		}
	}
	return false
}

func (c *collector) attribute(i uint32, name string) (value string, ok bool) {
	for _, a := range c.attributes(i) {
		if a.Key.Len() == len(name) && c.tree.String(a.Key) == name {
			return c.tree.String(a.Value), true
		}
	}
	return "", false
}

func (c *collector) has(i uint32, name string) bool {
	_, ok := c.attribute(i, name)
	return ok
}

// is reports whether an attribute is the keyword, in any case.
func (c *collector) is(i uint32, name, keyword string) bool {
	value, _ := c.attribute(i, name)
	return ascii.EqualFold(value, keyword)
}
