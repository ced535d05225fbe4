package markdown

import (
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A list is an open ul or ol. Its last item stays open until the next one starts, so that what stands
// directly in the list, as a nested one often does, becomes a part of that item.
type list struct {
	isOrdered bool
	next      int  // the number of the next item
	sign      byte // the bullet, or what follows the number
	depth     int  // how many containers are around it

	inItem    bool // an li of it is open
	hasItem   bool // the container of an item is open
	isBlank   bool // that item has nothing in it
	isWritten bool // an earlier item is in the output
	wasLoose  bool // the last such item had paragraphs
}

// mostNumber is the largest that a marker can have.
const mostNumber = 999_999_999

func (c *converter) beginList(i uint32) {
	l := list{isOrdered: c.Nodes[i].Tag.Name() == "ol", next: 1, depth: len(c.containers)}
	if start, ok := c.integer(i, "start"); ok {
		l.next = start
	}
	// Two lists in a row would be one, unless their markers differ.
	signs := "-*"
	if l.isOrdered {
		signs = ".)"
	}
	if l.sign = signs[0]; c.endedList == l.sign && c.started == len(c.containers) {
		l.sign = signs[1]
	}
	c.lists = append(c.lists, l)
}

// integer returns the number that an attribute starts with, held between 0 and mostNumber.
// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-integers
func (c *converter) integer(i uint32, name string) (number int, ok bool) {
	value, _ := c.attribute(i, name)
	value = strings.TrimPrefix(value[ascii.SkipSpace(value, 0):], "+")
	digits := len(value) - len(strings.TrimLeft(value, "0123456789"))
	if digits == 0 {
		return 0, false
	}
	parsed, _ := strconv.ParseInt(value[:digits], 10, 32) // One that is too large gives the largest.
	return min(int(parsed), mostNumber), true
}

// beginItem starts an li. One outside any list gets a list of its own, and so the role of that.
func (c *converter) beginItem(e *openElement) {
	i, last := e.node, len(c.lists)-1
	if last < 0 || c.lists[last].inItem || len(c.containers) != c.lists[last].containers() {
		e.role, last = itemList, last+1
		c.lists = append(c.lists, list{sign: '-', depth: len(c.containers), isWritten: c.endedList == '-' && c.started == len(c.containers)})
	}
	l := &c.lists[last]
	c.closeItem(l)
	if l.isOrdered && !l.isWritten {
		if value, ok := c.integer(i, "value"); ok {
			l.next = value
		}
	}
	marker := "- "
	switch {
	case l.isOrdered:
		marker = strconv.Itoa(l.next) + string(l.sign) + " "
	case l.sign != '-':
		marker = "* "
	}
	l.next, l.isBlank = min(l.next+1, mostNumber), c.isBlank(i)
	l.hasItem = c.push(container{marker: marker, isItem: true, isFirst: !l.isWritten, isLoose: c.hasParagraph(i), followsLoose: l.wasLoose})
	l.inItem = true
}

func (l *list) containers() int {
	if l.hasItem {
		return l.depth + 1
	}
	return l.depth
}

func (c *converter) hasParagraph(item uint32) bool {
	for child := c.Tree.FirstChild(item); child != 0; child = c.Tree.NextSibling(child) {
		if c.Nodes[child].Is(tag.P) {
			return true
		}
	}
	return false
}

func (c *converter) closeItem(l *list) {
	if l.hasItem {
		isLoose := c.containers[l.depth].isLoose
		if c.pop(l.isBlank) {
			l.isWritten, l.wasLoose = true, isLoose
		}
		l.hasItem = false
	}
}

func (c *converter) endList() {
	l := &c.lists[len(c.lists)-1]
	c.closeItem(l)
	if l.isWritten {
		c.endedList = l.sign
	}
	c.lists = c.lists[:len(c.lists)-1]
}

// addCheckbox makes a task of an item that starts with a checkbox.
func (c *converter) addCheckbox(i uint32) {
	last := len(c.containers) - 1
	if kind, _ := c.attribute(i, "type"); !ascii.EqualFold(kind, "checkbox") || last < c.started || !c.containers[last].isItem || !c.line.isEmpty() || c.leaf != noRole {
		return
	}
	c.containers[last].task = "[ ] "
	if _, isChecked := c.attribute(i, "checked"); isChecked {
		c.containers[last].task = "[x] "
	}
}
