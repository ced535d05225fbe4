package builder

import (
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// doctype applies the rules to a doctype with the given text. Only one at the
// start of a document makes a node.
func (b *Builder) doctype(text store.Span) {
	switch {
	case b.has(onForeign):
	case b.mode == initial:
		b.insertDoctype(text)
		b.mode = beforeHTML
	case b.mode == afterBody:
		// Departure: in the standard the mode stays.
		b.mode = inBody
	}
}

// insertDoctype adds the node, whose attributes are its identifiers, and decides on quirks mode.
func (b *Builder) insertDoctype(span store.Span) {
	text := b.text(span)
	part := func(start, end int) store.Span {
		return store.Span{Start: span.Start + uint32(start), End: span.Start + uint32(end)}
	}
	i := 0
	for i < len(text) && !ascii.IsSpace(text[i]) {
		i++
	}
	d, name := declaration{name: text[:i]}, part(0, i)
	// Departure: the standard folds the case of ASCII letters only.
	if isASCII(d.name) {
		b.lower(&name)
	} else {
		name = b.addDecoded(strings.ToLower(d.name))
	}
	b.addRecord(store.NameRecord(name))

	first := len(b.tree.Attrs)
	i = ascii.SkipSpace(text, i)
	var awaited []string
	if ascii.HasPrefixFold(text[i:], "public") {
		awaited, i = identifierKeys[:], i+len("public")
	} else if ascii.HasPrefixFold(text[i:], "system") {
		awaited, i = identifierKeys[1:], i+len("system")
	}
	d.broken = len(awaited) > 0
	for ; len(awaited) > 0; awaited = awaited[1:] {
		i = ascii.SkipSpace(text, i)
		if i == len(text) || text[i] != '"' && text[i] != '\'' {
			break
		}
		id, rest, closed := strings.Cut(text[i+1:], text[i:i+1])
		b.addRecord(store.Attr{Key: b.addDecoded(awaited[0]), Value: part(i+1, i+1+len(id))})
		i, d.broken = len(text)-len(rest), !closed
		if len(awaited) == 2 {
			d.public = id
		} else {
			d.system, d.hasSystem = id, true
		}
	}
	d.incomplete, d.trailing = len(awaited) > 0, i < len(text)
	b.quirks, b.tree.Quirks = d.quirksInXNet(), d.quirksInBrowser()

	b.addLeaf(store.Doctype, 0, textRun{store.SpanOf(first, len(b.tree.Attrs)), uint32(b.tokenStart)})
}

var identifierKeys = [...]string{"public", "system"}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
