package serialize

import (
	"io"

	"github.com/htmlfast/htmlfast/internal/store"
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
	base := element{id: t.Nodes[parent].Tag, namespace: t.Nodes[parent].Namespace}
	w := newWriter(out, t.ScriptingOff, base)
	if t.Nodes[parent].Kind == store.Element {
		for _, a := range t.Attributes(&t.Nodes[parent]) {
			w.current().noteAttribute(t.String(a.Key), t.String(a.Value))
		}
	}
	for i := from; i < to && w.flushIfFull(); {
		switch n := &t.Nodes[i]; n.Kind {
		case store.Text:
			w.text(t.String(n.Content))
		case store.Comment:
			w.comment(t.String(n.Content))
		case store.Doctype:
			w.doctype(t.Name(n))
		default:
			w.beginTag(element{name: t.Name(n), id: n.Tag, namespace: n.Namespace, end: n.End})
			for _, a := range t.Attributes(n) {
				w.attribute("", t.String(a.Key), t.String(a.Value))
			}
			if !w.finishTag() {
				i = n.End - 1
			}
		}
		for i++; w.current().end == i; {
			w.endTag()
		}
	}
	return w.finish()
}
