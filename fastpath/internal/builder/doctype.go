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

// insertDoctype adds the node, whose attributes are its identifiers, and sets b.quirks.
func (b *Builder) insertDoctype(span store.Span) {
	text := b.text(span)
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		b.giveUp(AtDoctype) // x/net/html folds case by Unicode's rules here.
		return
	}
	part := func(start, end int) store.Span {
		return store.Span{Start: span.Start + uint32(start), End: span.Start + uint32(end)}
	}
	i := 0
	for i < len(text) && !ascii.IsSpace(text[i]) {
		i++
	}
	// Departure: in the standard, <!DOCTYPE HTML> does not mean quirks mode.
	b.quirks = text[:i] != "html"
	name := part(0, i)
	b.lower(&name)
	b.addAttr(name, store.Span{})

	first := len(b.tree.Attrs)
	i = ascii.SkipSpace(text, i)
	var public, system string
	var awaited []string
	if ascii.HasPrefixFold(text[i:], "public") {
		awaited, i = identifierKeys[:], i+len("public")
	} else if ascii.HasPrefixFold(text[i:], "system") {
		awaited, i = identifierKeys[1:], i+len("system")
	}
	for ; len(awaited) > 0; awaited = awaited[1:] {
		if i = ascii.SkipSpace(text, i); i == len(text) || text[i] != '"' && text[i] != '\'' {
			break
		}
		id, rest, _ := strings.Cut(text[i+1:], text[i:i+1])
		key := len(b.decoded)
		b.decoded = append(b.decoded, awaited[0]...)
		b.addAttr(b.decodedSince(key), part(i+1, i+1+len(id)))
		if i = len(text) - len(rest); len(awaited) == 2 {
			public = id
		} else {
			system = id
		}
	}
	// Departure: in the standard, neither a missing system identifier nor text
	// after it means quirks mode by itself.
	b.quirks = b.quirks || len(awaited) > 0 || i < len(text) || isQuirky(public, system)

	b.addLeaf(store.Doctype, 0, run{store.SpanOf(first, len(b.tree.Attrs)), uint32(b.tokenStart)})
}

var identifierKeys = [...]string{"public", "system"}

// isQuirky reports whether a doctype's identifiers ask for quirks mode.
// https://html.spec.whatwg.org/multipage/parsing.html#the-initial-insertion-mode
func isQuirky(public, system string) bool {
	if ascii.EqualFold(system, "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd") {
		return true
	}
	// Departure: the standard has W3C for W3D.
	for _, whole := range [...]string{"HTML", "-//W3O//DTD W3 HTML Strict 3.0//EN//", "-/W3D/DTD HTML 4.0 Transitional/EN"} {
		if ascii.EqualFold(public, whole) {
			return true
		}
	}
	for _, family := range quirkyDTDs {
		if !ascii.HasPrefixFold(public, family.prefix) {
			continue
		}
		version, _, complete := strings.Cut(public[len(family.prefix):], "//")
		for listed := range strings.SplitSeq(family.versions, "|") {
			if complete && ascii.EqualFold(version, listed) {
				return true
			}
		}
	}
	return false
}

// quirkyDTDs lists the public identifiers that start with a prefix, one of its
// versions and "//".
var quirkyDTDs = [...]struct{ prefix, versions string }{
	{"-//W3C//DTD ", "W3 HTML|HTML 3 1995-03-24|HTML 3.2|HTML 3.2 Draft|HTML 3.2 Final|HTML 3.2S Draft"},
	{"-//W3C//DTD HTML ", "4.0 Frameset|4.0 Transitional|Experimental 19960712|Experimental 970421"},
	{"-//W3O//DTD W3 HTML ", "3.0"},
	{"-//IETF//DTD HTML", "| 2.0| 2.1E| 3| 3.0| 3.2| 3.2 Final| Strict"},
	{"-//IETF//DTD HTML 2.0 ", "Level 1|Level 2|Strict|Strict Level 1|Strict Level 2"},
	{"-//IETF//DTD HTML Level ", "0|1|2|3"},
	{"-//IETF//DTD HTML Strict Level ", "0|1|2|3"},
	{"-//Microsoft//DTD Internet Explorer 2.0 ", "HTML|HTML Strict|Tables"},
	{"-//Microsoft//DTD Internet Explorer 3.0 ", "HTML|HTML Strict|Tables"},
	{"-//Netscape Comm. Corp.//DTD ", "HTML|Strict HTML"},
	{"-//O'Reilly and Associates//DTD HTML ", "2.0|Extended 1.0|Extended Relaxed 1.0"},
	{"-//Sun Microsystems Corp.//DTD HotJava ", "HTML|Strict HTML"},
	{"-//WebTechs//DTD Mozilla HTML", "| 2.0"},
	{"-//AS//DTD HTML ", "3.0 asWedit + extensions"},
	{"-//AdvaSoft Ltd//DTD HTML ", "3.0 asWedit + extensions"},
	{"-//Metrius//DTD Metrius ", "Presentational"},
	{"-//SoftQuad//DTD HoTMetaL PRO ", "4.0::19971010::extensions to HTML 4.0"},
	{"-//SoftQuad Software//DTD HoTMetaL PRO ", "6.0::19990601::extensions to HTML 4.0"},
	{"-//Spyglass//DTD HTML ", "2.0 Extended"},
	{"-//SQ//DTD HTML ", "2.0 HoTMetaL + extensions"},
	{"+//Silmaril//dtd html Pro ", "v0r11 19970101"},
}
