package state

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// InLanguage returns a bit for each node, set for the elements that match :lang(language).
func InLanguage(tree *store.Tree, language string) store.Table {
	bits := store.NewBits(len(tree.Nodes))
	if covers(language, defaultLanguage(tree)) {
		bits.Add(0)
	}
	for i := range tree.Nodes {
		e := Element{tree, &tree.Nodes[i]}
		if e.Kind != store.Element {
			continue
		}
		matches := bits.Has(e.Parent) && !tree.Nodes[e.Parent].IsTemplate()
		if own, ok := e.language(); ok {
			matches = covers(language, own)
		}
		if matches {
			bits.Add(uint32(i))
		}
	}
	return bits
}

func (e Element) language() (language string, ok bool) {
	if e.Namespace != tag.InHTML {
		language, ok = e.attr("xml:lang")
		if ok || e.Namespace == tag.InMath {
			return language, ok
		}
	}
	return e.attr("lang")
}

// defaultLanguage returns what the last meta element for Content-Language says.
func defaultLanguage(tree *store.Tree) (language string) {
	for i := 1; i < len(tree.Nodes); i++ {
		switch e := (Element{tree, &tree.Nodes[i]}); {
		case e.IsTemplate():
			i = int(e.End) - 1
		case e.Kind == store.Element && e.htmlName() == "meta" && e.keyword("http-equiv") == "content-language":
			if content, ok := e.attr("content"); ok {
				language = content
			}
		}
	}
	return language
}

// covers reports whether a language tag is the wanted one or a variety of it, as "en-GB" is of
// "en".
func covers(wanted, language string) bool {
	return ascii.HasPrefixFold(language, wanted) &&
		(len(language) == len(wanted) || language[len(wanted)] == '-') && isWellFormed(language)
}

// isWellFormed reports whether a language tag is runs of one to eight letters or
// digits with hyphens between them, and has no digit in the first.
func isWellFormed(language string) bool {
	first := true
	for part := range strings.SplitSeq(language, "-") {
		if part == "" || len(part) > 8 {
			return false
		}
		for i := range len(part) {
			if !ascii.IsLetter(part[i]) && (first || !ascii.IsDigit(part[i])) {
				return false
			}
		}
		first = false
	}
	return true
}
