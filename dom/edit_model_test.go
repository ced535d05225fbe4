package dom_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A call is one call of an Editor. Node counts in document order.
type call struct {
	Method     string
	Node       int
	Name, Text string
	Place      dom.Place
	Target     int // of a move
	content    dom.Node
}

func (c call) on(e *dom.Editor, nodes []dom.Node) {
	switch n := nodes[c.Node]; c.Method {
	case "SetAttr":
		e.SetAttr(n, c.Name, c.Text)
	case "RemoveAttr":
		e.RemoveAttr(n, c.Name)
	case "SetText":
		e.SetText(n, c.Text)
	case "SetChildren":
		e.SetChildren(n, c.content)
	case "Insert":
		e.Insert(n, c.Place, c.content)
	case "Remove":
		e.Remove(n)
	case "Unwrap":
		e.Unwrap(n)
	case "Move":
		e.Move(n, c.Place, nodes[c.Target])
	case "Wrap":
		e.Wrap(n, c.content)
	}
}

func allNodes(tree *dom.Tree) []dom.Node {
	return slices.AppendSeq([]dom.Node{tree.Root()}, tree.Root().Descendants())
}

// randomCalls returns good calls. Many are for the same few nodes, so that they meet.
func randomCalls(g *generate.Generator, nodes, contents []dom.Node, names, texts []string) (calls []call) {
	target, m := 0, newModel(nodes[0])
	for range 1 + g.IntN(25) {
		if g.IntN(3) == 0 {
			target = g.IntN(len(nodes))
		} else if g.IntN(3) == 0 {
			target = min(target+1, len(nodes)-1)
		}
		c := call{
			Method: []string{"SetAttr", "SetAttr", "RemoveAttr", "SetText", "SetChildren", "Insert", "Insert", "Insert", "Remove", "Unwrap", "Move", "Move", "Wrap"}[g.IntN(13)],
			Node:   target, Name: names[g.IntN(len(names))], Text: texts[g.IntN(len(texts))],
			Place: dom.Place(g.IntN(4)), Target: g.IntN(len(nodes)), content: contents[g.IntN(len(contents))],
		}
		if isGood(c, nodes) && !m.movesIntoItself(c) {
			calls = append(calls, c)
			m.do(c)
		}
	}
	return calls
}

func isGood(c call, nodes []dom.Node) bool {
	n := nodes[c.Node]
	switch c.Method {
	case "Move":
		return c.Node != 0 && isGood(call{Method: "Insert", Node: c.Target, Place: c.Place, content: n}, nodes)
	case "Wrap":
		return c.Node != 0 && n.Type() != html.DoctypeNode && c.content.Type() == html.ElementNode && !isVoid(c.content.HTMLNode())
	case "Insert", "SetChildren":
		isDoctype := func(n dom.Node) bool { return n.Type() == html.DoctypeNode }
		if c.Node != 0 && (isDoctype(c.content) || slices.ContainsFunc(slices.Collect(c.content.Children()), isDoctype)) {
			return false
		}
	}
	isElement, isRoot := n.Type() == html.ElementNode, n.Type() == html.DocumentNode
	isParent := isRoot || isElement && (n.Namespace() != "" || !tag.Exact(n.Name()).Is(tag.Void))
	switch {
	case c.Method == "Remove", c.Method == "Insert" && (c.Place == dom.BeforeBegin || c.Place == dom.AfterEnd):
		return !isRoot
	case c.Method == "Insert", c.Method == "SetChildren":
		return isParent
	case c.Method == "SetText":
		return isParent || n.Type() == html.TextNode || n.Type() == html.CommentNode
	}
	return isElement
}

func isVoid(n *html.Node) bool { return n.Namespace == "" && tag.Exact(n.Data).Is(tag.Void) }

func editorWith(tree *dom.Tree, calls []call) *dom.Editor {
	e, nodes := tree.Edit(), allNodes(tree)
	for _, c := range calls {
		c.on(e, nodes)
	}
	return e
}

