// Package serialize writes trees as HTML, by the standard's fragment
// serialization algorithm. The rules are all in the writer; each form of tree
// has a small walk that feeds it. [Render] writes x/net/html's form instead.
//
// Output goes into a buffer unescaped. The ranges that are texts or attribute values, the
// fields, are noted on the way. One scan of the whole buffer then finds what to escape in
// them, and the references are put in during the final copy (buffer.go, escape.go).
//
// https://html.spec.whatwg.org/multipage/parsing.html#serialising-html-fragments
package serialize

import (
	"io"
	"strings"
	"sync"

	"github.com/htmlfast/htmlfast/internal/tag"
)

type writer struct {
	buffer
	scriptingOff   bool
	isReparsable   bool      // see Reparsable
	afterPlaintext bool      // in reparsable output: any end tag from here on would be text
	afterFrameset  bool      // a parser may ignore every start tag from here on, but for those of frames
	open           []element // open[0] is the parent of all that is written
	names          []string  // of the open elements that are Unknown

	// How many open elements have the trait textual: by tag, and in all.
	textualOpen  [256]int32
	textualTotal int
}

const maxPooled = 4 << 20

var writers = sync.Pool{New: func() any { return new(writer) }}

// newWriter starts writing the content of an element, or of a document if id is Unknown.
// The element has the inherited traits from its ancestors.
func newWriter(out io.Writer, scriptingOff bool, id tag.ID, ns tag.Namespace, inherited traits) *writer {
	w := getWriter(out, &browserEscapes)
	w.scriptingOff, w.isReparsable, w.afterPlaintext, w.afterFrameset = scriptingOff, false, false, false
	w.open = append(w.open[:0], element{id: id, namespace: ns, traits: traitsOf(id, ns, &element{traits: inherited}, scriptingOff)})
	return w
}

// getWriter returns a writer with an empty buffer, which finish gives back.
func getWriter(out io.Writer, escapes *escapeSet) *writer {
	w := writers.Get().(*writer) //nolint:errcheck // The pool holds nothing else.
	w.out, w.escapeSet, w.written = out, escapes, 0
	w.reserve(0)
	return w
}

// finish returns what was written, or with out set the first error, and releases w.
func (w *writer) finish() (text string, err error) {
	if w.out != nil {
		w.flush()
	} else {
		w.beginEscaping(0)
		text = w.String()
	}
	err, w.out, w.plain = w.err, nil, ""
	if err == nil && w.footprint()+32*cap(w.open) <= maxPooled {
		writers.Put(w)
	}
	return text, err
}

func (w *writer) current() *element { return &w.open[len(w.open)-1] }

// beginTag opens an element and writes its start tag as far as the attributes.
// The name counts only if id is Unknown.
func (w *writer) beginTag(id tag.ID, ns tag.Namespace, name string) *element {
	s := &spellings[id]
	t := s.traits
	if parent := w.current(); ns != tag.InHTML || parent.traits|t&(textual|changesMode) != 0 {
		t = traitsOf(id, ns, parent, w.scriptingOff)
		if t&textual != 0 {
			w.textualOpen[id]++
			w.textualTotal++
		}
		if id == tag.Col && parent.id == tag.Template {
			parent.traits |= afterCol
		}
		w.afterFrameset = w.afterFrameset || id == tag.Frameset
	}
	w.open = append(w.open, element{})
	e := w.current()
	e.id, e.namespace, e.traits = id, ns, t

	dst := w.window()
	dst[0], *(*[16]byte)(dst[1:]) = '<', s.name
	w.advance(len("<") + int(s.length))
	if id == tag.Unknown {
		name = w.confineName(name)
		w.names = append(w.names, name)
		w.write(name)
	}
	return e
}

func (w *writer) attribute(name, value piece) {
	if uint(name.n) > shortName || uint(value.n) > shortText {
		w.longAttribute(name.String(), value.String())
		return
	}
	dst, at := w.window(), len(` ="`)+name.n
	dst[0] = ' '
	putName((*[shortName]byte)(dst[1:]), name)
	dst[at-2], dst[at-1] = '=', '"'
	putText((*[shortText]byte)(dst[at:]), value)
	dst[at+value.n] = '"'
	w.addField(w.n+at, value.n, true)
	w.advance(at + value.n + len(`"`))
}

func (b *buffer) longAttribute(name, value string) {
	b.window()[0] = ' '
	b.advance(1)
	b.write(name)
	copy(b.window()[:], `="`)
	b.advance(2)
	b.writeField(value, true)
	b.window()[0] = '"'
	b.advance(1)
}

// finishTag ends the start tag of e. It reports false for a void element, which
// is thereby complete.
func (w *writer) finishTag(e *element) bool {
	w.bytes[w.n] = '>'
	w.n++
	if e.traits&literal != 0 {
		w.contents = append(w.contents, w.n)
	}
	if e.traits&void != 0 {
		w.open = w.open[:len(w.open)-1]
	}
	return e.traits&void == 0
}

func (w *writer) endTag() {
	e := w.current()
	w.open = w.open[:len(w.open)-1]
	if e.traits&textual != 0 {
		w.endTextual(e)
	}
	if w.afterPlaintext {
		return
	}
	if e.id == tag.Unknown {
		w.unknownEndTag()
		return
	}
	s, dst := &spellings[e.id], w.window()
	dst[0], dst[1], *(*[16]byte)(dst[2:]) = '<', '/', s.name
	dst[2+s.length&31] = '>'
	w.advance(len("</>") + int(s.length))
}

func (w *writer) endTextual(e *element) {
	w.textualOpen[e.id]--
	w.textualTotal--
	if e.traits&literal != 0 {
		w.confineRawText(w.contents[len(w.contents)-1], e)
		w.endContent()
		w.afterPlaintext = w.afterPlaintext || w.isReparsable && e.id == tag.Plaintext
	}
}

func (w *writer) unknownEndTag() {
	last := len(w.names) - 1
	w.write("</")
	w.write(w.names[last])
	w.write(">")
	w.names[last], w.names = "", w.names[:last] // The name would keep its source alive.
}

func (w *writer) text(s piece) {
	switch {
	case w.current().traits&literal != 0:
		w.write(s.String())
	case s.n > shortText:
		w.writeField(s.String(), false)
	default:
		putText((*[shortText]byte)(w.window()[:]), s)
		w.addField(w.n, s.n, false)
		w.advance(s.n)
	}
}

func (w *writer) comment(s string) {
	w.write("<!--")
	w.contents = append(w.contents, w.n)
	w.write(s)
	start := w.n - len(s)
	if w.isReparsable {
		w.protectComment(start)
	}
	w.confineComment(start)
	w.endContent()
	w.write("-->")
}

func (w *writer) doctype(name string) {
	w.write("<!DOCTYPE " + strings.ReplaceAll(name, ">", w.references['>']) + ">")
}
