package serialize

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The standard writes comments and raw text as they are, even where a parser
// would then end something in the wrong place and read the rest as markup. The
// functions here escape the bytes that could cause that, and change nothing else.

// confineComment escapes the text of a comment, which is the output from start on.
func (w *writer) confineComment(start int) {
	w.takeEscaping(start, '>', func(s string, i int) bool {
		_, ends := rawtext.CommentEnds(s[:i])
		return ends
	})
	w.putBack()
	w.confineToAncestors(start)
}

// confineRawText escapes the content of an element, which is the output from start on.
func (w *writer) confineRawText(start int, e *element) {
	// Only an edited tree has elements in raw text. Their fields go first.
	w.take(start)
	w.putBack()
	if e.traits&embedded != 0 {
		// A parser may rearrange the ancestors, and then read this element as SVG or
		// MathML, where no text is raw. The content must be text on both readings.
		w.takeEscaping(start, '<', startsMarkup)
		w.putBack()
		return
	}
	w.confineToAncestors(start)
	if e.id == tag.Plaintext || !w.escapeEndTags(start, e.id) {
		return
	}
	// The script ends inside "<!--<script>". Without "<!--" it has no such states.
	w.takeEscaping(start, '<', func(s string, i int) bool { return strings.HasPrefix(s[i:], "<!--") })
	w.putBack()
	w.escapeEndTags(start, e.id)
}

// confineName escapes the name of an element inside a script, as SVG allows. To a
// parser that reads the script as HTML, "<a<!--<script>" would hide its end tag.
func (w *writer) confineName(name string) string {
	if w.textualOpen[tag.Script] == 0 {
		return name
	}
	return strings.ReplaceAll(name, "<", references['<'])
}

// startsMarkup reports whether the '<' at s[i] would start a tag, a comment or the like.
func startsMarkup(s string, i int) bool {
	return i+1 < len(s) && (ascii.IsLetter(s[i+1]) || strings.IndexByte("/!?", s[i+1]) >= 0)
}

// escapeEndTags escapes each '<' at which a parser would see the element's end
// tag. It reports whether the parser would then miss the real one.
func (w *writer) escapeEndTags(start int, id tag.ID) bool {
	scanner := rawtext.NewScanner(id)
	w.takeEscaping(start, '<', scanner.EndsAt)
	hidden := scanner.HidesEndTag(w.plain)
	w.putBack()
	return hidden
}

// confineToAncestors escapes, from start on, the end tag of each open element
// that a parser may read as text, whatever this tree makes of it.
func (w *writer) confineToAncestors(start int) {
	if w.textualTotal == 0 {
		return
	}
	w.takeEscaping(start, '<', func(s string, i int) bool { return w.textualOpen[endTagAt(s[i:])] > 0 })
	w.putBack()
}

// endTagAt returns the tag whose end tag s starts with, or Unknown.
func endTagAt(s string) tag.ID {
	s, isEndTag := strings.CutPrefix(s, "</")
	for n := 0; isEndTag && n < min(len(s), len(spelling{}.name)); n++ {
		if ascii.EndsTagName(s[n]) {
			return tag.Fold(s[:n])
		}
	}
	return tag.Unknown
}

// takeEscaping is take for output that has no fields. It calls escapes with each
// position of c in that output, in order, to ask whether to escape it.
func (b *buffer) takeEscaping(start int, c byte, escapes func(s string, i int) bool) {
	b.take(start)
	for i := 0; ; i++ {
		n := strings.IndexByte(b.plain[i:], c)
		if n < 0 {
			return
		}
		i += n
		if escapes(b.plain, i) {
			b.escapes = append(b.escapes, i)
		}
	}
}

// putBack returns what take took to the buffer, in its final form.
func (b *buffer) putBack() {
	if len(b.escapes) == 0 {
		b.n += len(b.plain)
	} else {
		b.write(b.String())
	}
}
