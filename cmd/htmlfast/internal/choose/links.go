package choose

import (
	"errors"
	"strings"

	"github.com/nlnwa/whatwg-url/url"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// Links makes the links of one page absolute. A nil *Links leaves them as they are.
type Links struct {
	page, base *url.Url // the page's own address, and the one that its links start from
}

// CheckBase returns an error unless an address can be that of a page.
func CheckBase(address string) error {
	if page, err := url.Parse(address); err != nil || page.OpaquePath() {
		return errors.New("want an absolute URL, such as https://example.com/page")
	}
	return nil
}

var baseElement = dom.MustCompile("base[href]")

// NewLinks returns the Links of the page at an address that has passed CheckBase, or nil if
// the address is empty. https://html.spec.whatwg.org/multipage/semantics.html#frozen-base-url
func NewLinks(address string, root dom.Node) *Links {
	page, err := url.Parse(address)
	if err != nil {
		return nil
	}
	l := &Links{page, page}
	for n := range root.QueryAll(baseElement) {
		if n.Namespace() != "" {
			continue
		}
		href, _ := n.Attr("href")
		if base, err := page.Parse(href); err == nil && base.Scheme() != "data" && base.Scheme() != "javascript" {
			l.base = base
		}
		break
	}
	return l
}

// Attr is n.Attr, with any links in the value made absolute.
func (l *Links) Attr(n dom.Node, name string) (string, bool) {
	value, ok := n.Attr(name)
	if l == nil || !ok {
		return value, ok
	}
	return l.resolve(n, ascii.ToLower(name), value), true
}

// resolve takes the name and the value of an attribute of n.
func (l *Links) resolve(n dom.Node, name, value string) string {
	switch name {
	case "href", "xlink:href":
		if n.Name() == "base" {
			return absolute(l.page, value)
		}
		if n.Namespace() == "svg" && n.Name() != "a" && strings.HasPrefix(value, "#") {
			return value // It names a shape in the same page, wherever that is shown.
		}
		return absolute(l.base, value)
	case "src", "action", "formaction", "cite", "poster", "background", "longdesc", "manifest":
		return absolute(l.base, value)
	case "data":
		if n.Name() == "object" {
			return absolute(l.base, value)
		}
	case "ping":
		links := strings.Fields(value)
		for i := range links {
			links[i] = absolute(l.base, links[i])
		}
		return strings.Join(links, " ")
	case "srcset", "imagesrcset":
		return l.resolveCandidates(value)
	}
	return value
}

// absolute leaves a link that is no URL as it is, as a browser's href property does.
func absolute(base *url.Url, link string) string {
	resolved, err := base.Parse(link)
	if err != nil {
		return link
	}
	return resolved.Href(false)
}

// resolveCandidates takes a list such as "a.png 1x, b.png 2x". A URL there may hold a comma.
// https://html.spec.whatwg.org/multipage/images.html#parse-a-srcset-attribute
func (l *Links) resolveCandidates(list string) string {
	var out strings.Builder
	for {
		rest := strings.TrimLeft(list, ascii.Whitespace+",")
		out.WriteString(list[:len(list)-len(rest)])
		if rest == "" {
			return out.String()
		}
		end := strings.IndexAny(rest, ascii.Whitespace)
		if end < 0 {
			end = len(rest)
		}
		link := strings.TrimRight(rest[:end], ",")
		descriptors, _, _ := strings.Cut(rest[len(link):], ",")
		out.WriteString(absolute(l.base, link) + descriptors)
		list = rest[len(link)+len(descriptors):]
	}
}

// InTree makes all links of a tree absolute. It returns a function that gives, for the
// document node or an element of the tree, the same node in the result.
func (l *Links) InTree(tree *dom.Tree) (counterpart func(dom.Node) dom.Node, err error) {
	if l == nil {
		return func(n dom.Node) dom.Node { return n }, nil
	}
	e, old := tree.Edit(), elementsOf(tree)
	for _, n := range old[1:] {
		for a := range n.Attrs() {
			name := strings.TrimPrefix(a.Namespace+":", ":") + a.Key
			if value := l.resolve(n, name, a.Val); value != a.Val {
				e.SetAttr(n, name, value)
			}
		}
	}
	edited, err := e.Tree()
	if err != nil {
		return nil, err
	}
	counterparts := make(map[dom.Node]dom.Node, len(old))
	for i, n := range elementsOf(edited) {
		counterparts[old[i]] = n
	}
	return func(n dom.Node) dom.Node { return counterparts[n] }, nil
}

// elementsOf returns the document node, and then the elements.
func elementsOf(tree *dom.Tree) []dom.Node {
	nodes := []dom.Node{tree.Root()}
	for n := range tree.Root().Descendants() {
		if n.Type() == html.ElementNode {
			nodes = append(nodes, n)
		}
	}
	return nodes
}
