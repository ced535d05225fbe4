package markdown

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"
)

// A blockKind is what a line is the content of.
type blockKind uint8

const (
	inParagraph blockKind = iota
	inHeading
	inCell
)

var (
	delimiters = [...]string{emphasis: "*", strong: "**", deleted: "~~"}
	tagNames   = [...]string{emphasis: "em", strong: "strong", deleted: "del", subscript: "sub", superscript: "sup", code: "code"}
)

// appendTo appends the Markdown of the line, with prefix after each line break, and empties the line.
func (l *line) appendTo(dst []byte, kind blockKind, prefix []byte) []byte {
	l.endFormats(0)
	if l.hasEmphasis {
		l.chooseDelimiters()
	}
	// Whole blocks are quicker to scan, and whatever is found past the text is never asked for.
	const block = 64
	l.text = slices.Grow(l.text, block)
	padded := unsafe.String(unsafe.SliceData(l.text), len(l.text)/block*block+block) // Nothing changes it until the line is cleared.
	text := padded[:len(l.text)]
	e := escaper{kind: kind, whole: text, hasMarks: len(l.marks) > 0, specials: scanSpecials(&l.bitmaps[0], padded)}
	s := segment{startsLine: kind == inParagraph, startsBlock: true}
	for i, from := 0, 0; ; i++ {
		var m *mark
		s.start, s.text, s.endsLine, s.beforeLink = from, text[from:], true, false
		if i < len(l.marks) {
			m = &l.marks[i]
			s.text, s.endsLine, s.beforeLink = text[from:m.at], m.role == lineBreak && kind == inParagraph, m.role == link && !m.isEnd
		}
		if s.text != "" {
			dst = e.appendSegment(dst, &s)
		}
		if m == nil {
			break
		}
		isLineEmpty := s.startsLine && s.text == ""
		s.startsLine = s.endsLine
		switch {
		case m.role == lineBreak:
			dst = appendBreak(dst, kind, isLineEmpty, prefix)
		case m.role == image:
			dst = l.appendImage(dst, m.node, kind)
		case m.role == link:
			dst, i = l.appendLinkMark(dst, i, &s, kind, s.text == "" && s.startsBlock && kind != inCell)
		case m.role == code && !m.isEnd && canBeCodeSpan(text[m.at:l.marks[m.partner].at], s.isInLink):
			dst, i = appendCodeSpan(dst, text[m.at:l.marks[m.partner].at], kind), m.partner
		case m.role != code && !m.asTag:
			dst = appendShort(dst, delimiters[m.role])
		case m.isEnd:
			dst = append(append(append(dst, "</"...), tagNames[m.role]...), '>')
		default:
			dst = append(append(append(dst, '<'), tagNames[m.role]...), '>')
		}
		from, s.startsBlock = l.marks[i].at, false
	}
	l.clear()
	return dst
}

func appendBreak(dst []byte, kind blockKind, isLineEmpty bool, prefix []byte) []byte {
	switch {
	case kind != inParagraph:
		return append(dst, "<br>"...)
	case isLineEmpty: // Spaces alone would be a blank line.
		return append(append(dst, "\\\n"...), prefix...)
	}
	return append(append(dst, "  \n"...), prefix...)
}

// appendLinkMark writes the start or the end of a link, which is mark i. It returns the last mark that it has dealt with.
func (l *line) appendLinkMark(dst []byte, i int, s *segment, kind blockKind, startsBlock bool) (result []byte, last int) {
	m := &l.marks[i]
	s.isInLink = !m.isEnd
	if m.isEnd {
		href, title, _ := targetOf(l.tree, m.node)
		return appendTarget(dst, href, title, kind), i
	}
	if m.partner == i+1 {
		switch text := l.text[m.at:l.marks[i+1].at]; {
		case l.isAutolink(m.node, unsafe.String(unsafe.SliceData(text), len(text))):
			s.isInLink = false
			return append(append(append(dst, '<'), text...), '>'), i + 1
		case startsBlock && len(text) == 1 && text[0]|0x20 == 'x': // In an item, "[x]" would be a task.
			return l.appendLinkMark(fmt.Appendf(dst, "[&#%d;", text[0]), i+1, s, kind, false)
		}
	}
	return append(dst, '['), i
}

// canBeCodeSpan is false for code that could make the link around it a definition.
func canBeCodeSpan(text string, isInLink bool) bool {
	return !isInLink || !strings.Contains(text, "]:")
}

// longestRun returns the length of the longest run of backticks in text.
func longestRun[T string | []byte](text T) (longest int) {
	run := 0
	for i := range len(text) {
		if run++; text[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

func appendCodeSpan(dst []byte, text string, kind blockKind) []byte {
	fence, padding := strings.Repeat("`", longestRun(text)+1), ""
	if text[0] == '`' || text[len(text)-1] == '`' {
		padding = " "
	}
	if kind == inCell {
		text = strings.ReplaceAll(text, "|", `\|`)
	}
	return append(append(append(append(append(dst, fence...), padding...), text...), padding...), fence...)
}
