package sanitize

import (
	"strings"
	"sync"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A walker writes what a Sanitizer keeps of a tree, in one pass.
type walker struct {
	*Sanitizer
	Options
	tree *store.Tree
	out  serialize.Stream

	// Clones share their attributes, so the bytes of the values that are checked have the same limit as the output.
	checked, limit int

	place place
	open  []openElement
	kept  []attribute // of the current element

	afterPreTag bool // a parser drops a newline that comes next
	endsInWord  bool // the current line of the output ends in text that is no whitespace
	needsSpace  bool // an unwrapped block or the like has come since
}

// An openElement is an element of the input whose end matters to the output.
type openElement struct {
	end    uint32
	isKept bool  // otherwise it is unwrapped, and separates words
	outer  place // the one that it stands in
}

var walkers = sync.Pool{New: func() any { return new(walker) }}

// walk reports false if the output passes a limit before its escapes.
func (s *Sanitizer) walk(tree *store.Tree, o *Options, limit int) (string, bool) {
	w := walkers.Get().(*walker) //nolint:errcheck // The pool holds nothing else.
	w.Sanitizer, w.tree, w.out, w.place, w.limit = s, tree, serialize.NewStream(tree), pageElement, limit
	if o != nil {
		w.Options = *o
	}
	for i := uint32(1); int(i) < len(tree.Nodes); {
		i = w.visit(i)
		for len(w.open) > 0 && w.open[len(w.open)-1].end == i {
			w.close()
		}
		if max(w.out.Len(), w.checked) > limit {
			return "", false
		}
	}
	output := w.out.Finish()
	clear(w.kept[:cap(w.kept)]) // The values would keep the input alive.
	*w = walker{open: w.open, kept: w.kept[:0]}
	if cap(w.kept) <= maxPooledAttributes {
		walkers.Put(w)
	}
	return output, true
}

const maxPooledAttributes = 64

// visit deals with node i as far as its children, and returns the next node to visit.
func (w *walker) visit(i uint32) (next uint32) {
	n := &w.tree.Nodes[i]
	if n.Kind != store.Element {
		if n.Kind == store.Text {
			w.text(n.Content)
		}
		return i + 1
	}
	rule := w.elements.of(w.tree, n)
	if rule.treatment == keep && w.place.fits(n) && w.chooseAttributes(n, rule) {
		w.startTag(n)
		if n.Tag.Is(tag.Literal) { // It is an iframe, whose content no browser shows.
			return n.End
		}
		return i + 1
	}
	w.report(n, "", "")
	if rule.treatment == drop || hidesContent(n.Tag) {
		// A policy that drops all other elements is one like a browser's, which adds no space.
		if w.elements.other.treatment == unwrap && separatesWords(n) {
			w.needsSpace = true
		}
		return n.End
	}
	if separatesWords(n) {
		w.needsSpace = true
		w.open = append(w.open, openElement{end: n.End})
	}
	return i + 1
}

// separatesWords reports whether a reader sees the text before an element, in it and after it as separate words.
func separatesWords(n *store.Node) bool {
	switch n.Namespace {
	case tag.InMath:
		return true
	case tag.InSVG:
		return n.Tag == tag.SVG || n.Tag == tag.ForeignObject || n.Tag.Name() == "text"
	default:
		return n.Tag.IsBlock() || n.Tag == tag.Br || takesRoom[n.Tag]
	}
}

// takesRoom has the pictures, the frames and the controls.
var takesRoom = func() (table [256]bool) {
	for name := range strings.FieldsSeq("applet audio button canvas embed iframe img input marquee meter object progress select textarea video") {
		table[tag.Exact(name)] = true
	}
	return table
}()

func (w *walker) startTag(n *store.Node) {
	if n.Tag.IsBlock() || n.Tag == tag.Br {
		w.endsInWord = false
	}
	if w.needsSpace {
		w.space()
	}
	w.out.BeginTag(n)
	for _, a := range w.kept {
		w.out.Attribute(a.name, a.value)
	}
	if w.out.FinishTag() {
		w.open = append(w.open, openElement{n.End, true, w.place})
		w.place = w.place.inside(n)
	}
	w.afterPreTag = n.Tag.Is(tag.DropsNewline)
}

func (w *walker) close() {
	e := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	if !e.isKept {
		w.needsSpace = true
		return
	}
	w.out.EndTag()
	w.endsInWord, w.afterPreTag = w.endsInWord && !w.place.id.IsBlock(), false
	w.place = e.outer
}

// space keeps what comes next apart from a word before it.
func (w *walker) space() {
	if w.endsInWord {
		w.out.Space(" ")
	}
	w.endsInWord, w.needsSpace = false, false
}

func (w *walker) text(span store.Span) {
	backing := w.tree.From(span)
	text := backing[:span.Len()]
	if text == "" || w.place.isInTable() && ascii.SkipSpace(text, 0) < len(text) {
		return // A parser puts no such text in a table, and New refuses a policy that would.
	}
	if w.needsSpace {
		w.endsInWord = w.endsInWord && !ascii.IsSpace(text[0])
		w.space()
	}
	if w.afterPreTag && (text[0] == '\n' || text[0] == '\r') {
		w.out.Space("\n")
	}
	w.out.Text(backing, len(text))
	w.endsInWord, w.afterPreTag = !ascii.IsSpace(text[len(text)-1]), false
}

func (w *walker) report(n *store.Node, attribute, value string) {
	if w.OnRemove != nil {
		w.OnRemove(Removal{w.tree.Name(n), attribute, value})
	}
}
