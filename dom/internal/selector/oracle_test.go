package selector_test

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom/internal/selector/state"
	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
)

// An oracle evaluates a formula by its definition, on linked nodes. Only the states
// are shared with the matcher; the comparison with Chromium covers those.
type oracle struct {
	tree   *store.Tree
	nodes  []*html.Node
	index  map[*html.Node]uint32
	states store.Table

	scope *html.Node
	known map[question]bool // keeps nested searches from taking exponential time
}

type question struct {
	test *syntax.Test
	node *html.Node
}

func newOracle(tree *store.Tree) *oracle {
	root := tree.HTMLNode(0)
	o := &oracle{tree: tree, index: map[*html.Node]uint32{}, states: state.Survey(tree)}
	o.nodes = slices.AppendSeq([]*html.Node{root}, root.Descendants())
	for i, n := range o.nodes {
		o.index[n] = uint32(i)
	}
	return o
}

func (o *oracle) queryAll(list syntax.List, from uint32) (found []uint32) {
	o.scope, o.known = o.nodes[from], map[question]bool{}
	if top := children(o.scope); from == 0 && len(top) > 0 && isRoot(top[0]) {
		o.scope = top[0]
	}
	for _, n := range descendants(o.nodes[from]) {
		if o.passesAny(list, n) {
			found = append(found, o.index[n])
		}
	}
	return found
}

func (o *oracle) closest(list syntax.List, from uint32) uint32 {
	o.scope, o.known = o.nodes[from], map[question]bool{}
	for _, n := range append([]*html.Node{o.scope}, ancestors(o.scope)...) {
		if n.Type == html.ElementNode && o.passesAny(list, n) {
			return o.index[n]
		}
	}
	return 0
}

func isTemplate(n *html.Node) bool {
	return n.Type == html.ElementNode && n.Data == "template" && n.Namespace == ""
}

func isRoot(n *html.Node) bool { return n.Data == "html" && n.Namespace == "" }

func elementsFrom(n *html.Node, step func(*html.Node) *html.Node) (found []*html.Node) {
	for ; n != nil; n = step(n) {
		if n.Type == html.ElementNode {
			found = append(found, n)
		}
	}
	return found
}

func earlier(n *html.Node) []*html.Node {
	return elementsFrom(n.PrevSibling, func(n *html.Node) *html.Node { return n.PrevSibling })
}

func forwards(n *html.Node) *html.Node { return n.NextSibling }

func later(n *html.Node) []*html.Node { return elementsFrom(n.NextSibling, forwards) }

func children(n *html.Node) []*html.Node {
	if isTemplate(n) {
		return nil
	}
	return elementsFrom(n.FirstChild, forwards)
}

func descendants(n *html.Node) (found []*html.Node) {
	for _, child := range children(n) {
		found = append(append(found, child), descendants(child)...)
	}
	return found
}

func ancestors(n *html.Node) (found []*html.Node) {
	for n = n.Parent; n != nil && n.Type == html.ElementNode && !isTemplate(n); n = n.Parent {
		found = append(found, n)
	}
	return found
}

func nearest(relatives func(*html.Node) []*html.Node) func(*html.Node) []*html.Node {
	return func(n *html.Node) []*html.Node {
		all := relatives(n)
		return all[:min(len(all), 1)]
	}
}

var relativesBy = map[syntax.Op]func(*html.Node) []*html.Node{
	syntax.Parent: nearest(ancestors), syntax.Ancestor: ancestors, syntax.Child: children, syntax.Descendant: descendants,
	syntax.Previous: nearest(earlier), syntax.Earlier: earlier, syntax.Next: nearest(later), syntax.Later: later,
}

func (o *oracle) passesAny(list syntax.List, n *html.Node) bool {
	return slices.ContainsFunc(list, func(c syntax.Compound) bool { return o.passes(c, n) })
}

func (o *oracle) passes(c syntax.Compound, n *html.Node) bool {
	return !slices.ContainsFunc(c, func(t *syntax.Test) bool {
		answer, ok := o.known[question{t, n}]
		if !ok {
			answer = o.hasBytes(t, n)
			o.known[question{t, n}] = answer
		}
		return !answer
	})
}

