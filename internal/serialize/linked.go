package serialize

import (
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// InnerHTML serializes the children of root. If their links form a cycle, they
// have no serialization, and it returns "".
func InnerHTML(root *html.Node, scriptingOff bool) string {
	if root == nil || root.FirstChild == nil {
		return ""
	}
	id, ns := tag.Unknown, tag.InHTML
	if root.Type == html.ElementNode {
		id, ns = tag.Exact(root.Data), namespaceOf(root)
	}
	if id.Is(tag.Void) && ns == tag.InHTML {
		return ""
	}
	w := newWriter(nil, scriptingOff, id, ns, linkedInheritance(root))
	noteLinkedAttributes(w.current(), root)

	// The way back up is kept here, since hand-built trees often lack Parent.
	var room [32]*html.Node
	ancestors := room[:0]
	var cycle cycleDetector
	for n := root.FirstChild; n != nil || len(ancestors) > 0; {
		switch {
		case n == nil:
			n, ancestors = ancestors[len(ancestors)-1], ancestors[:len(ancestors)-1]
			if n.Type == html.ElementNode {
				w.endTag()
			}
			cycle.leave(n, len(ancestors))
			n = n.NextSibling
		case cycle.closesAt(n, len(ancestors), w.n):
			return "" // w has open elements, so it stays out of the pool.
		case n.Type == html.TextNode:
			w.text(whole(n.Data))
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

// enter writes n, which is no text, up to its children, and reports whether those come next.
func (w *writer) enter(n *html.Node) bool {
	switch n.Type {
	case html.ElementNode:
		e := w.beginTag(tag.Exact(n.Data), namespaceOf(n), n.Data)
		for i := range n.Attr {
			if a := &n.Attr[i]; a.Namespace == "" {
				w.attribute(whole(a.Key), whole(a.Val))
			} else {
				w.attribute(whole(a.Namespace+":"+a.Key), whole(a.Val))
			}
		}
		noteLinkedAttributes(e, n)
		return w.finishTag(e)
	case html.CommentNode:
		w.comment(n.Data)
	case html.DoctypeNode:
		w.doctype(n.Data)
	case html.RawNode:
		w.write(n.Data)
	case html.DocumentNode:
		return true
	default:
	}
	return false
}

// linkedInheritance returns the traits that n has from its ancestors.
func linkedInheritance(n *html.Node) (all traits) {
	for left := maxAncestors; left > 0 && n.Parent != nil; left-- {
		n = n.Parent
		switch {
		case n.Type != html.ElementNode:
		case n.Namespace != "":
			all |= embedded
		case n.Data == tag.Template.Name():
			all |= inert
		}
	}
	return all
}

// namespaceOf takes any namespace that HTML lacks to be as foreign as SVG.
func namespaceOf(n *html.Node) tag.Namespace {
	if ns, ok := tag.ParseNamespace(n.Namespace); ok {
		return ns
	}
	return tag.InSVG
}

func noteLinkedAttributes(e *element, n *html.Node) {
	if e.id == tag.AnnotationXML {
		for _, a := range n.Attr {
			e.noteAttribute(a.Key, a.Val)
		}
	}
}
