package markdown

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/dom/internal/layout"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/urlattr"
	"github.com/htmlfast/htmlfast/simd"
)

// A line is the inline content of one block. It may have line breaks.
type line struct {
	tree  *store.Tree
	text  []byte // with white space collapsed, and without escapes
	marks []mark // in the order of their positions

	bitmaps [2]simd.Bitmap // room for scanSpecials: for the text, and for the alt text of an image

	wanted      []role // the formats of the open elements, outermost first, but for code
	codeDepth   int    // code is always innermost, as it can hold no other format
	link        uint32 // the innermost open link
	opened      []int  // the marks of the formats that have begun in text, and not yet ended
	hasEmphasis bool   // marks has a format that takes delimiters
	isStale     bool   // opened may differ from wanted

	// White space waits until content follows it.
	hasSpace   bool
	wideSpaces []byte // those that do not collapse, such as U+00A0, and any spaces between them
	breaks     int
	spaceDepth int // the fewest formats that any of it was in

	furthestLink uint32 // the last in the tree that has been opened
	repeatBudget int64  // see affordsLink
}

// A mark is markup at a position in the text of a line.
type mark struct {
	at      int
	role    role
	isEnd   bool
	asTag   bool   // a format is written as an HTML tag
	node    uint32 // of a link or an image
	partner int    // the mark at the other end of a format
}

func (l *line) isEmpty() bool { return len(l.text) == 0 && len(l.marks) == 0 }

func (l *line) footprint() int { return cap(l.text) + 24*cap(l.marks) + cap(l.wideSpaces) }

// clear empties the line for the next block. The open elements stay.
func (l *line) clear() {
	l.text, l.marks, l.opened, l.isStale = l.text[:0], l.marks[:0], l.opened[:0], len(l.wanted)+l.codeDepth > 0
	l.hasEmphasis = false
	l.hasSpace, l.wideSpaces, l.breaks = false, l.wideSpaces[:0], 0
}

// beginFormat reports false if the element changes nothing.
func (l *line) beginFormat(e *openElement, isVisible bool) bool {
	switch isOpen := slices.Contains(l.wanted, e.role); {
	case e.role == code:
		l.codeDepth++
	case e.role == link:
		if href, _, ok := targetOf(l.tree, e.node); !ok || !isVisible || runsScript(href) {
			return false
		}
		e.outerLink, l.link = l.link, e.node
		if !isOpen {
			l.wanted = append(l.wanted, link)
		}
	case isOpen:
		return false
	default:
		l.wanted = append(l.wanted, e.role)
	}
	l.isStale = true
	return true
}

func runsScript(url string) bool {
	if url == "" || url[0] == '/' || url[0] == 'h' { // That is nearly all of them.
		return false
	}
	return urlattr.RunsScript(urlattr.Scheme(urlattr.Clean(url)))
}

func (l *line) endFormat(e openElement) {
	if e.role == link && l.furthestLink < e.node { // It has had no content, but is still a link.
		l.beginContent(false)
	}
	switch {
	case e.role == code:
		l.codeDepth--
	case e.outerLink == 0:
		l.wanted = l.wanted[:len(l.wanted)-1]
	}
	if e.role == link {
		l.link = e.outerLink
	}
	l.isStale = true
}

func (l *line) isWaiting() bool { return l.hasSpace || l.breaks > 0 || len(l.wideSpaces) > 0 }

func (l *line) noteSpace() {
	depth := len(l.wanted) + min(l.codeDepth, 1)
	if !l.isWaiting() || depth < l.spaceDepth {
		l.spaceDepth = depth
	}
}

func (l *line) addSpace() {
	l.noteSpace()
	l.hasSpace = true
}

func (l *line) addBreak() {
	l.noteSpace()
	l.hasSpace, l.wideSpaces, l.breaks, l.isStale = false, l.wideSpaces[:0], l.breaks+1, true
}

// endLine adds a break unless one is waiting.
func (l *line) endLine() {
	if l.breaks == 0 {
		l.addBreak()
	}
}

// addText adds backing[:n]. It may read what follows that. Any control character counts as a space.
func (l *line) addText(backing string, n int) {
	for i := 0; i < n; {
		switch c := backing[i]; {
		case c <= ' ':
			i = skipControls(backing, i, n)
			l.addSpace()
		case c >= utf8.RuneSelf && l.codeDepth == 0 && startsWithSpace(backing[i:n]):
			_, size := utf8.DecodeRuneInString(backing[i:n])
			l.addWideSpace(backing[i : i+size])
			i += size
		default:
			i += l.addWords(backing[i:], n-i)
		}
	}
}

// skipControls returns the first position from i up to n that holds a byte above a space. It takes
// eight bytes at a time.
func skipControls(backing string, i, n int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; i < n && len(backing)-i >= 8; i += 8 {
		word := binary.LittleEndian.Uint64([]byte(backing[i : i+8]))
		if above := ((word | highs) - ones*(' '+1) | word) & highs; above != 0 {
			return min(i+bits.TrailingZeros64(above)/8, n)
		}
	}
	for i < n && backing[i] <= ' ' {
		i++
	}
	return min(i, n)
}

func startsWithSpace(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return unicode.IsSpace(r)
}

func (l *line) addWideSpace(space string) {
	l.noteSpace()
	if l.hasSpace && (len(l.wideSpaces) > 0 || l.breaks == 0 && !l.isEmpty()) {
		l.wideSpaces = append(l.wideSpaces, ' ')
	}
	l.hasSpace, l.wideSpaces = false, append(l.wideSpaces, space...)
}

