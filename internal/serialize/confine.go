package serialize

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The standard writes comments and raw text as they are, even where a parser
// would then end something in the wrong place and read the rest as markup. The
// functions here confine such content to its place: they escape the bytes that could
// cause that, and change nothing else.

// confineComment escapes the text of a comment, which is the output from start on.
func (w *writer) confineComment(start int) {
	w.escapeSince(start, '>', func(s string, i int) bool {
		_, ends := rawtext.CommentEnds(s[:i])
		return ends
	})
	w.confineToAncestors(start)
}

// confineRawText escapes the content of an element, which is the output from start on.
func (w *writer) confineRawText(start int, e *element) {
	// Only an edited tree has elements in raw text. Their texts and values are escaped first,
	// so that the checks below see the content as a parser will.
	w.beginEscaping(start)
	w.endEscaping()
	if e.traits&(embedded|afterCol) != 0 || w.afterFrameset && e.id.Name() != "noframes" {
		// A parser may rearrange the ancestors and then read this element as SVG or MathML,
		// or it may ignore the start tag. No text is raw then, so the content must be text
		// on both readings.
		w.escapeSince(start, '<', func(s string, i int) bool { return markup.Starts(s[i:]) })
		return
	}
	w.confineToAncestors(start)
	if e.id == tag.Plaintext || !w.escapeEndTags(start, e.id) {
		return
	}
	// The script has a "<!--" and then a "<script>" that are still open at its end, and there
	// a parser ignores the end tag. Escaping each "<!--" prevents that, but may expose an
	// end tag that the pair was hiding.
	w.escapeSince(start, '<', func(s string, i int) bool { return strings.HasPrefix(s[i:], "<!--") })
	w.escapeEndTags(start, e.id)
}

// confineName escapes the name of an element inside a script, as SVG allows. To a
// parser that reads the script as HTML, "<a<!--<script>" would hide its end tag.
func (w *writer) confineName(name string) string {
	if w.textualOpen[tag.Script] == 0 {
		return name
	}
	return strings.ReplaceAll(name, "<", w.references['<'])
}

// escapeEndTags escapes each '<' at which a parser would see the element's end
// tag. It reports whether the parser would then miss the real one.
func (w *writer) escapeEndTags(start int, id tag.ID) bool {
	scanner := rawtext.NewScanner(id)
	w.beginEscaping(start)
	w.escapeWhere('<', scanner.EndsAt)
	hidden := scanner.HidesEndTag(w.plain)
	w.endEscaping()
	return hidden
}

// confineToAncestors escapes, from start on, the end tag of each open element
// that a parser may read as text, whatever this tree makes of it.
func (w *writer) confineToAncestors(start int) {
	if w.textualTotal == 0 {
		return
	}
	w.escapeSince(start, '<', func(s string, i int) bool { return w.textualOpen[endTagAt(s[i:])] > 0 })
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
