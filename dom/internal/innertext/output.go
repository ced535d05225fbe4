package innertext

import (
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/layout"
)

// An output collects text. Line breaks between blocks and collapsible spaces wait
// until something follows them.
// https://drafts.csswg.org/css-text/#white-space-rules
type output struct {
	bytes  []byte
	breaks uint8 // the required line breaks that wait
	line   lineState
}

// A lineState is what the current line ends in. The comment on each value says what that is,
// and then what becomes of a collapsible space that comes next.
type lineState uint8

const (
	atStart        lineState = iota // nothing; the space is dropped
	unknown                         // whatever precedes the node whose text is wanted, which is looked up if needed
	inText                          // content; the space waits
	afterZeroWidth                  // a zero-width space; the space waits, unless it holds a newline
	afterSpace                      // a space that waits; the new one joins it
	afterNewline                    // the same, where that space holds a newline
	afterRemoved                    // a space that is not written, being invisible or beside a zero-width one; the new one joins it
)

func (s lineState) hasSpace() bool { return s == afterSpace || s == afterNewline }

const zeroWidthSpace = "\u200b"

func (o *output) requireBreaks(n uint8) { o.breaks = max(o.breaks, n) }

func (o *output) flushBreaks() {
	if o.breaks > 0 && len(o.bytes) > 0 {
		o.bytes = append(o.bytes, "\n\n"[:o.breaks]...)
	}
	o.breaks = 0
}

func (o *output) writeByte(c byte) {
	o.flushBreaks()
	o.bytes = append(o.bytes, c)
}

func (o *output) endLine() { o.line = atStart }

// beginContent notes that the line gets something other than a space: text, or a
// thing such as an image.
func (o *output) beginContent() {
	if o.line.hasSpace() {
		o.writeByte(' ')
	}
	o.line = inText
}

func (o *output) addSpace(newline bool) {
	switch {
	case o.line == afterZeroWidth && newline:
		o.line = afterRemoved
	case o.line == inText, o.line == afterZeroWidth, o.line == afterSpace:
		o.line = afterSpace
		if newline {
			o.line = afterNewline
		}
	}
}

// writePreserved writes s, which is not empty, with all its white space. SVG has
// no lines, and so takes each such character for a space.
func (o *output) writePreserved(s string, asSpaces bool) {
	o.beginContent()
	o.flushBreaks()
	start := len(o.bytes)
	o.bytes = append(o.bytes, s...)
	for i := start; asSpaces && i < len(o.bytes); i++ {
		if layout.Collapsible(o.bytes[i]) {
			o.bytes[i] = ' '
		}
	}
	if o.bytes[len(o.bytes)-1] == '\n' {
		o.endLine()
	}
}

// writeLines writes s with its line breaks, and one space for each run of other white space.
func (o *output) writeLines(s string) {
	for line := range strings.Lines(s) {
		text, ends := strings.CutSuffix(line, "\n")
		o.writeCollapsed(text, len(text))
		if ends {
			o.endLine()
			o.writeByte('\n')
		}
	}
}

// skipInvisible takes invisible text. It writes none of it, but the spaces around it collapse as
// they would around any text.
func (o *output) skipInvisible(s string, f layout.Flags) {
	content := strings.TrimRight(s, " \t\r\n")
	if f&layout.Preserves != 0 {
		content = s
	}
	end, hasNewline := layout.SkipSpace(s, 0)
	if hasNewline && f&layout.WhiteSpaceFlags == layout.PreservesLines {
		o.endLine()
	}
	if end < len(content) || f&layout.Preserves != 0 {
		o.beginContent()
	}
	switch trailing := s[len(content):]; {
	case f&layout.Preserves != 0 && s[len(s)-1] == '\n', f&layout.PreservesLines != 0 && strings.Contains(trailing, "\n"):
		o.endLine()
	case trailing != "" && o.line == inText:
		o.line = afterRemoved
	}
}

// writeCollapsed writes backing[:n], with one space for each run of white space.
func (o *output) writeCollapsed(backing string, n int) {
	s := backing[:n]
	for i := 0; i < n; {
		if layout.Collapsible(s[i]) {
			var newline bool
			i, newline = layout.SkipIndented(backing, i, n)
			o.addSpace(newline)
			if i == n {
				return
			}
		}
		if o.line == afterNewline && strings.HasPrefix(s[i:], zeroWidthSpace) {
			o.line = afterRemoved
		}
		o.beginContent()
		o.flushBreaks()
		before := len(o.bytes)
		o.bytes = layout.AppendWords(o.bytes, backing[i:], n-i)
		i += len(o.bytes) - before
		if strings.HasSuffix(s[:i], zeroWidthSpace) {
			o.line = afterZeroWidth
		}
	}
}
