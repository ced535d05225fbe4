// Package layout says how a browser would show the nodes of a compact tree, as far as text depends
// on that, and walks those that it shows. Packages innertext and markdown are its two outputs.
// Where the standard leaves room or browsers differ from it, Chromium is the reference.
//
// A style is what the default style sheet says about a name (style.go). From that, the
// attributes and the parent, each element gets a box (rules.go, restyle.go). A box is just
// enough of CSS's to tell where lines end and which spaces collapse (box.go). The part of a
// box that its children depend on is their context. A frame is an open element with its box.
//
// "The node" is the one whose text is wanted. That text also depends on the node's ancestors and
// neighbours. Looking at those is counted in steps, which are limited (around.go).
package layout

import (
	"cmp"
	"iter"

	"github.com/htmlfast/htmlfast/internal/store"
)

// A Walker visits what is shown of one node. It keeps its memory for the next.
type Walker struct {
	Tree  *store.Tree
	Nodes []store.Node

	// The node and its descendants are Nodes[From:To].
	From, To uint32

	// Work counts the nodes around it and the bytes of style that have been read, for the tests of linear cost.
	Work int

	open    []Frame  // the ancestors of the current node, outermost first
	entered []Frame  // the inline elements that KeepsSpaceAt has entered
	path    []uint32 // for enterAncestors
	steps   int      // what is left of maxSteps

	options Options

	nameLengths uint8 // hidingNames, and styleName if style attributes are read
}

// Options say what a Walker takes to be shown, and what it reports.
type Options struct {
	ReadsStyle   bool // style attributes are in force
	OpensDetails bool // a closed details shows its content

	// Inlines, if it is set, has the tags that are reported even as inline elements, which do nothing to the line.
	Inlines *[256]bool
}

var noInlines [256]bool

// A Frame is an element whose content is being read.
type Frame struct {
	Index, End uint32
	Box
}

// An Output gets what is shown, in document order.
type Output interface {
	// Begin and End take the current frame, which is valid during the call. If its
	// children have no boxes, as in a select, the walk skips them and leaves them to Begin.
	Begin(*Frame)
	End(*Frame)

	// Text takes a text node that is shown, unless it is only a blank that its parent drops.
	Text(i uint32, in Context)
}

// Start makes node index the one whose text is wanted, and opens a frame for each of its ancestors
// and for itself.
func (w *Walker) Start(t *store.Tree, index uint32, o Options) Rendering {
	w.Tree, w.Nodes, w.From, w.To, w.steps = t, t.Nodes, index, t.Nodes[index].End, maxSteps
	w.options, w.nameLengths = o, hidingNames
	if o.ReadsStyle {
		w.nameLengths |= styleName
	}
	return w.enterAncestors()
}

// Release drops the tree, and returns about how many bytes the Walker still holds.
func (w *Walker) Release() int {
	w.Tree, w.Nodes = nil, nil
	return 16 * (cap(w.open) + cap(w.entered))
}

// Current returns the innermost open frame.
func (w *Walker) Current() *Frame { return &w.open[len(w.open)-1] }

// Walk gives out the nodes from i on, which is a child of the current frame, up to the end of the node.
func (w *Walker) Walk(i uint32, out Output) {
	nodes, base, inlines := w.Nodes[:w.To], len(w.open), cmp.Or(w.options.Inlines, &noInlines)
	for parent := w.Current(); int(i) < len(nodes); {
		switch n := &nodes[i]; n.Kind {
		case store.Text:
			if !parent.Holds.dropsBlankText() || w.showsAmongElements(i, parent.Holds) {
				out.Text(i, parent.Context)
			}
			i++
		case store.Element:
			b := w.boxOf(i, parent.Context)
			if b.Level == None {
				i = n.End
				break
			}
			parent = w.push(i, b)
			if b.Level != Inline || b.Breaks != 0 || b.Holds >= Nothing || inlines[n.Tag] {
				out.Begin(parent)
			}
			i++
			if b.Holds >= Nothing {
				i = n.End
			}
		default:
			i++
		}
		for parent.End == i && len(w.open) > base {
			if parent.Level != Inline || parent.Breaks != 0 || inlines[nodes[parent.Index].Tag] {
				out.End(parent)
			}
			w.open = w.open[:len(w.open)-1]
			parent = w.Current()
		}
	}
}

func (w *Walker) push(i uint32, b Box) *Frame {
	w.open = append(w.open, Frame{})
	f := w.Current()
	f.Index, f.End, f.Box = i, w.Nodes[i].End, b
	return f
}

// showsAmongElements takes a text node in a parent that drops blank text. Such text stays if only
// a comment separates it from earlier text.
func (w *Walker) showsAmongElements(i uint32, in Holds) bool {
	nodes := w.Nodes
	if !in.showsText() {
		return false
	}
	return !IsBlank(w.Tree.String(nodes[i].Content)) || i > 2 && nodes[i-1].Kind == store.Comment && nodes[i-2].Kind == store.Text &&
		nodes[i-2].Parent == nodes[i].Parent && !IsBlank(w.Tree.String(nodes[i-2].Content))
}

// TextContent iterates over all the text of a node that is not rendered. In a browser
// the content of a template is no part of that.
func (w *Walker) TextContent() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := w.From; i < w.To; i++ {
			switch n := &w.Nodes[i]; {
			case n.IsTemplate():
				i = n.End - 1
			case n.Kind == store.Text && !yield(w.Tree.String(n.Content)):
				return
			}
		}
	}
}
