package state

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Set is a set of the states that an element has as a form control or as editable content.
type Set uint16

// The states, each named after its pseudo-class.
const (
	Enabled Set = 1 << iota
	Disabled
	Required
	Optional
	Checked
	Default
	Indeterminate
	ReadOnly
	ReadWrite
	PlaceholderShown
)

// An ancestry is what the children of an open element need to know about their ancestors.
type ancestry struct {
	node uint32
	root uint32 // the template that they are content of
	form uint32

	disabled bool // they are in a disabled fieldset
	editable bool

	// A fieldset does not disable its first legend. awaitsLegend is set in a fieldset until that
	// legend comes, and legendDisabled says whether a fieldset further out disables it.
	awaitsLegend, legendDisabled bool

	list *optionList // the select that their options belong to
	// Whether an optgroup stands between them and that select, and is disabled.
	inGroup, groupDisabled bool
}

// A survey is one pass over a tree in document order.
type survey struct {
	tree   *store.Tree
	states store.Table
	lists  []*optionList
	radios []radio

	byID       map[string]uint32 // made when a form attribute needs it
	hasDefault map[uint32]bool   // the forms that have had a submit button
}

// Survey returns the Set of each node. One control's state can depend on any
// other, so they are found all at once.
func Survey(tree *store.Tree) store.Table {
	s := survey{tree: tree, states: make(store.Table, len(tree.Nodes)), hasDefault: map[uint32]bool{}}
	open := []ancestry{{}}
	for i := range tree.Nodes {
		e := Element{tree, &tree.Nodes[i]}
		if e.Kind != store.Element {
			continue
		}
		for open[len(open)-1].node != e.Parent {
			open = open[:len(open)-1]
		}
		open = append(open, s.visit(e, uint32(i), &open[len(open)-1]))
	}
	s.settleLists()
	s.settleRadios()
	return s.states
}

func (s *survey) add(i uint32, states Set) { s.states[i] |= uint32(states) }

func choose(condition bool, yes, no Set) Set {
	if condition {
		return yes
	}
	return no
}

// visit records the states of element i, and returns the ancestry of its children.
func (s *survey) visit(e Element, i uint32, parent *ancestry) ancestry {
	in := *parent
	in.node, in.awaitsLegend = i, false
	if e.Namespace != tag.InHTML {
		in.editable = false
		return in
	}
	if value, ok := e.attr("contenteditable"); ok {
		in.editable = isEditable(value, in.editable)
	}
	writable := in.editable
	switch e.htmlName() {
	case "template":
		in = ancestry{node: i, root: i}
	case "form":
		in.form = i
	case "fieldset":
		disabled := s.control(e, i, &in)
		in.awaitsLegend, in.legendDisabled, in.disabled = true, in.disabled, disabled
	case "legend":
		if parent.awaitsLegend {
			parent.awaitsLegend, in.disabled = false, parent.legendDisabled
		}
	case "input":
		writable = s.input(e, i, &in)
	case "textarea":
		writable = s.textarea(e, i, &in)
	case "button":
		s.button(e, i, &in)
	case "select":
		s.openList(e, i, &in)
	case "optgroup":
		s.openGroup(e, i, &in)
	case "option":
		s.option(e, i, &in)
	case "datalist":
		in.leaveList()
	case "progress":
		s.add(i, choose(e.has("value"), 0, Indeterminate))
	}
	s.add(i, choose(writable, ReadWrite, ReadOnly))
	return in
}

// control records whether an element that a fieldset can disable is disabled, and reports it.
func (s *survey) control(e Element, i uint32, in *ancestry) (disabled bool) {
	disabled = in.disabled || e.has("disabled")
	s.add(i, choose(disabled, Disabled, Enabled))
	return disabled
}

// owner returns the form that a control belongs to, or 0.
func (s *survey) owner(e Element, in *ancestry) uint32 {
	id, ok := e.attr("form")
	if !ok || in.root != 0 {
		return in.form
	}
	if s.byID == nil {
		s.byID = firstByID(s.tree)
	}
	if i := s.byID[id]; s.tree.Nodes[i].Tag == tag.Form && s.tree.Nodes[i].Namespace == tag.InHTML {
		return i
	}
	return 0
}

func firstByID(tree *store.Tree) map[string]uint32 {
	byID := map[string]uint32{}
	for i := 1; i < len(tree.Nodes); i++ {
		e := Element{tree, &tree.Nodes[i]}
		if e.Kind != store.Element {
			continue
		}
		if id, _ := e.attr("id"); id != "" && byID[id] == 0 {
			byID[id] = uint32(i)
		}
		if e.IsTemplate() {
			i = int(e.End) - 1
		}
	}
	return byID
}
