package builder

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Context is what the fast path needs to know of the element whose content it parses.
type Context struct {
	kind      contextKind
	id        tag.ID // HTML if there is no element
	namespace tag.Namespace
	inForm    bool
}

type contextKind uint8

const (
	wholeDocument contextKind = iota
	inElement
	nilContext         // ParseFragment without a context, which gives a document without a doctype
	inFrameset         // a frameset element, which is left to x/net/html
	unsupportedContext // any other node that is left to x/net/html
)

// DocumentContext stands for no context: the input is a whole document.
var DocumentContext = Context{kind: wholeDocument, id: tag.HTML}

func elementContext(id tag.ID, ns tag.Namespace, inForm bool) Context {
	// x/net/html treats these names as HTML in any namespace.
	takenForHTML := id.Is(tag.HTMLOnly|tag.Breakout) || id == tag.Select || id == tag.AnnotationXML
	switch {
	case ns != tag.InHTML && takenForHTML:
		return Context{kind: unsupportedContext, namespace: ns}
	case id == tag.Frameset:
		return Context{kind: inFrameset}
	}
	return Context{inElement, id, ns, inForm}
}

// ContextOfNode describes the context argument of ParseFragment.
func ContextOfNode(n *html.Node) (Context, error) {
	if n == nil {
		return Context{kind: nilContext, id: tag.HTML}, nil
	}
	inForm, err := isInForm(n)
	if err != nil {
		return Context{}, err
	}
	id := tag.Exact(n.Data)
	want := id.Atom()
	if id == tag.Unknown {
		want = atom.Lookup([]byte(n.Data))
	}
	ns, ok := tag.ParseNamespace(n.Namespace)
	if !ok || n.Type != html.ElementNode || n.DataAtom != want {
		return Context{kind: unsupportedContext}, nil
	}
	return elementContext(id, ns, inForm), nil
}

var errOwnAncestor = errors.New("htmlfast: the Parent links of the context form a cycle")

// isInForm reports whether n or an ancestor is a form. It finds a cycle by
// Brent's method: it keeps one node as a checkpoint, which it moves after 1, 2, 4, ...
// steps. A walk around a cycle sooner or later meets the checkpoint again.
func isInForm(n *html.Node) (bool, error) {
	checkpoint := n
	for steps := 1; n != nil; steps++ {
		if n.DataAtom == atom.Form && n.Type == html.ElementNode {
			return true, nil
		}
		n = n.Parent
		if n == checkpoint {
			return false, errOwnAncestor
		}
		if steps&(steps-1) == 0 {
			checkpoint = n
		}
	}
	return false, nil
}

// ContextOfName describes the context argument of Fragment, which is not empty.
func ContextOfName(name string) (Context, error) {
	if id := tag.Exact(name); id != tag.Unknown && id != tag.ForeignObject {
		return elementContext(id, tag.InHTML, id == tag.Form), nil
	}
	ns, local := tag.SplitContext(name)
	isName := local != "" && ascii.IsLetter(local[0]) && !strings.ContainsAny(local, ascii.Whitespace+"/>")
	if !isName {
		return Context{}, fmt.Errorf("htmlfast: context %q is not a tag name", name)
	}
	id := tag.Fold(local)
	if id == tag.Foreignobject && ns == tag.InSVG {
		id = tag.ForeignObject
	}
	return elementContext(id, ns, id == tag.Form), nil
}

// contextForm stands for a form outside the fragment in the form element pointer.
const contextForm = ^uint32(0)

// enterContext sets up the stack and the mode.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments
func (b *Builder) enterContext() {
	root, _ := b.addNode()
	root.Set(store.Document, tag.Unknown, 0, store.Span{}, store.NoOffset)
	b.open[0] = openElement{id: tag.HTML, state: closingNeedsWork}
	switch b.context.kind {
	case wholeDocument:
		b.mode = initial
	case nilContext:
		b.mode = beforeHTML
		b.advance()
	case inFrameset:
		b.giveUp(AtFramesetContext)
	case unsupportedContext:
		b.giveUp(AtContext)
	case inElement:
		b.enterElement()
	}
}

func (b *Builder) enterElement() {
	id := b.context.id
	if b.context.inForm {
		b.form = contextForm
	}
	if id == tag.Template {
		b.templates = append(b.templates, inTemplate)
	}
	if id.Rule() != tag.AsBlock {
		b.resetMode()
	}
	switch {
	case b.context.namespace != tag.InHTML:
		b.open[0].state |= foreignState(id, b.context.namespace)
	case id.Is(tag.Literal):
		// Departure: with scripting off, the standard parses a noscript's content as markup.
		b.characters(b.readRest(markup.LiteralText))
	case id.Is(tag.Escapable):
		// Departure: in the standard, no end tag ends this text.
		b.characters(b.readRawText(id))
	}
}

// closeRoot ends the content of a head context.
// Departure: x/net/html closes the html element there. It goes on to parse the
// rest, which can fail, into nodes that it does not return.
func (b *Builder) closeRoot() {
	b.prepareForLateHeadOrBody()
	discarded, index := b.addNode()
	discarded.Set(store.Element, tag.HTML, 0, store.Span{}, store.NoOffset)
	b.link()
	b.open[0].node, b.head, b.htmlIsClosed = index, index, true
	b.maxDepth++
}

// dropLastChild removes, from a finished tree, what came after closeRoot.
func (b *Builder) dropLastChild() {
	nodes, last := b.tree.Nodes, uint32(1)
	for nodes[last].End < nodes[0].End {
		last = nodes[last].End
	}
	nodes[0].End, b.tree.Nodes = last, nodes[:last]
}
