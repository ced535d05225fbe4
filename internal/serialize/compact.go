package serialize

import (
	"io"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Inner serializes the children of a node of a compact tree. It writes them to
// out or, if that is nil, returns them.
func Inner(out io.Writer, t *store.Tree, index uint32) (string, error) {
	return siblings(out, t, index, index+1, t.Nodes[index].End)
}

// Outer is Inner for the node itself.
func Outer(out io.Writer, t *store.Tree, index uint32) (string, error) {
	if index == 0 {
		return Inner(out, t, index)
	}
	return siblings(out, t, t.Nodes[index].Parent, index, t.Nodes[index].End)
}

// siblings serializes t.Nodes[from:to], which are whole subtrees under parent.
func siblings(out io.Writer, t *store.Tree, parent, from, to uint32) (string, error) {
	w := writerUnder(out, t, parent)
	w.subtrees(t, from, to)
	return w.finish()
}

// writerUnder starts writing the content of a node.
func writerUnder(out io.Writer, t *store.Tree, parent uint32) *writer {
	base := &t.Nodes[parent]
	w := newWriter(out, t.ScriptingOff, base.Tag, base.Namespace, compactInheritance(t, base))
	if base.Tag == tag.AnnotationXML {
		noteCompactAttributes(w.current(), t, base)
	}
	return w
}

func (w *writer) subtrees(t *store.Tree, from, to uint32) {
	nodes := t.Nodes[:to]
	for i := from; i < to && w.err == nil; {
		switch n := &nodes[i]; n.Kind {
		case store.Text:
			w.text(pieceOf(t, n.Content))
		case store.Element:
			var name string
			if n.Tag == tag.Unknown {
				name = t.Name(n)
			}
			e := w.beginTag(n.Tag, n.Namespace, name)
			e.end = n.End
			for _, a := range t.Attributes(n) {
				w.attribute(pieceOf(t, a.Key), pieceOf(t, a.Value))
			}
			if n.Tag == tag.AnnotationXML {
				noteCompactAttributes(e, t, n)
			}
			if !w.finishTag(e) {
				i = n.End - 1
			} else if w.isReparsable && NeedsNewline(t, i) {
				w.write("\n")
			}
		case store.Comment:
			w.comment(t.String(n.Content))
		default:
			w.compactDoctype(t, n)
		}
		for i++; w.current().end == i; {
			w.endTag()
		}
	}
}

// compactInheritance returns the traits that n has from its ancestors.
func compactInheritance(t *store.Tree, n *store.Node) (all traits) {
	if t.ForeignContext {
		all = embedded
	}
	for left := maxAncestors; left > 0 && n.Parent != 0; left-- {
		n = &t.Nodes[n.Parent]
		if n.Namespace != tag.InHTML {
			all |= embedded
		} else if n.IsTemplate() {
			all |= inert
		}
	}
	return all
}

func pieceOf(t *store.Tree, s store.Span) piece { return piece{t.From(s), s.Len()} }

func noteCompactAttributes(e *element, t *store.Tree, n *store.Node) {
	for _, a := range t.Attributes(n) {
		e.noteAttribute(t.String(a.Key), t.String(a.Value))
	}
}
