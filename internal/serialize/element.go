package serialize

import "github.com/htmlfast/htmlfast/internal/tag"

// An element is one whose end tag is yet to be written.
type element struct {
	id        tag.ID
	namespace tag.Namespace
	traits    traits
	end       uint32 // in a compact tree, the first node after it
}

type traits uint16

const (
	void        traits = 1 << iota // it has no content and no end tag
	literal                        // its text is written without escaping
	textual                        // an HTML element of its name holds only text, so a parser may read its content as text
	foreign                        // it is an SVG or MathML element
	hostsHTML                      // it is an annotation-xml with an HTML encoding
	displaced                      // a parser that reads the output would put it, or an ancestor, in another namespace
	embedded                       // it has a foreign ancestor
	inert                          // it is a template or lies in one, where scripting is off
	changesMode                    // it is a col or a frameset, after which a parser may ignore start tags
	afterCol                       // it lies in a template after a col, where a parser ignores its start tag
)

// A spelling is a known tag's name, padded for a copy of fixed size, and its
// traits as an HTML element.
type spelling struct {
	name   [16]byte
	length uint8
	traits traits
}

var spellings = func() (spellings [256]spelling) {
	for i := range spellings {
		id, s := tag.ID(i), &spellings[i]
		s.length = uint8(copy(s.name[:], id.Name()))
		switch {
		case len(id.Name()) > len(s.name):
			panic("serialize: a name in the table of tags is too long: " + id.Name())
		case id == tag.Template:
			s.traits = inert
		case id == tag.Col:
			s.traits = void | changesMode
		case id == tag.Frameset:
			s.traits = changesMode
		case id.Is(tag.Void):
			s.traits = void
		case id.Is(tag.Literal):
			s.traits = textual | literal
		case id.Is(tag.Escapable):
			s.traits = textual
		}
	}
	return spellings
}()

// traitsOf returns the traits of an element that has the given parent.
func traitsOf(id tag.ID, ns tag.Namespace, parent *element, scriptingOff bool) traits {
	t := spellings[id].traits
	if ns != tag.InHTML {
		t = t&(textual|changesMode) | foreign
	}
	if parent.traits&displaced != 0 || parent.traits&foreign != 0 && !parent.keepsNamespace(id, ns) {
		t = t&^literal | displaced
	}
	t |= parent.traits.inherited()
	if id == tag.Template && ns == tag.InHTML {
		t &^= afterCol
	}
	if id == tag.Noscript && (scriptingOff || t&inert != 0) {
		t &^= literal
	}
	return t
}

// inherited returns the traits that all descendants of an element have.
func (t traits) inherited() traits {
	if t&foreign != 0 {
		t |= embedded
	}
	return t & (embedded | inert | afterCol)
}

// maxAncestors is how far above the part of a tree that is written a walk looks for
// inherited traits. It bounds the cost of writing a small part, and ends a cycle of
// parents. Text stays text without the ancestors further up, which are not written.
const maxAncestors = 512

// keepsNamespace reports whether a parser that reads a tag inside e, a foreign
// element, puts it in the namespace ns.
func (e *element) keepsNamespace(id tag.ID, ns tag.Namespace) bool {
	return ns == e.namespace || e.traits&hostsHTML != 0 || e.id.TakesAsHTML(e.namespace, id)
}

// noteAttribute takes an attribute of an annotation-xml element.
func (e *element) noteAttribute(name, value string) {
	if e.namespace == tag.InMath && name == "encoding" && tag.IsHTMLEncoding(value) {
		e.traits |= hostsHTML
	}
}
