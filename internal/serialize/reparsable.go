package serialize

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/charref"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Reparsable returns t.Nodes[from:to], which are whole subtrees under one parent, as markup that
// parses to them again where the standard's serialization would not. It writes a CR as a
// reference, keeps the first newline of a pre, the identifiers of a doctype and what looks like a
// reference in a comment, and leaves out the end tags after a plaintext. The result is to stand
// inside the nodes' ancestors, so nothing in it can end one of those.
func Reparsable(t *store.Tree, from, to uint32) string {
	if from == to {
		return ""
	}
	parent := t.Nodes[from].Parent
	w := writerUnder(nil, t, parent)
	w.isReparsable, w.escapeSet = true, &reparsableEscapes
	for left := maxAncestors; left > 0 && parent != 0; left, parent = left-1, t.Nodes[parent].Parent {
		if id := t.Nodes[parent].Tag; spellings[id].traits&textual != 0 {
			w.textualOpen[id]++
			w.textualTotal++
		}
	}
	w.subtrees(t, from, to)
	if w.textualTotal > 0 {
		w.textualOpen, w.textualTotal = [256]int32{}, 0
	}
	clear(w.names)
	w.names = w.names[:0]
	text, _ := w.finish() // Only an io.Writer can fail.
	return text
}

// NeedsNewline reports whether a parser would drop the first character of element i's
// content, unless a newline goes before it.
func NeedsNewline(t *store.Tree, i uint32) bool {
	n := &t.Nodes[i]
	if !n.Tag.Is(tag.DropsNewline) || n.Namespace != tag.InHTML || n.End == i+1 || t.Nodes[i+1].Kind != store.Text {
		return false
	}
	text := t.String(t.Nodes[i+1].Content)
	return strings.HasPrefix(text, "\n") || strings.HasPrefix(text, "\r")
}

// protectComment escapes what x/net/html would decode in a comment, which is the output from start on.
func (w *writer) protectComment(start int) {
	w.escapeSince(start, '&', func(s string, i int) bool { return charref.Parse(s[i:], false).Length > 0 })
	w.escapeSince(start, '\r', func(string, int) bool { return true })
}

func (w *writer) compactDoctype(t *store.Tree, n *store.Node) {
	text := t.Name(n)
	if !w.isReparsable {
		w.doctype(text)
		return
	}
	for k, a := range t.Attributes(n) {
		if k == 0 {
			text += " " + strings.ToUpper(t.String(a.Key))
		}
		identifier, quote := t.String(a.Value), `"`
		if strings.Contains(identifier, quote) {
			quote = "'"
		}
		text += " " + quote + identifier + quote
	}
	w.doctype(text)
}

// AppendStartTag appends the start tag that Reparsable gives element i.
func AppendStartTag(dst []byte, t *store.Tree, i uint32) []byte {
	n := &t.Nodes[i]
	dst = append(append(dst, '<'), t.Name(n)...)
	for _, a := range t.Attributes(n) {
		dst = AppendAttribute(dst, t.String(a.Key), t.String(a.Value))
	}
	return append(dst, '>')
}

// AppendAttribute appends a space and name="value".
func AppendAttribute(dst []byte, name, value string) []byte {
	dst = append(append(append(dst, ' '), name...), `="`...)
	return append(AppendValue(dst, value, '"'), '"')
}

// AppendValue appends the value of an attribute, escaped for a place between the given quotes.
func AppendValue(dst []byte, value string, quote byte) []byte {
	for {
		i := valueStops.Index(value)
		if i < 0 {
			return append(dst, value...)
		}
		dst = append(dst, value[:i]...)
		switch c := value[i]; {
		case c == '\'' && quote == c:
			dst = append(dst, renderEscapes.references[c]...)
		case c == '\'', c == '"' && quote != c:
			dst = append(dst, c)
		default:
			dst = append(dst, reparsableEscapes.references[c]...)
		}
		value = value[i+1:]
	}
}

var valueStops = renderEscapes.stops
