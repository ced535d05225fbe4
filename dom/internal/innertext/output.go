package innertext

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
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

// collapsible is ascii.IsSpace without the form feed.
func collapsible(c byte) bool {
	const spaces = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\r'
	return c <= ' ' && uint64(spaces)>>(c&63)&1 != 0
}

// skipSpace returns the end of the collapsible space at s[i:], and whether it holds a newline.
func skipSpace(s string, i int) (end int, newline bool) {
	for ; i < len(s) && collapsible(s[i]); i++ {
		newline = newline || s[i] == '\n'
	}
	return i, newline
}

// skipIndented is skipSpace for backing[:n]. It takes a run of indentation eight bytes at a
// time, and so may read backing past n.
func skipIndented(backing string, i, n int) (end int, newline bool) {
	for i < n && collapsible(backing[i]) {
		c := backing[i]
		newline = newline || c == '\n'
		i++
		if len(backing)-i >= 8 {
			indent := uint64(' ')
			if backing[i] == '\t' {
				indent = '\t'
			}
			i += markup.BytesBefore(loadWord(backing[i:]) ^ indent*markup.EachByte)
		}
	}
	return min(i, n), newline
}

// loadWord returns the first eight bytes of s, the first in the low bits.
func loadWord(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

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
		if collapsible(o.bytes[i]) {
			o.bytes[i] = ' '
		}
	}
	if o.bytes[len(o.bytes)-1] == '\n' {
		o.endLine()
	}
}

func isBlank(s string) bool {
	end, _ := skipSpace(s, 0)
	return end == len(s)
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
func (o *output) skipInvisible(s string, f flags) {
	content := strings.TrimRight(s, " \t\r\n")
	if f&preserves != 0 {
		content = s
	}
	end, hasNewline := skipSpace(s, 0)
	if hasNewline && f&whiteSpaceFlags == preservesLines {
		o.endLine()
	}
	if end < len(content) || f&preserves != 0 {
		o.beginContent()
	}
	switch trailing := s[len(content):]; {
	case f&preserves != 0 && s[len(s)-1] == '\n', f&preservesLines != 0 && strings.Contains(trailing, "\n"):
		o.endLine()
	case trailing != "" && o.line == inText:
		o.line = afterRemoved
	}
}

// writeCollapsed writes backing[:n], with one space for each run of white space.
func (o *output) writeCollapsed(backing string, n int) {
	s := backing[:n]
	for i := 0; i < n; {
		if collapsible(s[i]) {
			var newline bool
			i, newline = skipIndented(backing, i, n)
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
		i += o.copyWords(backing[i:], n-i)
		if strings.HasSuffix(s[:i], zeroWidthSpace) {
			o.line = afterZeroWidth
		}
	}
}

// copyWords copies text that needs no collapsing: words with single spaces between them. It
// takes them from backing[:n], which starts with no white space, and returns their length, which
// is at least 1. It works on eight bytes at a time, and so may read backing past n.
func (o *output) copyWords(backing string, n int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	start := len(o.bytes)
	o.bytes = slices.Grow(o.bytes, n+8)
	dst := o.bytes[start : start+n+8]
	dst[0] = backing[0]
	i := 1
	for ; i < n; i += 7 { // The eighth byte is there to tell what follows the seventh.
		var word uint64
		if len(backing)-i >= 8 {
			word = loadWord(backing[i:])
		} else {
			word = ascii.Word(backing[i:])
		}
		binary.LittleEndian.PutUint64(dst[i:], word)
		// controls has the top bit of each byte below a space, and blanks also that of each space.
		// The copy stops at a control character, or at a blank that another follows.
		controls := ^((word | highs) - ones*' ' | word) & highs
		blanks := ^((word | highs) - ones*(' '+1) | word) & highs
		if stops := controls | blanks&(blanks>>8); stops != 0 {
			i += bits.TrailingZeros64(stops) / 8
			break
		}
	}
	i = min(i, n)
	if backing[i-1] == ' ' {
		i--
	}
	o.bytes = o.bytes[:start+i]
	return i
}
