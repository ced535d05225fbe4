package dom_test

import (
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
	}
}

func allNodes(tree *dom.Tree) []dom.Node {
	return slices.AppendSeq([]dom.Node{tree.Root()}, tree.Root().Descendants())
}

// randomCalls returns good calls. Many are for the same few nodes, so that they meet.
func randomCalls(g *generate.Generator, nodes, contents []dom.Node, names, texts []string) (calls []call) {
	target := 0
	for range 1 + g.IntN(25) {
		if g.IntN(3) == 0 {
			target = g.IntN(len(nodes))
		} else if g.IntN(3) == 0 {
			target = min(target+1, len(nodes)-1)
		}
		c := call{
			Method: []string{"SetAttr", "SetAttr", "RemoveAttr", "SetText", "SetChildren", "Insert", "Insert", "Insert", "Remove", "Unwrap"}[g.IntN(10)],
			Node:   target, Name: names[g.IntN(len(names))], Text: texts[g.IntN(len(texts))],
			Place: dom.Place(g.IntN(4)), content: contents[g.IntN(len(contents))],
		}
		if isGood(c, nodes[target]) {
			calls = append(calls, c)
		}
	}
	return calls
}

func isGood(c call, n dom.Node) bool {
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

func edited(t *testing.T, tree *dom.Tree, calls []call) *dom.Tree {
	t.Helper()
	e, nodes := tree.Edit(), allNodes(tree)
	for _, c := range calls {
		c.on(e, nodes)
	}
	result, err := e.Tree()
	if err != nil {
		t.Fatalf("%q with %+v: %v", tree.Root().OuterHTML(), calls, err)
	}
	return result
}

// A model makes the same edits with the methods of html.Node, one at a time. A mark stands
// after what has been inserted at a place, and Remove and Unwrap wait until the end.
type model struct {
	marks    map[markedPlace]*html.Node
	deferred []call
}

type markedPlace struct {
	node  *html.Node
	place dom.Place
}

func modelled(tree *dom.Tree, calls []call) *html.Node {
	root := tree.HTMLNode()
	nodes := slices.AppendSeq([]*html.Node{root}, root.Descendants())
	m := model{marks: map[markedPlace]*html.Node{}}
	for _, c := range calls {
		m.do(c, nodes[c.Node])
	}
	for _, method := range []string{"Remove", "Unwrap"} {
		for _, c := range m.deferred {
			if n := nodes[c.Node]; c.Method == method && n.Parent != nil {
				if method == "Unwrap" {
					moveChildren(n, n.Parent, n)
				}
				n.Parent.RemoveChild(n)
			}
		}
	}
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

func (m *model) do(c call, n *html.Node) {
	content := c.content.HTMLNode()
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
		moveChildren(n, new(html.Node), nil)
		delete(m.marks, markedPlace{n, dom.AfterBegin})
		if c.Method == "SetText" {
			n.AppendChild(&html.Node{Type: html.TextNode, Data: c.Text})
		} else {
			moveChildren(content, n, nil)
		}
	case "Insert":
		parent, before := n.Parent, []*html.Node{n, n.FirstChild, nil, n.NextSibling}[c.Place]
		if c.Place == dom.AfterBegin || c.Place == dom.BeforeEnd {
			parent = n
		}
		if key := (markedPlace{n, c.Place}); c.Place == dom.AfterBegin || c.Place == dom.AfterEnd {
			if m.marks[key] == nil {
				m.marks[key] = &html.Node{Type: html.TextNode}
				parent.InsertBefore(m.marks[key], before)
			}
			before = m.marks[key]
		}
		moveChildren(content, parent, before)
	default:
		m.deferred = append(m.deferred, c)
	}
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
