// Package serialize writes trees as HTML, by the standard's fragment
// serialization algorithm. The rules are all in the writer; each form of tree
// has a small walk that feeds it.
// https://html.spec.whatwg.org/multipage/parsing.html#serialising-html-fragments
package serialize

import (
	"io"
	"sync"

	"github.com/htmlfast/htmlfast/internal/tag"
)

type writer struct {
	buf          []byte
	open         []element // open[0] is the parent of all that is written
	scriptingOff bool

	// With out set, buf is emptied into it whenever no raw text is unfinished.
	out     io.Writer
	err     error
	literal int // how many open elements hold raw text
}

// An element is one whose end tag is yet to be written.
type element struct {
	name      string
	id        tag.ID
	namespace tag.Namespace
	hostsHTML bool // it is an annotation-xml with an HTML encoding

	// literal is set if its text is written without escaping.
	literal bool
	// displaced is set if a parser would put it, or an ancestor, in another
	// namespace when it reads the output.
	displaced bool

	content int    // where its content starts in buf
	end     uint32 // for the walk over a compact tree
}

const (
	flushSize = 32 << 10
	maxPooled = 4 << 20
)

var writers = sync.Pool{New: func() any { return new(writer) }}

// newWriter starts writing the content of parent.
func newWriter(out io.Writer, scriptingOff bool, parent element) *writer {
	w := writers.Get().(*writer) //nolint:errcheck // The pool holds nothing else.
	w.out, w.scriptingOff = out, scriptingOff
	parent.literal = w.holdsRawText(&parent)
	w.open = append(w.open, parent)
	return w
}

// finish returns what was written, or with out set the first error, and releases w.
func (w *writer) finish() (string, error) {
	if w.out != nil {
		w.flush()
	}
	text, err := string(w.buf), w.err
	if cap(w.buf) <= maxPooled && cap(w.open) <= 64 {
		clear(w.open[:cap(w.open)]) // The names would keep the source alive.
		*w = writer{buf: w.buf[:0], open: w.open[:0]}
		writers.Put(w)
	}
	return text, err
}

func (w *writer) flush() {
	if w.err == nil && len(w.buf) > 0 {
		var n int
		if n, w.err = w.out.Write(w.buf); w.err == nil && n < len(w.buf) {
			w.err = io.ErrShortWrite
		}
	}
	w.buf = w.buf[:0]
}

// flushIfFull is called between nodes. It reports false once writing has failed.
func (w *writer) flushIfFull() bool {
	if w.out != nil && len(w.buf) >= flushSize && w.literal == 0 {
		w.flush()
	}
	return w.err == nil
}

func (w *writer) current() *element { return &w.open[len(w.open)-1] }

func (w *writer) holdsRawText(e *element) bool {
	return e.id.Is(tag.Literal) && e.namespace == tag.InHTML && !e.displaced &&
		(e.id != tag.Noscript || !w.scriptingOff)
}

// beginTag opens e and writes its start tag as far as the attributes.
func (w *writer) beginTag(e element) {
	parent := w.current()
	e.displaced = parent.displaced || parent.namespace != tag.InHTML && !parent.keepsNamespaceOf(&e)
	w.open = append(w.open, e)
	w.buf = append(append(w.buf, '<'), e.name...)
}

// keepsNamespaceOf reports whether a parser that reads child's tag inside e, a
// foreign element, gives child the namespace that it has.
func (e *element) keepsNamespaceOf(child *element) bool {
	takesHTML := e.hostsHTML || e.namespace == tag.InSVG && e.id.HostsHTML() ||
		e.namespace == tag.InMath && (e.id.HostsText() && !child.id.StaysMath() ||
			e.id == tag.AnnotationXML && child.id == tag.SVG)
	return takesHTML || child.namespace == e.namespace
}

func (e *element) noteAttribute(name, value string) {
	if e.id == tag.AnnotationXML && name == "encoding" {
		e.hostsHTML = e.namespace == tag.InMath && tag.IsHTMLEncoding(value)
	}
}

func (w *writer) attribute(prefix, name, value string) {
	if e := w.current(); e.namespace == tag.InMath {
		e.noteAttribute(name, value)
	}
	buf := append(w.buf, ' ')
	if prefix != "" {
		buf = append(append(buf, prefix...), ':')
	}
	buf = append(append(buf, name...), '=', '"')
	w.buf = append(appendEscaped(buf, value, inAttribute), '"')
}

// finishTag ends the start tag. It reports false for a void element, which is
// thereby complete.
func (w *writer) finishTag() bool {
	w.buf = append(w.buf, '>')
	e := w.current()
	if e.isVoid() {
		w.open = w.open[:len(w.open)-1]
		return false
	}
	if w.holdsRawText(e) {
		e.literal, e.content = true, len(w.buf)
		w.literal++
	}
	return true
}

func (e *element) isVoid() bool { return e.id.Is(tag.Void) && e.namespace == tag.InHTML }

func (w *writer) endTag() {
	e := w.current()
	if e.literal {
		w.buf = confineRawText(w.buf, e.content, e.id)
		w.literal--
	}
	w.buf = append(append(append(w.buf, '<', '/'), e.name...), '>')
	w.open = w.open[:len(w.open)-1]
}

func (w *writer) text(s string) {
	if w.current().literal {
		w.buf = append(w.buf, s...)
	} else {
		w.buf = appendEscaped(w.buf, s, inText)
	}
}

func (w *writer) comment(s string) {
	w.buf = append(appendCommentText(append(w.buf, "<!--"...), s), "-->"...)
}

func (w *writer) doctype(name string) {
	w.buf = append(appendEscaped(append(w.buf, "<!DOCTYPE "...), name, inDoctype), '>')
}
