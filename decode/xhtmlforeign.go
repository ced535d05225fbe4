package decode

import (
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A foreignStack holds the open elements from the outermost svg or math on. It tells which
// namespace an HTML parser will give to the next element. That matters because an HTML style
// or script holds plain text, while one in SVG or MathML holds markup.
type foreignStack []openElement

type openElement struct {
	name      string
	id        tag.ID
	namespace tag.Namespace
	hostsHTML bool // it is an HTML element, or an annotation-xml with an HTML encoding
}

// namespaceOf returns the namespace of an element that starts inside the current one.
func (s foreignStack) namespaceOf(id tag.ID) tag.Namespace {
	if len(s) > 0 && !s[len(s)-1].takesAsHTML(id) {
		return s[len(s)-1].namespace
	}
	switch id {
	case tag.SVG:
		return tag.InSVG
	case tag.Math:
		return tag.InMath
	default:
		return tag.InHTML
	}
}

// takesAsHTML reports whether a start tag inside e follows the rules of HTML content.
func (e openElement) takesAsHTML(child tag.ID) bool {
	return e.hostsHTML || e.id.TakesAsHTML(e.namespace, child)
}

// open takes a start tag and returns the namespace of its element.
func (s *foreignStack) open(name string, id tag.ID, attrs []html.Attribute) tag.Namespace {
	for id.Is(tag.Breakout) && s.namespaceOf(id) != tag.InHTML {
		*s = (*s)[:len(*s)-1]
	}
	e := openElement{name: name, id: id, namespace: s.namespaceOf(id)}
	switch e.namespace {
	case tag.InHTML:
		e.hostsHTML = true
	case tag.InSVG:
		if id == tag.Foreignobject { // The Tokenizer gives names in lower case.
			e.id = tag.ForeignObject
		}
	case tag.InMath:
		encoding, _ := attribute(attrs, "encoding")
		e.hostsHTML = id == tag.AnnotationXML && tag.IsHTMLEncoding(encoding)
	}
	if e.namespace != tag.InHTML || len(*s) > 0 {
		*s = append(*s, e)
	}
	return e.namespace
}

// close takes an end tag and returns the namespace of its element.
func (s *foreignStack) close(name string, id tag.ID) tag.Namespace {
	last := len(*s) - 1
	if last < 0 || (*s)[last].name != name {
		return s.namespaceOf(id)
	}
	namespace := (*s)[last].namespace
	*s = (*s)[:last]
	return namespace
}
