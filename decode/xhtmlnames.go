package decode

import (
	"strings"

	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A prefixScope follows the xmlns:prefix attributes of the open elements. An HTML parser knows
// XHTML, SVG and MathML by their names alone, so a prefix for one of those must be dropped.
type prefixScope struct {
	isDropped map[string]bool
	replaced  []binding // what to restore at the end of each element that binds a prefix
	depth     int
}

type binding struct {
	prefix    string
	isDropped bool
	depth     int
}

// open takes the attributes of a start tag.
func (s *prefixScope) open(attrs []html.Attribute) {
	s.depth++
	for _, a := range attrs {
		if prefix, ok := strings.CutPrefix(a.Key, "xmlns:"); ok {
			s.replaced = append(s.replaced, binding{prefix, s.isDropped[prefix], s.depth})
			s.isDropped[prefix] = a.Val == "http://www.w3.org/1999/xhtml" ||
				a.Val == "http://www.w3.org/2000/svg" || a.Val == "http://www.w3.org/1998/Math/MathML"
		}
	}
}

// close takes the end of an element.
func (s *prefixScope) close() {
	for last := len(s.replaced) - 1; last >= 0 && s.replaced[last].depth >= s.depth; last-- {
		s.isDropped[s.replaced[last].prefix] = s.replaced[last].isDropped
		s.replaced = s.replaced[:last]
	}
	s.depth--
}

// withoutPrefix returns a tag and its name without a prefix that must be dropped.
func (s *prefixScope) withoutPrefix(raw, name string) (newRaw, newName string) {
	prefix, local, _ := strings.Cut(name, ":")
	if local == "" || !s.isDropped[prefix] || !ascii.IsLetter(local[0]) {
		return raw, name
	}
	_, rest, _ := strings.Cut(raw, ":")
	if raw[1] == '/' {
		return "</" + rest, local
	}
	return "<" + rest, local
}

// withLang gives a start tag a lang that repeats its xml:lang, which HTML elements ignore.
// It goes first, and so overrules any other lang, as xml:lang does in XML.
func withLang(raw string, attrs []html.Attribute) string {
	language, ok := attribute(attrs, "xml:lang")
	if old, hasOld := attribute(attrs, "lang"); !ok || hasOld && old == language {
		return raw
	}
	nameEnd := strings.IndexAny(raw, ascii.Whitespace+"/")
	return raw[:nameEnd] + ` lang="` + html.EscapeString(strings.Join(strings.Fields(language), " ")) + `"` + raw[nameEnd:]
}

func attribute(attrs []html.Attribute, name string) (value string, ok bool) {
	for _, a := range attrs {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}
