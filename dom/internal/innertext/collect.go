// Package innertext gives the text that a reader sees of a compact tree: what a browser's
// innerText getter returns under its default style sheet, with or without style attributes.
// Where the standard leaves room or browsers differ from it, Chromium is the reference.
// https://html.spec.whatwg.org/multipage/dom.html#rendered-text-collection-steps
//
// A browser reads the text off its layout. This package makes no layout, only one pass over the
// nodes.
//
// A style is what the default style sheet says about a name (style.go). From that, the
// attributes and the parent, each element gets a box (rules.go, restyle.go). A box is just
// enough of CSS's to tell where lines end and which spaces collapse (box.go). The part of a
// box that its children depend on is their context. A frame is an open element with its box.
//
// "The node" is the one whose text is wanted. That text also depends on the node's ancestors and
// neighbours. Looking at those is counted in steps, which are limited (around.go).
//
// Line breaks between blocks, and a collapsible space, are not written at once. They wait
// until it is known that something follows them (output.go).
package innertext

import (
	"sync"

	"github.com/htmlfast/htmlfast/internal/store"
)

type collector struct {
	output
	tree  *store.Tree
	nodes []store.Node

	// The text is that of nodes[from:to].
	from, to uint32

	open    []frame  // the ancestors of the current node, outermost first
	entered []frame  // the inline elements that keepsSpaceAt has entered
	path    []uint32 // for enterAncestors
	steps   int      // what is left of maxSteps
	work    int      // the nodes and the bytes of style that have been read, for the tests of linear cost

	nameLengths uint8 // hidingNames, and styleName if style attributes are read
}

// A frame is an element whose content is being read.
type frame struct {
	index, end uint32
	box
}

const maxPooled = 4 << 20

var collectors = sync.Pool{New: func() any { return new(collector) }}

// Of returns the text of a node. readsStyle says whether style attributes are in force.
func Of(t *store.Tree, index uint32, readsStyle bool) string {
	c := collectors.Get().(*collector) //nolint:errcheck // The pool holds nothing else.
	c.start(t, index, readsStyle)
	c.collect()
	text := string(c.bytes)
	c.tree, c.nodes = nil, nil
	if cap(c.bytes)+16*(cap(c.open)+cap(c.entered)) <= maxPooled {
		collectors.Put(c)
	}
	return text
}

func (c *collector) start(t *store.Tree, index uint32, readsStyle bool) {
	c.tree, c.nodes, c.from, c.to, c.steps = t, t.Nodes, index, t.Nodes[index].End, maxSteps
	c.output, c.nameLengths = output{bytes: c.bytes[:0]}, hidingNames
	if readsStyle {
		c.nameLengths |= styleName
	}
}

func (c *collector) collect() {
	switch c.enterAncestors() {
	case concealed:
		return
	case unrendered:
		c.textContent()
		return
	case rendered:
	}
	root := c.current()
	switch {
	case c.nodes[c.from].Kind == store.Text:
		c.line = unknown
		c.walk(c.from)
	case root.index != c.from: // a comment or a doctype
	case root.level == inline:
		c.line = unknown
		c.content(root)
	case root.level == quotation:
		c.line = inText
		c.content(root)
		c.beginContent()
	default:
		c.content(root)
		c.endLine()
	}
	c.settleSpace(c.to)
}

func (c *collector) content(root *frame) {
	if !c.boxlessContent(root.index, root.context) {
		c.walk(root.index + 1)
	}
}

func (c *collector) current() *frame { return &c.open[len(c.open)-1] }

// walk collects the nodes from i on, which is a child of the current frame.
func (c *collector) walk(i uint32) {
	nodes, base := c.nodes[:c.to], len(c.open)
	for parent := c.current(); int(i) < len(nodes); {
		switch n := &nodes[i]; n.Kind {
		case store.Text:
			c.text(i, parent.context)
			i++
		case store.Element:
			b := c.boxOf(i, parent.context)
			if b.level == none {
				i = n.End
				break
			}
			if b.level != inline || b.breaks != 0 {
				c.begin(i, b)
			}
			parent = c.push(i, b)
			i++
			if b.holds >= nothing && c.boxlessContent(parent.index, b.context) {
				i = n.End
			}
		default:
			i++
		}
		for parent.end == i && len(c.open) > base {
			if parent.level != inline || parent.breaks != 0 {
				c.end(parent)
			}
			c.open = c.open[:len(c.open)-1]
			parent = c.current()
		}
	}
}