func edited(t *testing.T, tree *dom.Tree, calls []call) *dom.Tree {
	t.Helper()
	result, err := editorWith(tree, calls).Tree()
	if err != nil {
		t.Fatalf("%q with %+v: %v", tree.Root().OuterHTML(), calls, err)
	}
	return result
}

// A model makes the same edits with the methods of html.Node, one at a time. A mark stands
// after what has been inserted at a place, and Remove and Unwrap wait until the end.
type model struct {
	nodes      []*html.Node
	outer      []*html.Node              // for each node, its outermost wrapper or else itself
	oldParents map[*html.Node]*html.Node // of the holders of replaced children
	marks      map[markedPlace]*html.Node
	deferred   []call
}

type markedPlace struct {
	node  *html.Node
	place dom.Place
}

func newModel(root dom.Node) *model {
	copied := root.HTMLNode()
	nodes := slices.AppendSeq([]*html.Node{copied}, copied.Descendants())
	return &model{nodes: nodes, outer: slices.Clone(nodes), oldParents: map[*html.Node]*html.Node{}, marks: map[markedPlace]*html.Node{}}
}

func (m *model) movesIntoItself(c call) bool {
	if c.Method != "Move" {
		return false
	}
	for n := m.nodes[c.Target]; n != nil; n = cmp.Or(n.Parent, m.oldParents[n]) {
		if n == m.nodes[c.Node] {
			return true
		}
	}
	return false
}

func modelled(tree *dom.Tree, calls []call) *html.Node {
	m := newModel(tree.Root())
	for _, c := range calls {
		m.do(c)
	}
	for _, method := range []string{"Remove", "Unwrap"} {
		for _, c := range m.deferred {
			n := m.nodes[c.Node]
			if method == "Remove" {
				n = m.outer[c.Node]
			}
			if c.Method == method && n.Parent != nil {
				if method == "Unwrap" {
					moveChildren(n, n.Parent, n)
				}
				n.Parent.RemoveChild(n)
			}
		}
	}
	root := m.nodes[0]
	normalize(root)
	return root
}

func moveChildren(from, to, before *html.Node) {
	for from.FirstChild != nil {
		child := from.FirstChild
		from.RemoveChild(child)
		to.InsertBefore(child, before)
	}
}

func (m *model) do(c call) {
	n, content := m.nodes[c.Node], c.content.HTMLNode()
	if content.Type != html.DocumentNode {
		holder := new(html.Node)
		holder.AppendChild(content)
		content = holder
	}
	switch c.Method {
	case "SetAttr", "RemoveAttr":
		changeAttribute(n, c)
	case "SetText", "SetChildren":
		if n.Type == html.TextNode || n.Type == html.CommentNode {
			n.Data = c.Text
			return
		}
		holder := new(html.Node)
		moveChildren(n, holder, nil)
		m.oldParents[holder] = n
		delete(m.marks, markedPlace{n, dom.AfterBegin})
		if c.Method == "SetText" {
			n.AppendChild(&html.Node{Type: html.TextNode, Data: c.Text})
		} else {
			moveChildren(content, n, nil)
		}
	case "Insert":
		m.insert(c.Node, c.Place, content)
	case "Move":
		holder, moved := new(html.Node), m.outer[c.Node]
		moved.Parent.RemoveChild(moved)
		holder.AppendChild(moved)
		delete(m.marks, markedPlace{n, dom.AfterEnd})
		m.insert(c.Target, c.Place, holder)
	case "Wrap":
		wrapper, parent := content.FirstChild, n.Parent
		moveChildren(content, parent, n)
		parent.RemoveChild(n)
		innermost(wrapper).AppendChild(n)
		if m.outer[c.Node] == n {
			m.outer[c.Node] = wrapper
		}
	default:
		m.deferred = append(m.deferred, c)
	}
}

func innermost(n *html.Node) *html.Node {
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode {
			continue
		}
		if child.Namespace == "" && tag.Exact(child.Data).Is(tag.Void|tag.Literal|tag.Escapable) {
			break
		}
		return innermost(child)
	}
	return n
}

