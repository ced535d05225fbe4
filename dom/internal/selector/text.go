package selector

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// The tests of text are cascadia's. They see what dom.Node.Text returns, scripts
// and template content included. :contains compares in Unicode's lower case.

// textBytesPerStep is less than bytesPerStep, because text is copied before it is searched.
const textBytesPerStep = 16

func (m *matcher) hasText(t *syntax.Test, i uint32) bool {
	m.text = m.text[:0]
	for j := i + 1; j < m.nodes[i].End; {
		m.steps++
		m.appendText(t, j)
		if t.Op == syntax.OwnText {
			j = m.nodes[j].End
		} else {
			j++
		}
	}
	if t.Pattern != nil {
		return t.Pattern.Match(m.text)
	}
	return bytes.Contains(m.text, []byte(t.Text))
}

// appendText adds node i to m.text if it is text. A byte that is not UTF-8 becomes
// U+FFFD, so that no character spans two nodes.
func (m *matcher) appendText(t *syntax.Test, i uint32) {
	if m.nodes[i].Kind != store.Text {
		return
	}
	s, text := m.tree.String(m.nodes[i].Content), m.text
	m.steps += int64(len(s) / textBytesPerStep)
	lower := t.Pattern == nil
	for _, r := range s {
		switch {
		case r < utf8.RuneSelf && lower:
			text = append(text, ascii.Lower(byte(r)))
		case lower:
			text = utf8.AppendRune(text, unicode.ToLower(r))
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	m.text = text
}

func (m *matcher) tabulateText(table store.Table, t *syntax.Test) {
	switch {
	case t.Op == syntax.OwnText:
		for i := range m.size() {
			if m.isElement(i) && m.hasText(t, i) {
				table.Add(i)
			}
		}
	case t.Pattern != nil:
		m.steps += tabulatePattern(table, m.tree, t.Pattern.Prog)
	default:
		m.tabulateContains(table, t)
	}
}

// tabulateContains joins all the text, of which each element then has a range.
// The ranges start in order, so one pass finds the first occurrence in each.
func (m *matcher) tabulateContains(table store.Table, t *syntax.Test) {
	m.text = m.text[:0]
	starts := make([]int, len(m.nodes)+1)
	for i := range m.size() {
		m.appendText(t, i)
		starts[i+1] = len(m.text)
	}
	wanted, at := []byte(t.Text), -1
	for i := range m.size() {
		if at < starts[i] {
			distance := bytes.Index(m.text[starts[i]:], wanted)
			if distance < 0 {
				return
			}
			at = starts[i] + distance
		}
		if at+len(wanted) <= starts[m.nodes[i].End] {
			table.Add(i)
		}
	}
}
