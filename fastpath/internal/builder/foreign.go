package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// SVG and MathML.
// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign

// inForeignContent reports whether the current node is foreign and no integration point.
func (b *Builder) inForeignContent() bool {
	return b.current().state&(onForeign|onHTMLIntegrationPoint|onTextIntegrationPoint) == onForeign
}

// startTagInForeign reports false if the tag is for the insertion mode to handle.
func (b *Builder) startTagInForeign() bool {
	e, id := b.current(), b.token.id
	switch {
	case b.has(onHTMLIntegrationPoint),
		b.has(onTextIntegrationPoint) && !id.StaysMath(),
		id == tag.SVG && e.id == tag.AnnotationXML && e.namespace == tag.InMath:
		return false
	case id.Is(tag.Breakout), id == tag.Font && b.isHTMLFont():
		for b.top > 0 && b.inForeignContent() {
			b.pop()
		}
		return false
	case b.top == 0:
		b.insertForeign(b.context.namespace)
	default:
		b.insertForeign(e.namespace)
	}
	return true
}

func (b *Builder) isHTMLFont() bool {
	_, color := b.attribute("color")
	_, face := b.attribute("face")
	_, size := b.attribute("size")
	return color || face || size
}

// insertForeignRoot handles <svg> and <math> in HTML.
func (b *Builder) insertForeignRoot() {
	if b.token.id == tag.SVG {
		b.insertForeign(tag.InSVG)
	} else {
		b.insertForeign(tag.InMath)
	}
}

func (b *Builder) insertForeign(ns tag.Namespace) {
	id, elements, attributes := b.token.id, tag.MathElements, tag.MathAttributes
	if ns == tag.InSVG {
		elements, attributes = tag.SVGElements, tag.SVGAttributes
		if id == tag.Foreignobject {
			id = tag.ForeignObject
		}
	}
	if id == tag.Unknown {
		b.respell(b.tree.NameOf(b.token.attrs), elements)
	}
	b.respellAll(b.tokenAttrs(), attributes)
	e := openElement{id: id, namespace: ns, state: foreignState(id, ns)}
	if id == tag.AnnotationXML && ns == tag.InMath {
		if encoding, _ := b.attribute("encoding"); tag.IsHTMLEncoding(encoding) {
			e.state |= onHTMLIntegrationPoint
		}
	}
	b.insertAs(e, b.token.attrs, b.token.offset)
	if b.isSelfClosing() {
		b.pop()
	}
}

func foreignState(id tag.ID, ns tag.Namespace) state {
	switch {
	case ns == tag.InSVG && id.HostsHTML():
		return onForeign | onHTMLIntegrationPoint
	case ns == tag.InMath && id.HostsText():
		return onForeign | onTextIntegrationPoint
	case id.Is(tag.ImpliedEnd):
		// Departure: the standard implies the end tags of HTML elements only.
		return onForeign | onImpliedEnd
	}
	return onForeign
}

// endTagInForeign reports false if the tag is for the insertion mode to handle.
// For </p> and </br> that implies a start tag, which leaves the foreign content.
func (b *Builder) endTagInForeign() bool {
	if b.top == 0 && b.token.id == tag.HTML {
		b.giveUp(AtContext) // x/net/html closes the root.
		return true
	}
	return b.closeAt(b.findForeign())
}

func (b *Builder) textInForeign(r textRun) {
	if b.framesetOK {
		b.framesetOK = strings.Trim(b.text(r.Span), ascii.Whitespace+"\x00") == ""
	}
	if b.sawNUL {
		r.Span = b.replaceNULs(r.Span, replacement)
	}
	b.insertText(r)
}
