// Package innertext gives the text that a reader sees of a compact tree: what a browser's
// innerText getter returns under its default style sheet, with or without style attributes.
// https://html.spec.whatwg.org/multipage/dom.html#rendered-text-collection-steps
//
// A browser reads the text off its layout. This package makes one pass over the nodes, as an
// output of package layout. Line breaks between blocks, and a collapsible space, are not written
// at once. They wait until it is known that something follows them (output.go).
package innertext

import (
	"sync"

	"github.com/htmlfast/htmlfast/dom/internal/layout"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

type collector struct {
	output
	layout.Walker

	// interrupted has, for each open element that is out of the flow, the state of the line
	// around it. The line goes on from that state after the element.
	interrupted []lineState
}

const maxPooled = 4 << 20

var collectors = sync.Pool{New: func() any { return new(collector) }}

// Of returns the text of a node. readsStyle says whether style attributes are in force.
func Of(t *store.Tree, index uint32, readsStyle bool) string {
	c := collectors.Get().(*collector) //nolint:errcheck // The pool holds nothing else.
	c.collect(t, index, readsStyle)
	text := string(c.bytes)
	if cap(c.bytes)+c.Release() <= maxPooled {
		collectors.Put(c)
	}
	return text
}

func (c *collector) collect(t *store.Tree, index uint32, readsStyle bool) {
	c.output = output{bytes: c.bytes[:0]}
	switch c.Start(t, index, layout.Options{ReadsStyle: readsStyle}) {
	case layout.Concealed:
		return
	case layout.Unrendered:
		for text := range c.TextContent() {
			c.bytes = append(c.bytes, text...)
		}
		return
	case layout.Rendered:
	}
	root := c.Current()
	switch {
	case c.Nodes[c.From].Kind == store.Text:
		c.line = unknown
		c.Walk(c.From, c)
	case root.Index != c.From: // a comment or a doctype
	case root.Level == layout.Inline:
		c.line = unknown
		c.content(root)
	case root.Level == layout.Quotation:
		c.line = inText
		c.content(root)
		c.beginContent()
	default:
		c.content(root)
		c.endLine()
	}
	c.settleSpace(c.line.hasSpace() && c.KeepsSpaceAt(c.To, layout.Forward))
}

func (c *collector) content(root *layout.Frame) {
	if root.Holds >= layout.Nothing {
		c.boxlessContent(root)
	} else {
		c.Walk(root.Index+1, c)
	}
}

// Begin does what the start of an element does to the line.
func (c *collector) Begin(b *layout.Frame) {
	switch b.Level {
	case layout.Block:
		c.endLine()
	case layout.Atomic:
		c.beginContent()
		c.endLine()
	case layout.Quotation:
		c.beginContent()
	case layout.OutOfFlow:
		c.settleSpace(c.line.hasSpace() && c.KeepsSpaceBefore())
		c.interrupted = append(c.interrupted, c.line)
		c.endLine()
	case layout.LineBreak:
		if b.Flags&layout.Preserves != 0 {
			c.beginContent()
		}
		c.endLine()
		if b.Flags&layout.Invisible == 0 {
			c.writeByte('\n')
		}
	case layout.WordBreak:
		if c.line == inText {
			c.line = afterZeroWidth
		}
	case layout.None, layout.Inline:
	}
	if b.Flags&layout.Invisible == 0 {
		c.requireBreaks(b.Breaks)
	}
	if b.Holds >= layout.Nothing {
		c.boxlessContent(b)
	}
}

// End does what the end of an element, the current frame, does to the line.
func (c *collector) End(f *layout.Frame) {
	switch f.Level {
	case layout.Block:
		c.endLine()
	case layout.Atomic:
		c.line = inText
	case layout.Quotation:
		c.beginContent()
	case layout.OutOfFlow:
		last := len(c.interrupted) - 1
		c.line, c.interrupted = c.interrupted[last], c.interrupted[:last]
	case layout.None, layout.Inline, layout.LineBreak, layout.WordBreak:
	}
	switch {
	case f.Holds == layout.Skipped, f.Flags&layout.Invisible != 0:
	case f.Part == layout.Cell:
		if c.CellFollows() {
			c.writeByte('\t')
		}
	case f.Part == layout.Row:
		if c.RowFollows() {
			c.writeByte('\n')
		}
	default:
		c.requireBreaks(f.Breaks)
	}
}

// Text adds a text node.
func (c *collector) Text(i uint32, in layout.Context) {
	span := c.Nodes[i].Content
	backing := c.Tree.From(span)
	switch s := backing[:span.Len()]; {
	case s == "":
	case in.Flags == 0 && c.line != unknown:
		c.writeCollapsed(backing, len(s))
	default:
		c.styledText(i, s, in)
	}
}

// styledText adds the text s of node i, where that takes more than collapsing its spaces.
func (c *collector) styledText(i uint32, s string, in layout.Context) {
	if c.line == unknown && layout.Collapsible(s[0]) && in.Flags&layout.Preserves == 0 {
		c.line = atStart
		if c.KeepsSpaceAt(i, layout.Backward) {
			c.line = inText
		}
	}
	switch s = c.Styled(i, s, in.Flags); {
	case in.Flags&layout.Invisible != 0:
		c.skipInvisible(s, in.Flags)
	case in.Flags&layout.Preserves != 0:
		c.writePreserved(s, in.Holds == layout.SVGText)
	case in.Flags&layout.PreservesLines != 0 && in.Holds != layout.SVGText:
		c.writeLines(s)
	default:
		c.writeCollapsed(s, len(s))
	}
}

// settleSpace writes or drops a collapsible space that is waiting. It is kept if the line has
// more content after it.
func (c *collector) settleSpace(isKept bool) {
	if c.line.hasSpace() {
		if isKept {
			c.beginContent()
		}
		c.line = atStart
	}
}

// boxlessContent adds the text of an option, or each option of a select on a line.
func (c *collector) boxlessContent(f *layout.Frame) {
	switch {
	case f.Flags&layout.Invisible != 0:
	case f.Holds == layout.Label:
		c.addLabel(f.Index)
	case f.Holds == layout.DropDown, f.Holds == layout.ListBox:
		for i := range c.Choices(f.Index) {
			c.requireBreaks(1)
			if c.Nodes[i].Tag == tag.Option {
				c.addLabel(i)
				c.requireBreaks(1)
			}
		}
	}
}

func (c *collector) addLabel(option uint32) {
	c.endLine()
	for text := range c.LabelOf(option) {
		for _, char := range []byte(text) {
			if ascii.IsSpace(char) {
				c.addSpace(false)
			} else {
				c.beginContent()
				c.writeByte(char)
			}
		}
	}
	c.endLine()
}
