package serialize

import (
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Stream writes a fragment that its caller picks from a tree, one tag or text at a time. The
// escapes are those of Reparsable.
type Stream struct {
	w    *writer
	tree *store.Tree
}

// NewStream returns an empty Stream.
func NewStream(t *store.Tree) Stream {
	w := newWriter(nil, false, tag.Unknown, tag.InHTML, 0)
	w.escapeSet = &reparsableEscapes
	return Stream{w, t}
}

// BeginTag writes the start tag of an element of the tree as far as its attributes.
func (s Stream) BeginTag(n *store.Node) {
	var name string
	if n.Tag == tag.Unknown {
		name = s.tree.Name(n)
	}
	s.w.beginTag(n.Tag, n.Namespace, name)
}

// Attribute writes an attribute.
func (s Stream) Attribute(name, value string) { s.w.attribute(whole(name), whole(value)) }

// FinishTag ends the start tag. It reports false for a void element, which needs no EndTag.
func (s Stream) FinishTag() bool { return s.w.finishTag(s.w.current()) }

// EndTag ends the innermost open element.
func (s Stream) EndTag() { s.w.endTag() }

// Text writes backing[:n] as text. It may read, but does not write, what follows that.
func (s Stream) Text(backing string, n int) { s.w.text(piece{backing, n}) }

// Space writes whitespace.
func (s Stream) Space(space string) { s.w.write(space) }

// Len returns how many bytes have been written, before any are escaped.
func (s Stream) Len() int { return s.w.n }

// Finish returns what has been written. All elements must have ended.
func (s Stream) Finish() string {
	text, _ := s.w.finish() // Only an io.Writer can fail.
	return text
}
