package markdown

import (
	"strings"
	"sync"

	"github.com/htmlfast/htmlfast/dom/internal/layout"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

type converter struct {
	layout.Walker
	blocks
	line line

	open  []openElement // those that have a role
	lists []list
	table table // the table of data that is open, if its node is not 0
	code  codeBlock

	// leaf is the heading, the cell or the pre that is open, inside which Markdown has no blocks.
	leaf role
}

// A role is what an element is in Markdown.
type role uint8

const (
	noRole role = iota

	// These go inside a line, and are also called formats.
	emphasis
	strong
	deleted
	subscript
	superscript
	link
	code

	// These have no content.
	image
	lineBreak
	checkbox
	rule

	// These are roles only for an element whose box is a block.
	heading
	preformatted
	quote
	itemList
	item
	dataTable

	// These are roles only in a table of data.
	section
	row
	cell
)

var roles = func() (byTag [256]role) {
	for r, names := range map[role]string{
		emphasis: "em i", strong: "strong b", deleted: "del s strike", subscript: "sub", superscript: "sup", link: "a", code: "code kbd samp tt",
		image: "img", checkbox: "input", rule: "hr",
		heading: "h1 h2 h3 h4 h5 h6", preformatted: "pre listing xmp plaintext", quote: "blockquote", itemList: "ul ol menu dir", item: "li",
		dataTable: "table", section: "thead tbody tfoot", row: "tr", cell: "td th",
	} {
		for name := range strings.FieldsSeq(names) {
			byTag[tag.Exact(name)] = r
		}
	}
	return byTag
}()

var hasRole = func() (byTag [256]bool) {
	for id, r := range roles {
		byTag[id] = r != noRole
	}
	return byTag
}()

// An openElement is one whose role has something to do at its end.
type openElement struct {
	node      uint32
	role      role
	outerLink uint32 // for a link in a link
}

const maxPooled = 4 << 20

var converters = sync.Pool{New: func() any { return new(converter) }}

// Of returns the Markdown of a node.
func Of(t *store.Tree, index uint32) string {
	c := converters.Get().(*converter) //nolint:errcheck // The pool holds nothing else.
	c.reset(t)
	switch c.Start(t, index, layout.Options{ReadsStyle: true, OpensDetails: true, Inlines: &hasRole}) {
	case layout.Rendered:
		c.convert()
	case layout.Unrendered:
		for text := range c.TextContent() {
			c.line.addText(text, len(text))
		}
	case layout.Concealed:
	}
	c.endParagraph()
	text := string(c.out)
	c.line.tree = nil
	if c.Release()+cap(c.out)+c.line.footprint()+c.table.footprint()+cap(c.code.text) <= maxPooled {
		converters.Put(c)
	}
	return text
}

func (c *converter) reset(t *store.Tree) {
	c.blocks = blocks{out: c.out[:0], containers: c.containers[:0], prefix: c.prefix[:0]}
	c.line.furthestLink = 0
	c.line.tree, c.line.repeatBudget = t, freeRepeats+2*(int64(len(t.Source))+int64(len(t.Decoded)))
}

func (c *converter) convert() {
	switch root := *c.Current(); {
	case c.Nodes[c.From].Kind == store.Text:
		c.Walk(c.From, c)
	case root.Index == c.From: // It is no comment or doctype.
		c.Begin(&root)
		if root.Holds < layout.Nothing {
			c.Walk(root.Index+1, c)
		}
		c.End(&root)
	}
}

func (c *converter) attribute(i uint32, name string) (value string, ok bool) {
	return attribute(c.Tree, i, name)
}

func attribute(t *store.Tree, i uint32, name string) (value string, ok bool) {
	return t.Value(t.Attributes(&t.Nodes[i]), name)
}

// isBlock reports whether a box ends the text before it. A floating picture stays in its paragraph.
func isBlock(f *layout.Frame) bool {
	return f.Level == layout.Block || f.Level == layout.OutOfFlow && f.Holds != layout.Nothing
}

// Begin takes the start of an element.
func (c *converter) Begin(f *layout.Frame) {
	n := &c.Nodes[f.Index]
	if isBlock(f) {
		c.blockEdge(n)
	} else if f.Level == layout.LineBreak {
		c.addBreak()
	}
	if r := roles[n.Tag]; r != noRole && (n.Namespace == tag.InHTML || r == link) {
		if e := (openElement{node: f.Index, role: r}); c.beginRole(f, &e) {
			c.open = append(c.open, e)
		}
	}
	if f.Holds >= layout.Label && f.Flags&layout.Invisible == 0 {
		c.addOptions(f)
	}
}

// beginRole reports whether there is something to do at the element's end.
func (c *converter) beginRole(f *layout.Frame, e *openElement) bool {
	switch r := e.role; {
	case c.leaf == preformatted:
		c.code.noteLanguage(c.Tree, f.Index)
	case r <= code:
		return c.line.beginFormat(e, f.Flags&layout.Invisible == 0)
	case r <= rule:
		if f.Flags&layout.Invisible == 0 {
			c.addVoid(r, f.Index)
		}
	case c.leaf == cell && r == preformatted:
		e.role = code
		return c.line.beginFormat(e, true)
	case c.leaf != noRole:
	case r >= section:
		return c.table.node != 0 && c.beginTablePart(r, f.Index)
	case isBlock(f) || r == dataTable:
		return c.beginBlock(e)
	}
	return false
}

func (c *converter) addVoid(r role, i uint32) {
	switch {
	case r == image:
		c.line.addImage(i)
	case r == checkbox:
		c.addCheckbox(i)
	case c.leaf == noRole:
		c.addRule()
	}
}

func (c *converter) beginBlock(e *openElement) bool {
	switch r, i := e.role, e.node; r {
	case quote:
		return c.push(container{marker: "> "})
	case itemList:
		c.beginList(i)
	case item:
		c.beginItem(e)
	case dataTable:
		return c.beginTable(i)
	case preformatted:
		c.code = codeBlock{text: c.code.text[:0]}
		c.code.noteLanguage(c.Tree, i)
		fallthrough
	default:
		c.leaf = r
	}
	return true
}

// End takes the end of an element.
func (c *converter) End(f *layout.Frame) {
	last, r := len(c.open)-1, noRole
	if last >= 0 && c.open[last].node == f.Index {
		r = c.open[last].role
	}
	if r != noRole && r <= code {
		c.line.endFormat(c.open[last])
	}
	if isBlock(f) {
		c.blockEdge(&c.Nodes[f.Index])
	}
	if r != noRole {
		c.open = c.open[:last]
		c.endBlock(r, f.Index)
	}
}

func (c *converter) endBlock(r role, i uint32) {
	switch r {
	case heading:
		c.endHeading(i)
	case preformatted:
		c.endCodeBlock()
	case quote:
		c.pop(c.isBlank(i))
	case itemList:
		c.endList()
	case item:
		c.lists[len(c.lists)-1].inItem = false
	case dataTable:
		c.endTable()
	case cell:
		c.endCell()
	default:
	}
}

// isBlank reports whether an element has nothing in it but white space. Such a heading, item or
// quote is written, and one whose content merely has no Markdown is not.
func (c *converter) isBlank(i uint32) bool {
	end := c.Nodes[i].End
	return end == i+1 || end == i+2 && c.Nodes[i+1].Kind == store.Text && layout.IsBlank(c.Tree.String(c.Nodes[i+1].Content))
}

// blockEdge takes the start or the end of a block.
func (c *converter) blockEdge(n *store.Node) {
	if c.leaf == noRole && c.line.isEmpty() && len(c.line.wideSpaces) == 0 { // What waits in an empty line is dropped anyway.
		return
	}
	c.endBlockContent(n)
}

func (c *converter) endBlockContent(n *store.Node) {
	switch {
	case c.leaf == preformatted:
		c.code.endLine()
	case c.leaf == heading, n.Namespace == tag.InMath && n.Tag != tag.Math: // Each token of a formula is a block.
		c.line.addSpace()
	case c.leaf == cell:
		c.line.endLine()
	default:
		c.endParagraph()
	}
}

func (c *converter) addBreak() {
	if c.leaf == preformatted {
		c.code.text = append(c.code.text, '\n')
	} else {
		c.line.addBreak()
	}
}

// Text takes a text node.
func (c *converter) Text(i uint32, in layout.Context) {
	span := c.Nodes[i].Content
	backing := c.Tree.From(span)
	if in.Flags == 0 && c.leaf != preformatted {
		c.line.addText(backing, span.Len())
	} else {
		c.addStyledText(i, backing[:span.Len()], in)
	}
}

func (c *converter) addStyledText(i uint32, text string, in layout.Context) {
	switch text = c.Styled(i, text, in.Flags); {
	case in.Flags&layout.Invisible != 0:
		if strings.ContainsAny(text, ascii.Whitespace) {
			c.line.addSpace()
		}
	case c.leaf == preformatted:
		c.code.text = append(c.code.text, text...)
	case in.Flags&layout.WhiteSpaceFlags != 0 && in.Holds != layout.SVGText:
		for part := range strings.Lines(text) {
			c.line.addText(part, len(part))
			if strings.HasSuffix(part, "\n") {
				c.line.addBreak()
			}
		}
	default:
		c.line.addText(text, len(text))
	}
}

// addOptions adds the text of an option, or each option of a select on a line.
func (c *converter) addOptions(f *layout.Frame) {
	for i := range c.Choices(f.Index) {
		if c.Nodes[i].Tag != tag.Option {
			continue
		}
		c.line.endLine()
		c.code.endLine()
		for text := range c.LabelOf(i) {
			if c.leaf == preformatted {
				c.code.text = append(c.code.text, text...)
			} else {
				c.line.addText(text, len(text))
			}
		}
		c.line.endLine()
		c.code.endLine()
	}
}
