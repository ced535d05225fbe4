package serialize

import (
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// InnerHTML serializes the children of root.
func InnerHTML(root *html.Node, scriptingOff bool) string {
	if root == nil || root.FirstChild == nil {
		return ""
	}
	var base element
	if root.Type == html.ElementNode {
		base = elementOf(root)
	}
	if base.isVoid() {
		return ""
	}
	for _, a := range root.Attr {
		base.noteAttribute(a.Key, a.Val)
	}
	w := newWriter(nil, scriptingOff, base)

	// The way back up is kept here, since hand-built trees often lack Parent.
	var room [32]*html.Node
	ancestors := room[:0]
	for n := root.FirstChild; n != nil || len(ancestors) > 0; {
		switch {
		case n == nil:
			n, ancestors = ancestors[len(ancestors)-1], ancestors[:len(ancestors)-1]
			if n.Type == html.ElementNode {
				w.endTag()
			}
			n = n.NextSibling
		case w.enter(n):
			n, ancestors = n.FirstChild, append(ancestors, n)
		default:
			n = n.NextSibling
		}
	}
	text, _ := w.finish() // Without an io.Writer there is no error.
	return text
}

// enter writes n up to its children, and reports whether those come next.
func (w *writer) enter(n *html.Node) bool {
	switch n.Type {
	case html.ElementNode:
		w.beginTag(elementOf(n))
		for i := range n.Attr {
			a := &n.Attr[i]
			w.attribute(a.Namespace, a.Key, a.Val)
		}
		return w.finishTag()
	case html.TextNode:
		w.text(n.Data)
	case html.CommentNode:
		w.comment(n.Data)
	case html.DoctypeNode:
		w.doctype(n.Data)
	case html.RawNode:
		w.buf = append(w.buf, n.Data...)
	case html.DocumentNode:
		return true
	case html.ErrorNode:
	}
	return false
}

func elementOf(n *html.Node) element {
	e := element{name: n.Data, id: tag.Exact(n.Data)}
	if n.Namespace != "" {
		// Any other namespace is as foreign as SVG.
		if e.namespace, _ = tag.ParseNamespace(n.Namespace); e.namespace == tag.InHTML {
			e.namespace = tag.InSVG
		}
	}
	return e
}
