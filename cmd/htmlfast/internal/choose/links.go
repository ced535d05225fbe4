package choose

import (
	"errors"
	"iter"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/urlattr"
	"github.com/htmlfast/htmlfast/links"
)

// Links makes the links of one page absolute. A nil *Links leaves them as they are.
type Links struct {
	base *links.Base
	page string // its own address, which an empty action stands for
}

// CheckBase returns an error unless an address can be that of a page.
func CheckBase(address string) error {
	if _, err := links.NewBase(address, nil); err != nil {
		return errors.New("want an absolute URL, such as https://example.com/page")
	}
	return nil
}

// NewLinks returns the Links of the page at an address that has passed CheckBase, or nil if
// the address is empty.
func NewLinks(address string, tree *dom.Tree) *Links {
	if address == "" {
		return nil
	}
	base, err := links.NewBase(address, tree)
	if err != nil {
		return nil
	}
	page, _ := base.Resolve(address)
	return &Links{base, page}
}

var (
	emptyAction = dom.MustCompile(`form[action=""], :is(button, input)[formaction=""]`).IntoTemplates()
	refresh     = dom.MustCompile(`meta[http-equiv=refresh i]`)
)

func actionOf(n dom.Node) string {
	if n.Name() == "form" {
		return "action"
	}
	return "formaction"
}

// Attr is n.Attr, with any links in the value made absolute.
func (l *Links) Attr(n dom.Node, name string) (string, bool) {
	value, ok := n.Attr(name)
	if l == nil || !ok {
		return value, ok
	}
	name = ascii.ToLower(name)
	switch syntax := urlattr.Of(n.Namespace(), n.Name(), name).Syntax; {
	case value == "" && name == actionOf(n) && n.Matches(emptyAction):
		return l.page, true
	case syntax == urlattr.Refresh && !n.Matches(refresh):
		return value, true
	default:
		return syntax.Replace(value, func(url string) string { return l.base.Absolute(links.Link{Node: n, Attr: name, URL: url}) }), true
	}
}

// Rewrite gives e the edits that make all links under root absolute.
func (l *Links) Rewrite(e *dom.Editor, root dom.Node) {
	if l == nil {
		return
	}
	links.Rewrite(e, root, l.base.Absolute)
	for n := range root.QueryAll(emptyAction) {
		e.SetAttr(n, actionOf(n), l.page)
	}
}

// Counterparts takes some nodes of a tree in document order, and a tree of the same shape. It
// iterates over the nodes that stand in the same places there.
func Counterparts(nodes iter.Seq[dom.Node], tree, other *dom.Tree) iter.Seq[dom.Node] {
	return func(yield func(dom.Node) bool) {
		at, counterpart := tree.Root(), other.Root()
		for n := range nodes {
			for at != n {
				at, counterpart = following(at), following(counterpart)
			}
			if !yield(counterpart) {
				return
			}
		}
	}
}

// following returns the node after n in document order, of which there is one.
func following(n dom.Node) dom.Node {
	next, ok := n.FirstChild()
	for !ok {
		next, ok = n.NextSibling()
		n, _ = n.Parent()
	}
	return next
}
