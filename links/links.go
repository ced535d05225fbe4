// Package links finds the URLs in a page, rewrites them, and makes them absolute as a browser does.
// It stands apart from package dom because it links the tables for international domain names.
package links

import (
	"iter"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// A Link is one URL in an attribute, as it is written there but for character references.
// A srcset or a ping gives a Link for each of its URLs.
type Link struct {
	// Node is the element. One in the text of a noscript belongs to a tree of its own.
	Node dom.Node

	// Attr is the attribute's name as for [dom.Node.Attr], such as "href" or "xlink:href".
	Attr, URL string
}

// All iterates over the URLs of n and all below it, in document order. It takes the attributes
// that the HTML standard says hold URLs, on the elements that have them; the URL of a meta
// refresh; and href in SVG and MathML. It looks into templates and noscript, but not into CSS.
//
// An empty value is a Link only in the href of a link or a base, and in cite. In src, action and
// the others it names no URL.
func All(n dom.Node) iter.Seq[Link] {
	return func(yield func(Link) bool) { all(n, yield) }
}

// all reports false if yield did.
func all(root dom.Node, yield func(Link) bool) bool {
	for n := range elements(root) {
		for a := range urlAttributes(n) {
			for p := range a.syntax.Places(a.value) {
				if !yield(Link{n, a.name, a.value[p.Start:p.End]}) {
					return false
				}
			}
		}
		if _, content := noscriptContent(n); content != nil && !all(content.Root(), yield) {
			return false
		}
	}
	return true
}

// Rewrite gives e the edits that replace each URL of [All] by what to returns for it. n is a node of
// e's tree. An attribute whose URLs all stay the same gets no edit.
//
// The rest of a value stays, such as the descriptors of a srcset or the time of a refresh. A new
// URL stays one URL: a space, a comma or a quote that would end it there is percent-encoded. In a
// srcset or a ping, an empty result takes the entry out.
func Rewrite(e *dom.Editor, n dom.Node, to func(Link) string) {
	for n := range elements(n) {
		for a := range urlAttributes(n) {
			value := a.syntax.Replace(a.value, func(url string) string { return to(Link{n, a.name, url}) })
			if value != a.value {
				e.SetAttr(n, a.name, value)
			}
		}
		if text, content := noscriptContent(n); content != nil {
			inner := content.Edit()
			Rewrite(inner, content.Root(), to)
			// Source fails only if the edits add over 1 GiB. That leaves the text as it is.
			if markup, err := inner.Source(); err == nil && markup != text.Data() {
				e.SetText(text, markup)
			}
		}
	}
}

// elements iterates over the elements at and below root.
func elements(root dom.Node) iter.Seq[dom.Node] {
	return func(yield func(dom.Node) bool) {
		if root.Type() == html.ElementNode && !yield(root) {
			return
		}
		for n := range root.Descendants() {
			if n.Type() == html.ElementNode && !yield(n) {
				return
			}
		}
	}
}

type attribute struct {
	name, value string
	syntax      urlattr.Syntax
}

// urlAttributes iterates over the attributes of n that can hold URLs.
func urlAttributes(n dom.Node) iter.Seq[attribute] {
	return func(yield func(attribute) bool) {
		for a := range n.Attrs() {
			name := a.Key
			if a.Namespace != "" {
				name = a.Namespace + ":" + a.Key
			}
			syntax := urlattr.Of(n.Namespace(), n.Name(), name).Syntax
			if syntax == urlattr.None || syntax == urlattr.Refresh && !isRefresh(n) {
				continue
			}
			if !yield(attribute{name, a.Val, syntax}) {
				return
			}
		}
	}
}

func isRefresh(meta dom.Node) bool {
	pragma, _ := meta.Attr("http-equiv")
	return ascii.EqualFold(strings.Trim(pragma, ascii.Whitespace), "refresh")
}
