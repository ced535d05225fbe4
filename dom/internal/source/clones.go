package source

import (
	"strconv"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The parser clones a link that is left open or misnested, and the clones get the attributes of its
// one tag. Many real pages have some, and a program that rewrites links gives them all the same
// edits. A splice in that tag is then all that is needed.

// A family stands for a link and its clones, which share the text of their first attribute's name.
// All links without attributes count as one family.
type family store.Span

func familyOf(t *store.Tree, n *store.Node) family {
	if attrs := t.Attributes(n); len(attrs) > 0 {
		return family(attrs[0].Key)
	}
	return family{}
}

// linkClones collects the edits of the links that are clones or have any.
type linkClones struct {
	isSearched bool
	families   map[family]bool
	edits      map[uint32]string
}

func (c *linkClones) note(t *store.Tree, i uint32, list []edit.Attribute) {
	if !c.isSearched {
		c.search(t)
	}
	if len(c.families) == 0 || !c.families[familyOf(t, &t.Nodes[i])] {
		return
	}
	var summary []byte
	for _, a := range list {
		if a.IsRemoved || a.SetBy != nil {
			summary = strconv.AppendBool(strconv.AppendQuote(summary, a.Name), a.IsRemoved)
		}
		if a.SetBy != nil {
			summary = strconv.AppendQuote(summary, a.SetBy.Text)
		}
	}
	c.edits[i] = string(summary)
}

func (c *linkClones) search(t *store.Tree) {
	c.isSearched = true
	for i := range t.Nodes {
		if n := &t.Nodes[i]; n.Flags&store.Clone != 0 && n.Tag == tag.A {
			if c.families == nil {
				c.families, c.edits = map[family]bool{}, map[uint32]string{}
			}
			c.families[familyOf(t, n)] = true
		}
	}
}

// areEditedAlike reports whether all links of each family have the same edits.
func (c *linkClones) areEditedAlike(t *store.Tree) bool {
	if len(c.edits) == 0 {
		return true
	}
	ofFamily := map[family]string{}
	for i := range t.Nodes {
		if n := &t.Nodes[i]; n.Is(tag.A) && c.families[familyOf(t, n)] {
			if edits, isSeen := ofFamily[familyOf(t, n)]; isSeen && edits != c.edits[uint32(i)] {
				return false
			}
			ofFamily[familyOf(t, n)] = c.edits[uint32(i)]
		}
	}
	return true
}
