package edit

import "github.com/htmlfast/htmlfast/internal/store"

// fewAttributes is the most attributes and edits for which a search is quicker than a map.
const fewAttributes = 16

// An attribute is an entry of the working list to which changeAttributes applies the edits.
type attribute struct {
	name    string
	stored  store.Attr // if it is an old one
	isOld   bool
	setBy   *Edit // the last edit of its value, if there is one
	removed bool
}

// changeAttributes does the edits of the newest node's attributes. It works through all of
// them first, so that only the values that last are added to the tree.
func (o *output) changeAttributes(edits []*Edit) {
	n := o.newest()
	var room [fewAttributes]attribute
	list := room[:0]
	for _, a := range o.tree.Attributes(n) {
		list = append(list, attribute{name: o.tree.String(a.Key), stored: a, isOld: true})
	}
	list = o.applyToList(list, edits)

	o.tree.Attrs = o.tree.Attrs[:n.Content.Start]
	for i := range list {
		a := &list[i]
		if a.removed {
			continue
		}
		if !a.isOld {
			a.stored.Key = o.addText(a.name)
		}
		if a.setBy != nil {
			a.stored.Value = o.addText(a.setBy.Text)
		}
		o.tree.Attrs = append(o.tree.Attrs, a.stored)
	}
	n.Content.End = uint32(len(o.tree.Attrs))
}

func (o *output) applyToList(list []attribute, edits []*Edit) []attribute {
	var byName map[string]int // 1 plus the index in list
	if len(list)+len(edits) > fewAttributes {
		byName = make(map[string]int, len(list))
		for i := len(list) - 1; i >= 0; i-- {
			byName[list[i].name] = i + 1
		}
	}
	for _, e := range edits {
		if e.Op != SetAttr && e.Op != RemoveAttr {
			continue
		}
		at := byName[e.Name] - 1
		for i := 0; byName == nil && at < 0 && i < len(list); i++ {
			o.steps++
			if list[i].name == e.Name && !list[i].removed {
				at = i
			}
		}
		switch {
		case at >= 0 && e.Op == SetAttr:
			list[at].setBy = e
		case at >= 0:
			list[at].removed = true
			delete(byName, e.Name)
		case e.Op == SetAttr:
			list = append(list, attribute{name: e.Name, setBy: e})
			if byName != nil {
				byName[e.Name] = len(list)
			}
		}
	}
	return list
}
