// Package choose is the command's choosing: which nodes of a tree are printed, and which
// values are taken from them.
package choose

import (
	"iter"

	"github.com/htmlfast/htmlfast/dom"
)

// A Choice says which nodes are wanted. The zero Choice is the document node.
type Choice struct {
	Remove []*dom.Selector // elements to drop before anything is selected
	Select *dom.Selector
	First  bool

	// Attribute, if it is set, leaves only the elements that have it.
	Attribute string
}

// RemoveFrom gives e the removals for its tree, which has the given root.
func (c *Choice) RemoveFrom(e *dom.Editor, root dom.Node) {
	for _, s := range c.Remove {
		for n := range root.QueryAll(s) {
			e.Remove(n)
		}
	}
}

var anyElement = dom.MustCompile("*")

// Matches iterates over the chosen nodes, in document order.
func (c *Choice) Matches(root dom.Node) iter.Seq[dom.Node] {
	return func(yield func(dom.Node) bool) {
		if c.Select == nil && c.Attribute == "" {
			yield(root)
			return
		}
		selector := c.Select
		if selector == nil {
			selector = anyElement
		}
		for n := range root.QueryAll(selector) {
			if c.Attribute != "" {
				if _, ok := n.Attr(c.Attribute); !ok {
					continue
				}
			}
			if !yield(n) || c.First {
				return
			}
		}
	}
}
