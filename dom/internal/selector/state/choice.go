package state

import (
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Of the radio buttons of a group, and of the options of most selects, only the
// last that the markup checks stays checked.

type radioGroup struct {
	root, form uint32
	name       string
}

type radio struct {
	node    uint32
	group   radioGroup
	checked bool
}

func (s *survey) radio(e Element, i uint32, in *ancestry) {
	checked := e.has("checked")
	s.add(i, choose(checked, Default, 0))
	if name, _ := e.attr("name"); name != "" {
		s.radios = append(s.radios, radio{i, radioGroup{in.root, s.owner(e, in), name}, checked})
	} else {
		s.add(i, choose(checked, Checked, Indeterminate))
	}
}

func (s *survey) settleRadios() {
	chosen := map[radioGroup]uint32{}
	for _, r := range s.radios {
		if r.checked {
			chosen[r.group] = r.node
		}
	}
	for _, r := range s.radios {
		switch chosen[r.group] {
		case r.node:
			s.add(r.node, Checked)
		case 0:
			s.add(r.node, Indeterminate)
		}
	}
}

// An optionList is a select element.
type optionList struct {
	disabled, multiple bool
	dropDown           bool // it shows one option, so one must be selected

	firstEnabled, lastSelected uint32
}

func (in *ancestry) leaveList() { in.list, in.inGroup, in.groupDisabled = nil, false, false }

func (s *survey) openList(e Element, i uint32, in *ancestry) {
	s.add(i, choose(e.has("required"), Required, Optional))
	size, _ := e.attr("size")
	in.leaveList()
	in.list = &optionList{disabled: s.control(e, i, in), multiple: e.has("multiple")}
	in.list.dropDown = !in.list.multiple && !ascii.ExceedsOne(size)
	s.lists = append(s.lists, in.list)
}

func (s *survey) openGroup(e Element, i uint32, in *ancestry) {
	if in.inGroup {
		in.leaveList()
	}
	in.inGroup, in.groupDisabled = true, e.has("disabled")
	s.add(i, choose(in.groupDisabled || in.list != nil && in.list.disabled, Disabled, Enabled))
}

func (s *survey) option(e Element, i uint32, in *ancestry) {
	list, selected, disabled := in.list, e.has("selected"), in.groupDisabled || e.has("disabled")
	in.leaveList()
	s.add(i, choose(selected, Default, 0))
	s.add(i, choose(disabled || list != nil && list.disabled, Disabled, Enabled))
	switch {
	case list == nil || list.multiple:
		s.add(i, choose(selected, Checked, 0))
	case selected:
		list.lastSelected = i
	case !disabled && list.firstEnabled == 0:
		list.firstEnabled = i
	}
}

func (s *survey) settleLists() {
	for _, list := range s.lists {
		switch {
		case list.lastSelected != 0:
			s.add(list.lastSelected, Checked)
		case list.dropDown && list.firstEnabled != 0:
			s.add(list.firstEnabled, Checked)
		}
	}
}
