package markdown

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/marks"
	"github.com/htmlfast/htmlfast/simd"
)

// Which characters of text need a backslash. Each gets one only where it would be misread.

// A segment is the text between two marks.
type segment struct {
	text  string
	start int // in the text of the block

	// Text in a link has no room for a stray bracket, and no renderer looks for addresses in it.
	isInLink bool

	startsLine  bool // nothing but a container's prefix is before it
	startsBlock bool
	endsLine    bool
	beforeLink  bool
}

// An escaper knows what it needs to of the whole block.
type escaper struct {
	kind     blockKind
	whole    string // the text of the block
	hasMarks bool
	specials marks.Finder // finds the special characters of whole

	counts [len(counted)]uint8 // 1 plus the answers of count, or 0
}

// special has each character that may need an escape in the middle of a line.
var special = simd.NewSet("\\`*_~[]<&|:.@")

// scanSpecials returns a Finder for the special characters of text, with its bitmap in room.
func scanSpecials(room *simd.Bitmap, text string) (finder marks.Finder) {
	*room, finder = marks.NewFinder(special.Scan((*room)[:0], text), 0, len(text))
	return finder
}

func (e *escaper) appendSegment(dst []byte, s *segment) []byte {
	text, copied := s.text, 0
	if s.startsLine && !ascii.IsLetter(text[0]) {
		if i := e.blockStart(s); i >= 0 {
			dst, copied = append(append(dst, text[:i]...), '\\', text[i]), i+1
		}
	}
	for i := copied; i < len(text); i++ {
		if i = e.specials.Next(s.start+i) - s.start; i >= len(text) {
			break
		}
		if text[i] == '.' && (i == 0 || text[i-1]|0x20 != 'w') { // The commonest matters only in "www.".
			continue
		}
		if closer := balancedBracket(s, i); closer > 0 {
			// What is between them goes as text of its own, so that the closing one gets no escape either.
			inner := segment{text: text[i+1 : closer], start: s.start + i + 1, isInLink: true}
			dst = e.appendSegment(append(dst, text[copied:i+1]...), &inner)
			copied, i = closer, closer
		} else if e.needsEscape(s, i) {
			dst, copied = append(append(dst, text[copied:i]...), '\\'), i
		}
	}
	// A '!' would make an image of a link after it, and a '#' would be dropped from the end of a heading.
	if last := len(text) - 1; last >= copied && (text[last] == '!' && s.beforeLink || text[last] == '#' && e.kind == inHeading && s.endsLine) {
		dst, copied = append(append(dst, text[copied:last]...), '\\'), last
	}
	return append(dst, text[copied:]...)
}

// balancedBracket returns the position of the ']' that pairs with a '[' at i in a link, as in a
// footnote's "[1]", or 0.
func balancedBracket(s *segment, i int) int {
	if !s.isInLink || s.text[i] != '[' {
		return 0
	}
	closer := i + 1 + strings.IndexAny(s.text[i+1:], "[]")
	if s.text[closer] != ']' || strings.HasPrefix(s.text[closer+1:], "(") || strings.HasPrefix(s.text[closer+1:], ":") {
		return 0
	}
	return closer
}

// needsEscape is the rule for each special character.
func (e *escaper) needsEscape(s *segment, i int) bool {
	before, after := s.text[:i], s.text[i+1:]
	switch c := s.text[i]; c {
	case '\\':
		return after == "" || isASCIIPunctuation(after[0])
	case '`':
		return !e.isLone(c)
	case '*', '~', '_':
		isBetweenSpaces := strings.HasSuffix(before, " ") && strings.HasPrefix(after, " ")
		return !isBetweenSpaces && (c != '_' || !isInWord(before, after)) && (!e.isLone(c) || s.startsLine && i == 0)
	case '[': // At the start of an item, "[x]" would be a task.
		return s.isInLink || s.startsBlock && i == 0 && len(after) > 1 && after[1] == ']' && strings.IndexByte(" xX", after[0]) >= 0
	case ']':
		return s.isInLink || strings.HasPrefix(after, "(")
	case '<': // It may start a tag, or a mail address in brackets.
		return after == "" && !s.endsLine || after != "" && after[0] != ' ' && (ascii.IsLetter(after[0]) || strings.IndexByte("/!?", after[0]) >= 0 || e.has('@'))
	case '&':
		return startsWithReference(s.text[i:])
	case '|':
		return e.kind == inCell
	default:
		return !s.isInLink && isInAddress(before, c, after)
	}
}

func isASCIIPunctuation(c byte) bool {
	return '!' <= c && c <= '~' && !ascii.IsLetter(c) && !ascii.IsDigit(c)
}

func isInWord(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	return (unicode.IsLetter(last) || unicode.IsDigit(last)) && (unicode.IsLetter(first) || unicode.IsDigit(first))
}

// isLone reports whether the block has no markup, and only one of a character, which so has nothing to pair with.
func (e *escaper) isLone(c byte) bool {
	return !e.hasMarks && e.count(c) <= 1
}

func (e *escaper) has(c byte) bool { return e.count(c) > 0 }

// count returns how often a character is in the block's text: 0, 1, or 2 for more.
func (e *escaper) count(c byte) int {
	known := &e.counts[strings.IndexByte(counted, c)]
	if *known == 0 {
		*known = uint8(1 + min(strings.Count(e.whole, string(rune(c))), 2))
	}
	return int(*known) - 1
}

const counted = "`*~_@"

// startsWithReference reports whether s starts with what has the form of a character reference.
func startsWithReference(s string) bool {
	const longest = 40
	for i := 1; i < min(len(s), longest); i++ {
		if c := s[i]; !ascii.IsLetter(c) && !ascii.IsDigit(c) && (c != '#' || i > 1) {
			return c == ';' && i > 1
		}
	}
	return false
}

// isInAddress reports whether c is what makes GitHub link a bare URL or mail address.
// https://github.github.com/gfm/#autolinks-extension-
func isInAddress(before string, c byte, after string) bool {
	switch {
	case before == "" || after == "" || after[0] == ' ':
		return false
	case c == ':':
		return strings.HasPrefix(after, "//")
	case c == '.':
		return len(before) >= len("www") && ascii.EqualFold(before[len(before)-len("www"):], "www")
	}
	domain, _, _ := strings.Cut(after[:min(len(after), 256)], " ")
	return before[len(before)-1] != ' ' && strings.Contains(domain, ".")
}

// blockStart returns the position of the character that would make a block of a line that starts
// with a segment, or -1.
// https://spec.commonmark.org/0.31.2/#blocks-and-inlines
func (e *escaper) blockStart(s *segment) int {
	text, isWhole := s.text, s.endsLine
	endsWord := func(i int) bool { return i == len(text) && isWhole || i < len(text) && text[i] == ' ' }
	run := func(characters string) int { return len(text) - len(strings.TrimLeft(text, characters)) }
	startsBlock := false
	switch c := text[0]; c {
	case '>':
		startsBlock = true
	case '#':
		startsBlock = endsWord(run("#"))
	case '-', '+', '=', '|', ':': // an item, or a rule, or the line under a heading or under a table's first row
		startsBlock = (c == '-' || c == '+') && endsWord(1) || isWhole && (run("=") == len(text) || run("-|: ") == len(text))
	case '[': // the definition of a link
		startsBlock = s.startsBlock && strings.Contains(e.whole, "]:")
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		if digits := run("0123456789"); digits < len(text) && (text[digits] == '.' || text[digits] == ')') && endsWord(digits+1) {
			return digits
		}
	}
	if startsBlock {
		return 0
	}
	return -1
}
