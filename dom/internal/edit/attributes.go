package edit

import (
	"cmp"
	"iter"
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
)

// fewAttributes is the most attributes and edits for which a search is quicker than a map.
const fewAttributes = 16

// An Attribute is what the edits make of an attribute that an element has had or gets. One that
// is removed and set again is two, as it goes last.
type Attribute struct {
	Name      string
	Old       *store.Attr // nil if the edits add it
	SetBy     *Edit       // the last edit of its value, if there is one
	IsRemoved bool
}

// Attributes iterates over the elements of t that have edits of attributes, in order. The list
// is valid until the next.
func (l *Log) Attributes(t *store.Tree) iter.Seq2[uint32, []Attribute] {
	return func(yield func(uint32, []Attribute) bool) {
		sorted := make([]*Edit, 0, len(l.edits))
		for i := range l.edits {
			if e := &l.edits[i]; e.Op <= RemoveAttr {
				sorted = append(sorted, e)
			}
		}
		// Most programs edit in document order, which spares a sort that takes a word for each node.
		if !slices.IsSortedFunc(sorted, func(a, b *Edit) int { return cmp.Compare(a.Node, b.Node) }) {
			sorted = slices.DeleteFunc(sortByNode(l.edits, len(t.Nodes)).edits, func(e *Edit) bool { return e.Op > RemoveAttr })
		}
		var o output
		for len(sorted) > 0 {
			var edits []*Edit
			edits, sorted = cutNode(sorted)
			if node := edits[0].Node; !yield(node, o.listAttributes(t, t.Attributes(&t.Nodes[node]), edits)) {
				return
			}
		}
	}
}

// changeAttributes does the edits of the newest node's attributes. It works through all of
// them first, so that only the values that last are added to the tree.
func (o *output) changeAttributes(edits []*Edit) {
	n := o.newest()
	list := o.listAttributes(o.tree, o.tree.Attributes(n), edits)
	o.tree.Attrs = o.tree.Attrs[:n.Content.Start] // The old records are each read before they are overwritten.
	for _, a := range list {
		if a.IsRemoved {
			continue
		}
		var record store.Attr
		if a.Old != nil {
			record = *a.Old
		} else {
			record.Key = o.addText(a.Name)
		}
		if a.SetBy != nil {
			record.Value = o.addText(a.SetBy.Text)
		}
		o.tree.Attrs = append(o.tree.Attrs, record)
	}
	n.Content.End = uint32(len(o.tree.Attrs))
	n.Flags |= store.Changed
}

// listAttributes applies the edits to some attributes of t.
func (o *output) listAttributes(t *store.Tree, attrs []store.Attr, edits []*Edit) []Attribute {
	list := o.attributes[:0]
	for i := range attrs {
		list = append(list, Attribute{Name: t.String(attrs[i].Key), Old: &attrs[i]})
	}
	var byName map[string]int // 1 plus the index in list
	if len(edits) > fewAttributes {
		byName = make(map[string]int, len(list))
		for i := len(list) - 1; i >= 0; i-- {
			byName[list[i].Name] = i + 1
		}
	}
	for _, e := range edits {
		if e.Op > RemoveAttr {
			continue
		}
		at := byName[e.Name] - 1
		for i := 0; byName == nil && at < 0 && i < len(list); i++ {
			o.steps++
			if list[i].Name == e.Name && !list[i].IsRemoved {
				at = i
			}
		}
		switch {
		case at >= 0 && e.Op == SetAttr:
			list[at].SetBy = e
		case at >= 0:
			list[at].IsRemoved = true
			delete(byName, e.Name)
		case e.Op == SetAttr:
			list = append(list, Attribute{Name: e.Name, SetBy: e})
			if byName != nil {
				byName[e.Name] = len(list)
			}
		}
	}
	o.attributes = list
	return list
}