// addWords adds some words from the start of backing[:n], and returns how many bytes those are.
func (l *line) addWords(backing string, n int) int {
	switch {
	case l.isStale || l.breaks > 0 || len(l.wideSpaces) > 0 || l.hasSpace && l.spaceDepth < len(l.opened):
		l.beginContent(l.codeDepth > 0)
	case l.hasSpace && !l.isEmpty():
		l.text = append(l.text, ' ')
	}
	l.hasSpace = false
	start := len(l.text)
	l.text = layout.AppendWords(l.text, backing, n)
	if l.text[len(l.text)-1] >= utf8.RuneSelf && l.codeDepth == 0 { // A wide space at the end must wait too.
		l.text = l.text[:start+len(strings.TrimRightFunc(backing[:len(l.text)-start], unicode.IsSpace))]
	}
	return len(l.text) - start
}

// beginContent ends the formats that are over, adds the white space that waits, and begins the new formats.
func (l *line) beginContent(isCode bool) {
	wanted := l.wanted
	if isCode {
		wanted = append(wanted, code)
		l.wanted = wanted[:len(wanted)-1] // That keeps any room that has been added.
	}
	kept := l.continuing(wanted)
	if at := slices.Index(wanted, link); at >= kept && !l.affordsLink() {
		wanted = slices.Concat(wanted[:at], wanted[at+1:])
		kept = l.continuing(wanted)
	}
	if kept < len(l.opened) {
		l.endFormats(kept)
	}
	if l.isWaiting() {
		l.addWaiting()
	}
	for _, format := range wanted[kept:] {
		l.opened, l.hasEmphasis = append(l.opened, len(l.marks)), l.hasEmphasis || format <= deleted
		l.addMark(format, l.link)
	}
	l.isStale = isCode != (l.codeDepth > 0)
}

// continuing returns how many of the formats that have begun go on into the next content. Code
// cannot hold a line break.
func (l *line) continuing(wanted []role) (count int) {
	most := min(len(l.opened), len(wanted))
	if l.isWaiting() {
		most = min(most, l.spaceDepth)
	}
	for ; count < most; count++ {
		if m := &l.marks[l.opened[count]]; m.role != wanted[count] || m.role == link && m.node != l.link || m.role == code && l.breaks > 0 {
			break
		}
	}
	return count
}

// addMark adds a mark at the end of the text. It is filled in place, because a copy of a value that
// has just been put together stalls the CPU.
func (l *line) addMark(r role, node uint32) *mark {
	l.marks = append(l.marks, mark{})
	m := &l.marks[len(l.marks)-1]
	m.at, m.role, m.node, m.asTag = len(l.text), r, node, r == subscript || r == superscript
	return m
}

// endFormats ends all but the outermost few.
func (l *line) endFormats(kept int) {
	for k := len(l.opened) - 1; k >= kept; k-- {
		start := l.opened[k]
		end := l.addMark(l.marks[start].role, l.marks[start].node)
		end.isEnd, end.partner, l.marks[start].partner = true, start, len(l.marks)-1
	}
	l.opened = l.opened[:kept]
}

func (l *line) addWaiting() {
	isAtStart := l.isEmpty() || l.breaks > 0
	for ; l.breaks > 0 && !l.isEmpty(); l.breaks-- {
		l.addMark(lineBreak, 0)
	}
	l.text = append(l.text, l.wideSpaces...)
	if l.hasSpace && (!isAtStart || len(l.wideSpaces) > 0) {
		l.text = append(l.text, ' ')
	}
	l.hasSpace, l.wideSpaces, l.breaks = false, l.wideSpaces[:0], 0
}

// A link around many blocks is written for each, and so is one that the parser has cloned. So that
// the output stays linear, what such a repeat has beyond freeLinkBytes comes out of a budget:
// freeRepeats, and twice the length of the input. When that is spent, only the text is written.
const freeLinkBytes, freeRepeats = 64, 64 << 10

// affordsLink reports whether the current link is to be begun.
func (l *line) affordsLink() bool {
	n := &l.tree.Nodes[l.link]
	isRepeat := l.link <= l.furthestLink || n.Flags&store.Clone != 0
	l.furthestLink = max(l.furthestLink, l.link)
	if !isRepeat {
		return true
	}
	if l.repeatBudget < 0 && n.Content.Len() > freeLinkBytes { // Even to count its cost would be too much.
		return false
	}
	cost := 0
	for _, a := range l.tree.Attributes(n) {
		cost += 1 + a.Value.Len()
	}
	l.repeatBudget -= int64(max(cost-freeLinkBytes, 0))
	return cost <= freeLinkBytes || l.repeatBudget >= 0
}

func (l *line) addImage(i uint32) {
	if src := imageSource(l.tree, i); src == "" || runsScript(src) {
		alt, _ := attribute(l.tree, i, "alt")
		l.addText(alt, len(alt))
		return
	}
	l.beginContent(false)
	l.addMark(image, i)
}

// imageSource returns an image's src, or else the first URL of its srcset.
func imageSource(t *store.Tree, i uint32) string {
	if src, _ := attribute(t, i, "src"); urlattr.Trim(src) != "" {
		return src
	}
	srcset, _ := attribute(t, i, "srcset")
	for p := range urlattr.Srcset.Places(srcset) {
		return srcset[p.Start:p.End]
	}
	return ""
}