func (m *model) insert(target int, place dom.Place, holder *html.Node) {
	n, outer := m.nodes[target], m.outer[target]
	parent, before := outer.Parent, []*html.Node{outer, n.FirstChild, nil, outer.NextSibling}[place]
	if place == dom.AfterBegin || place == dom.BeforeEnd {
		parent = n
	}
	if key := (markedPlace{n, place}); place == dom.AfterBegin || place == dom.AfterEnd {
		if m.marks[key] == nil {
			m.marks[key] = &html.Node{Type: html.TextNode}
			parent.InsertBefore(m.marks[key], before)
		}
		before = m.marks[key]
	}
	moveChildren(holder, parent, before)
}

func changeAttribute(n *html.Node, c call) {
	a := html.Attribute{Key: strings.ToLower(c.Name), Val: c.Text}
	if n.Namespace != "" {
		a.Namespace, a.Key = tag.SplitAttribute(c.Name)
	}
	switch i := slices.IndexFunc(n.Attr, func(old html.Attribute) bool { return old.Namespace == a.Namespace && old.Key == a.Key }); {
	case c.Method == "SetAttr" && i >= 0:
		n.Attr[i] = a
	case c.Method == "SetAttr":
		n.Attr = append(n.Attr, a)
	case i >= 0:
		n.Attr = slices.Delete(n.Attr, i, i+1)
	}
}

// normalize joins adjacent text, and drops empty text and empty Attr slices.
func normalize(n *html.Node) {
	if len(n.Attr) == 0 {
		n.Attr = nil
	}
	for _, child := range slices.Collect(n.ChildNodes()) {
		normalize(child)
		previous := child.PrevSibling
		if child.Type == html.TextNode && previous != nil && previous.Type == html.TextNode {
			previous.Data += child.Data
			child.Data = ""
		}
		if child.Type == html.TextNode && child.Data == "" {
			n.RemoveChild(child)
		}
	}
}

var (
	editedNames = strings.Fields(`id ID class href viewBox viewbox xlink:href a b c d e f g h i j k l m n "< é`)
	editedTexts = []string{"", "a", " b ", "<i>&amp;", "é\n"}
)

func randomTree(g *generate.Generator, style generate.Style) *dom.Tree {
	for {
		markup, context := g.Next(style)
		if tree, _ := treeOf(new(fastpath.Parser), markup[:min(len(markup), 400)], context); tree != nil {
			return tree
		}
	}
}

func treeOf(p *fastpath.Parser, markup, context string) (*dom.Tree, error) {
	if context == "" {
		return p.Document(markup)
	}
	return p.Fragment(markup, context)
}

func TestEditsMatchThoseOnHTMLNodes(t *testing.T) {
	rounds := effort.Scale(4000)
	g, anyAttribute := generate.New(1, 9), dom.MustCompile("[id], [a], [class]")
	for i := range rounds {
		tree := randomTree(g, []generate.Style{generate.WellFormed, generate.Soup, generate.Tangle}[i%3])
		for range 2 { // The second round edits the result of the first.
			before := tree.Root().OuterHTML()
			contents := slices.Concat(allNodes(tree), allNodes(randomTree(g, generate.WellFormed)))
			calls := randomCalls(g, allNodes(tree), contents, editedNames, editedTexts)
			result := edited(t, tree, calls)
			got := result.HTMLNode()
			for n := range got.Descendants() {
				if len(n.Attr) == 0 {
					n.Attr = nil
				}
			}
			if diff := conformance.Diff(modelled(tree, calls), got); diff != "" || tree.Root().OuterHTML() != before {
				t.Fatalf("%q with %+v: %s", before, calls, diff)
			}
			// A query scans the arrays, and so would notice if they were out of order.
			want := slices.DeleteFunc(allNodes(result), func(n dom.Node) bool { return !n.Matches(anyAttribute) || isInTemplate(n) })
			if !slices.Equal(slices.Collect(result.Root().QueryAll(anyAttribute)), want) {
				t.Fatalf("%q with %+v: a query finds other nodes", before, calls)
			}
			tree = result
		}
	}
}

func isInTemplate(n dom.Node) bool {
	parent, ok := n.Parent()
	return ok && (parent.Name() == "template" && parent.Namespace() == "" || isInTemplate(parent))
}