func (o *oracle) hasBytes(t *syntax.Test, n *html.Node) bool {
	if relatives := relativesBy[t.Op]; relatives != nil {
		return slices.ContainsFunc(relatives(n), func(r *html.Node) bool { return o.passes(t.Arg, r) })
	}
	e := state.Element{Tree: o.tree, Node: &o.tree.Nodes[o.index[n]]}
	switch t.Op {
	case syntax.KnownName:
		return n.Data == t.Tag.Name()
	case syntax.OtherName:
		return ascii.ToLower(n.Data) == t.Text
	case syntax.Root:
		return isRoot(n)
	case syntax.Scope:
		return n == o.scope
	case syntax.ChildOfScope:
		return slices.Contains(children(o.scope), n)
	case syntax.BelowScope:
		return slices.Contains(descendants(o.scope), n)
	case syntax.HasAttribute:
		return o.hasAttribute(t.Attribute, n)
	case syntax.Empty:
		return isTemplate(n) || len(children(n)) == 0 && textOf(n, false) == ""
	case syntax.Link:
		return e.IsLink()
	case syntax.Open:
		return e.IsOpen()
	case syntax.Defined:
		return e.IsDefined()
	case syntax.InState:
		return state.Set(o.states[o.index[n]])&t.State != 0
	case syntax.Language:
		return state.InLanguage(o.tree, t.Text).Has(o.index[n])
	case syntax.Any, syntax.None:
		return o.passesAny(t.List, n) == (t.Op == syntax.Any)
	case syntax.Position:
		return o.isAtPosition(t, n)
	case syntax.OwnText, syntax.AllText:
		text := textOf(n, t.Op == syntax.AllText)
		if t.Pattern != nil {
			return t.Pattern.MatchString(text)
		}
		return strings.Contains(strings.ToLower(text), t.Text)
	default:
		return false
	}
}

func textOf(n *html.Node, deep bool) (text string) {
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode {
			text += string([]rune(child.Data))
		} else if deep {
			text += textOf(child, deep)
		}
	}
	return text
}

func (o *oracle) isAtPosition(t *syntax.Test, n *html.Node) bool {
	others := earlier(n)
	if t.Nth.FromEnd {
		others = later(n)
	}
	others = slices.DeleteFunc(others, func(s *html.Node) bool {
		return !o.passes(t.Arg, s) || t.Nth.OfType && (s.Data != n.Data || s.Namespace != n.Namespace)
	})
	a, distance := int64(t.Nth.A), int64(len(others)+1)-int64(t.Nth.B)
	return o.passes(t.Arg, n) && (distance == 0 || a*distance > 0 && distance%a == 0)
}

func (o *oracle) hasAttribute(want *syntax.Attribute, n *html.Node) bool {
	seen := map[[2]string]bool{}
	for _, a := range n.Attr {
		name := [2]string{a.Namespace, ascii.ToLower(a.Key)}
		inNamespace := a.Namespace != "" || a.Key == "xmlns" && n.Namespace != ""
		if seen[name] || name[1] != want.Name || inNamespace && !want.AnyNamespace {
			continue
		}
		seen[name] = true
		value, wanted := a.Val, want.Value
		if want.Case == syntax.Fold || want.Case == syntax.FoldInQuirks && o.tree.Quirks || want.Case == syntax.FoldInHTML && n.Namespace == "" {
			value, wanted = ascii.ToLower(value), ascii.ToLower(wanted)
		}
		words := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(ascii.Whitespace, r) })
		if map[syntax.Operator]bool{
			syntax.Exists:      true,
			syntax.Equals:      value == wanted,
			syntax.Word:        slices.Contains(words, wanted),
			syntax.Substring:   strings.Contains(value, wanted),
			syntax.Prefix:      strings.HasPrefix(value, wanted),
			syntax.Suffix:      strings.HasSuffix(value, wanted),
			syntax.DashPrefix:  strings.HasPrefix(value+"-", wanted+"-"),
			syntax.Regexp:      want.Pattern != nil && want.Pattern.MatchString(a.Val),
			syntax.UnicodeFold: strings.EqualFold(value, wanted),
		}[want.Operator] {
			return true
		}
	}
	return false
}
