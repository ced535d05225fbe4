package markdown

import (
	"unicode"
	"unicode/utf8"
)

// Whether a run of '*' or '~' opens or closes anything depends on the characters around it. Where
// a delimiter would be misread, as in **Price:**three, both ends of the format become HTML tags.
// https://spec.commonmark.org/0.31.2/#delimiter-run

// delimiter returns the character that a mark is written with, or 0.
func (m *mark) delimiter() byte {
	switch {
	case m.asTag || m.role > deleted:
		return 0
	case m.role == deleted:
		return '~'
	}
	return '*'
}

// chooseDelimiters sets asTag where it must be. A tag is another neighbour to the delimiters beside
// it, so it looks again. To stay linear, it gives up on delimiters if that does not settle soon.
func (l *line) chooseDelimiters() {
	const mostPasses = 5
	for range mostPasses {
		if !l.checkDelimiters() {
			return
		}
	}
	for i := range l.marks {
		l.marks[i].asTag = l.marks[i].asTag || l.marks[i].role <= deleted
	}
}

// checkDelimiters reports whether it has turned any into tags.
func (l *line) checkDelimiters() (hasChanged bool) {
	marks, sharedRunEnd := l.marks, -1 // the end of the outer of two formats that one run has opened
	for i, next := 0, 0; i < len(marks); i = next {
		c := marks[i].delimiter()
		for next = i + 1; c != 0 && next < len(marks) && marks[next].at == marks[i].at && marks[next].delimiter() == c; {
			next++
		}
		if c == 0 {
			continue
		}
		before, after := l.neighbours(i, next)
		for k := i; k < next; k++ {
			m := &marks[k]
			isMisread := !flanks(after, before)
			if !m.isEnd {
				// One that could also close would do so, as only runs of one and two cannot pair.
				isMisread = marks[i].isEnd || !flanks(before, after) || i < sharedRunEnd && mayFlank(after, before) || c == '~' && before == '~'
			}
			if isMisread && (!m.isEnd || marks[next-1].isEnd) || m.isEnd && c == '~' && before == '~' {
				m.asTag, marks[m.partner].asTag, hasChanged = true, true, true
			}
		}
		if next-i > 1 && !marks[i].isEnd {
			sharedRunEnd = marks[i].partner
		}
	}
	return hasChanged
}

// neighbours returns the characters around the marks from i up to next, which are at one
// position. Any other markup there counts as punctuation.
func (l *line) neighbours(i, next int) (before, after rune) {
	at := l.marks[i].at
	before, after = ' ', ' '
	if i > 0 && l.marks[i-1].at == at {
		before = '.'
	} else if at > 0 {
		before, _ = utf8.DecodeLastRune(l.text[:at])
	}
	if next < len(l.marks) && l.marks[next].at == at {
		after = '.'
	} else if at < len(l.text) {
		after, _ = utf8.DecodeRune(l.text[at:])
	}
	return before, after
}

// Versions of CommonMark differ on whether a symbol beyond ASCII is punctuation, and renderers on
// some rare spaces.
func isPunctuation(r rune) bool {
	return unicode.IsPunct(r) || r < utf8.RuneSelf && unicode.IsSymbol(r)
}
func mayBePunctuation(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }
func isSpace(r rune) bool          { return r == ' ' || unicode.Is(unicode.Zs, r) }

// flanks reports whether a run is sure to attach to the character inside, given the one outside.
func flanks(outside, inside rune) bool {
	return !unicode.IsSpace(inside) && (!mayBePunctuation(inside) || isSpace(outside) || isPunctuation(outside))
}

// mayFlank reports whether any renderer may attach it.
func mayFlank(outside, inside rune) bool {
	return !isSpace(inside) && (!isPunctuation(inside) || unicode.IsSpace(outside) || mayBePunctuation(outside))
}