func (c *collector) push(i uint32, b box) *frame {
	c.open = append(c.open, frame{})
	f := c.current()
	f.index, f.end, f.box = i, c.nodes[i].End, b
	return f
}

// begin does what the start of an element does to the line.
func (c *collector) begin(i uint32, b box) {
	switch b.level {
	case block:
		c.endLine()
	case atomic:
		c.beginContent()
		c.endLine()
	case quotation:
		c.beginContent()
	case outOfFlow:
		c.settleSpace(i)
		c.current().interrupted = c.line
		c.endLine()
	case lineBreak:
		if b.flags&preserves != 0 {
			c.beginContent()
		}
		c.endLine()
		if b.flags&invisible == 0 {
			c.writeByte('\n')
		}
	case wordBreak:
		if c.line == inText {
			c.line = afterZeroWidth
		}
	case none, inline:
	}
	if b.flags&invisible == 0 {
		c.requireBreaks(b.breaks)
	}
}

// end does what the end of an element, the current frame, does to the line.
func (c *collector) end(f *frame) {
	switch f.level {
	case block:
		c.endLine()
	case atomic:
		c.line = inText
	case quotation:
		c.beginContent()
	case outOfFlow:
		c.line = c.open[len(c.open)-2].interrupted
	case none, inline, lineBreak, wordBreak:
	}
	switch {
	case f.holds == skipped, f.flags&invisible != 0:
	case f.part == cell:
		if c.cellFollows() {
			c.writeByte('\t')
		}
	case f.part == row:
		if c.rowFollows() {
			c.writeByte('\n')
		}
	default:
		c.requireBreaks(f.breaks)
	}
}

func (c *collector) text(i uint32, in context) {
	span := c.nodes[i].Content
	backing := c.tree.From(span)
	switch s := backing[:span.Len()]; {
	case s == "" || in.holds.dropsBlankText() && (!in.holds.showsText() || isBlank(s) && !c.followsText(i)):
	case in.flags == 0 && c.line != unknown:
		c.writeCollapsed(backing, len(s))
	default:
		c.styledText(i, s, in)
	}
}

// followsText reports whether only a comment separates text node i from an earlier text node.
func (c *collector) followsText(i uint32) bool {
	parent := c.nodes[i].Parent
	return i > 2 && c.nodes[i-1].Kind == store.Comment && c.nodes[i-2].Kind == store.Text && c.nodes[i-2].Parent == parent && c.line == inText
}

// styledText adds the text s of node i, where that takes more than collapsing its spaces.
func (c *collector) styledText(i uint32, s string, in context) {
	if c.line == unknown && collapsible(s[0]) && in.flags&preserves == 0 {
		c.line = atStart
		if c.keepsSpaceAt(i, backward) {
			c.line = inText
		}
	}
	if in.flags&transformFlags != 0 {
		s = c.transform(i, s, in.flags)
	}
	switch {
	case in.flags&invisible != 0:
		c.skipInvisible(s, in.flags)
	case in.flags&italic != 0 && c.writeItalic(s):
	case in.flags&preserves != 0:
		c.writePreserved(s, in.holds == svgText)
	case in.flags&preservesLines != 0 && in.holds != svgText:
		c.writeLines(s)
	default:
		c.writeCollapsed(s, len(s))
	}
}

// settleSpace decides on a collapsible space that is waiting. It writes the space if the line
// has more content from node i on, and otherwise drops it.
func (c *collector) settleSpace(i uint32) {
	if c.line.hasSpace() {
		if c.keepsSpaceAt(i, forward) {
			c.beginContent()
		}
		c.line = atStart
	}
}
