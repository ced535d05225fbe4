// Package state works out what HTML says about the elements of a page that has
// just been parsed, and that no script or user has touched.
// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes
package state

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// An Element is one element of a tree.
type Element struct {
	Tree *store.Tree
	*store.Node
}

// htmlName returns the name of an HTML element, and "" for any other.
func (e Element) htmlName() string {
	if e.Namespace != tag.InHTML {
		return ""
	}
	return e.Tree.Name(e.Node)
}

func (e Element) attr(name string) (value string, ok bool) {
	return e.Tree.Value(e.Tree.Attributes(e.Node), name)
}

func (e Element) has(name string) bool {
	_, ok := e.attr(name)
	return ok
}

// keyword returns the value of an attribute in lower case.
func (e Element) keyword(name string) string {
	value, _ := e.attr(name)
	return ascii.ToLower(value)
}

// IsLink reports whether e matches :any-link.
func (e Element) IsLink() bool {
	if e.Namespace == tag.InSVG {
		return e.Tag == tag.A && (e.has("href") || e.has("xlink:href"))
	}
	name := e.htmlName()
	return (name == "a" || name == "area") && e.has("href")
}

// IsOpen reports whether e matches :open.
func (e Element) IsOpen() bool {
	name := e.htmlName()
	return (name == "details" || name == "dialog") && e.has("open")
}

// The names with a hyphen that no custom element may have.
var reservedNames = strings.Fields(`
	annotation-xml color-profile font-face font-face-src font-face-uri font-face-format font-face-name missing-glyph`)

// IsDefined reports whether e matches :defined, which a custom element does only
// once a script has defined it.
func (e Element) IsDefined() bool {
	name := e.htmlName()
	isCustom := strings.Contains(name, "-") && !slices.Contains(reservedNames, name)
	return name == "" || !isCustom && !e.has("is")
}
