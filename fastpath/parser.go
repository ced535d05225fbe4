package fastpath

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath/internal/builder"
	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Parser holds options, and memory that it reuses from one call to the next.
// The zero value is ready. A Parser serves one goroutine at a time, and must not
// be copied after its first use.
//
// A [dom.Tree] from a Parser is valid until the Parser's next call. Strings and
// html.Nodes stay valid for good, also those taken from such a tree.
type Parser struct {
	// DisableScripting parses the content of noscript as markup, not as text.
	DisableScripting bool

	// MaxBytes is the longest input accepted. Zero or less means 256 MiB, and
	// more than 1 GiB means 1 GiB.
	MaxBytes int

	// MaxDepth is how many elements may be open at once, counting html. Zero or
	// less means 512, which is x/net/html's limit, and more than 65,536 means 65,536.
	// Mail and forum pages that never close <font> need more than 512. Input that
	// takes the fallback is held to 512 in any case.
	MaxDepth int

	// OnFallback, if set, is called once for each parse that goes to x/net/html.
	// That parse is still under way, so it must not use this Parser.
	OnFallback func(Fallback)

	builder *builder.Builder
	input   []byte // collects what a reader gives
	sink    *sink  // receives the content of a strings.Reader

	// pooled is set in the Parsers behind the package's functions, whose
	// results must share no memory with each other.
	pooled bool

	// See pooled.Options.
	maxClones int
	lendsText bool
}

// Parse is the function [Parse] with p's options.
func (p *Parser) Parse(r io.Reader) (*html.Node, error) {
	src, err := p.read(r)
	if err != nil {
		return nil, err
	}
	defer p.forget()
	switch tree, err := p.try(src, builder.DocumentContext); {
	case err != nil:
		return nil, err
	case tree != nil:
		return tree.HTMLNode(0), nil
	}
	return p.slowDocument(src)
}

// ParseFragment is the function [ParseFragment] with p's options.
func (p *Parser) ParseFragment(r io.Reader, context *html.Node) ([]*html.Node, error) {
	src, err := p.read(r)
	if err != nil {
		return nil, err
	}
	ctx, err := builder.ContextOfNode(context)
	if err != nil {
		return nil, err
	}
	defer p.forget()
	switch tree, err := p.try(src, ctx); {
	case err != nil:
		return nil, err
	case tree != nil:
		return tree.HTMLFragment(), nil
	}
	return p.slowFragment(src, context)
}

var errNoElement = errors.New("htmlfast: SetInnerHTML needs an element")

// SetInnerHTML is the function [SetInnerHTML] with p's options.
func (p *Parser) SetInnerHTML(element *html.Node, markup string) error {
	if element == nil || element.Type != html.ElementNode {
		return errNoElement
	}
	ctx, err := builder.ContextOfNode(element)
	if err != nil {
		return err
	}
	defer p.forget()
	tree, err := p.try(markup, ctx)
	var children []*html.Node
	if tree == nil && err == nil {
		children, err = p.slowFragment(markup, element)
	}
	if err != nil {
		return err
	}
	removeChildren(element)
	if tree != nil {
		tree.SetHTMLChildren(element)
	}
	for _, child := range children {
		element.AppendChild(child)
	}
	return nil
}

// removeChildren does not use RemoveChild, which panics on a hand-built child
// that lacks its Parent.
func removeChildren(element *html.Node) {
	for next := element.FirstChild; next != nil; {
		child := next
		next = child.NextSibling
		child.Parent, child.PrevSibling, child.NextSibling = nil, nil, nil
	}
	element.FirstChild, element.LastChild = nil, nil
}

// InnerHTML is the function [InnerHTML] with p's options. With DisableScripting
// it escapes the text of noscript elements, as it does any other text.
func (p *Parser) InnerHTML(n *html.Node) string {
	return serialize.InnerHTML(n, p.DisableScripting)
}

// Fragment is the function [Fragment] with p's options. The tree is valid until
// p's next call.
func (p *Parser) Fragment(markup, context string) (*dom.Tree, error) {
	tree, err := p.fragment(markup, context)
	return public(tree), err
}

// Document is the function [Document] with p's options. The tree is valid until
// p's next call.
func (p *Parser) Document(markup string) (*dom.Tree, error) {
	tree, err := p.document(markup)
	return public(tree), err
}

func public(tree *store.Tree) *dom.Tree { return (*dom.Tree)(tree.Handle()) }

func (p *Parser) fragment(markup, name string) (*store.Tree, error) {
	if name == "" {
		name = builder.ContextFor(markup)
	}
	ctx, err := builder.ContextOfName(name)
	if err != nil {
		return nil, err
	}
	if tree, err := p.try(markup, ctx); tree != nil || err != nil {
		return p.publish(tree, name), err
	}
	children, err := p.slowFragment(markup, tag.ContextNode(name))
	if err != nil {
		return nil, err
	}
	return p.compact(children, name)
}

func (p *Parser) document(markup string) (*store.Tree, error) {
	if tree, err := p.try(markup, builder.DocumentContext); tree != nil || err != nil {
		return p.publish(tree, ""), err
	}
	root, err := p.slowDocument(markup)
	if err != nil {
		return nil, err
	}
	return p.compact(slices.Collect(root.ChildNodes()), "")
}

// publish makes the strings of a tree from try last, and records its context. The tree may be nil.
func (p *Parser) publish(tree *store.Tree, context string) *store.Tree {
	if tree != nil {
		tree.Context = context
		if !p.lendsText {
			p.builder.Publish(!p.pooled)
		}
	}
	return tree
}

// forget drops the tree from try, whose strings may be views of buffers.
func (p *Parser) forget() {
	if p.builder != nil {
		p.builder.Forget()
	}
}

func (p *Parser) options(ctx builder.Context) builder.Options {
	return builder.Options{Context: ctx, ScriptingOff: p.DisableScripting, MaxDepth: p.maxDepth(), MaxClones: p.maxClones}
}

// try runs the fast path. It returns neither a tree nor an error if the input
// must go to x/net/html. The caller goes on to publish or forget the tree.
func (p *Parser) try(src string, ctx builder.Context) (*store.Tree, error) {
	if limit := p.maxBytes(); len(src) > limit {
		return nil, tooLarge(limit)
	}
	if p.builder == nil {
		p.builder = new(builder.Builder)
	}
	b := p.builder
	options := p.options(ctx)
	stop := b.Parse(src, options)
	switch stop.Cause {
	case 0:
		b.Lend()
		return b.Tree(), nil
	case builder.TooDeep:
		return nil, depthError(options.MaxDepth)
	case builder.TooManyNodes:
		return nil, ErrTooManyNodes
	case builder.TooMuchWork:
		return nil, ErrTooComplex
	case builder.TooMuchText:
		return nil, errNoFit
	}
	if !b.Affordable(src, options) {
		return nil, ErrTooComplex
	}
	if p.OnFallback != nil {
		p.OnFallback(Fallback{reasons[stop.Cause], stop.Offset})
	}
	return nil, nil
}
