package fastpath_test

import (
	"strings"
	"testing"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func inside(parent, child *html.Node) *html.Node {
	parent.AppendChild(child)
	return child
}

func TestContextNodeCountsAsInXNet(t *testing.T) {
	element := tag.ContextNode
	annotation := element("math annotation-xml")
	annotation.Attr = []html.Attribute{{Key: "encoding", Val: "text/html"}}
	contexts := map[string]*html.Node{
		"nil":                  nil,
		"form":                 element("form"),
		"in a form":            inside(inside(element("form"), element("p")), element("span")),
		"row in a form":        inside(element("form"), element("tr")),
		"in an SVG form":       inside(element("svg form"), element("div")),
		"in a false form":      inside(&html.Node{Type: html.TextNode, DataAtom: atom.Form}, element("div")),
		"in a select":          inside(element("select"), element("option")),
		"in a template":        inside(element("template"), element("div")),
		"custom":               element("my-el"),
		"svg in HTML":          element("svg"),
		"svg":                  element("svg svg"),
		"SVG title":            element("svg title"),
		"SVG script":           element("svg script"),
		"SVG table":            element("svg table"),
		"foreignObject":        element("svg foreignObject"),
		"annotation with HTML": annotation,
		"other namespace":      {Type: html.ElementNode, Data: "a", DataAtom: atom.A, Namespace: "other"},
		"upper case":           {Type: html.ElementNode, Data: "TEXTAREA"},
		"no atom":              {Type: html.ElementNode, Data: "div"},
		"wrong atom":           {Type: html.ElementNode, Data: "div", DataAtom: atom.Tr},
		"no name":              {Type: html.ElementNode},
		"text":                 {Type: html.TextNode, Data: "div", DataAtom: atom.Div},
		"document":             {Type: html.DocumentNode},
	}
	inputs := []string{"", "<form><input></form>x", "<g/><td>&lt;<![CDATA[x]]>", "<!doctype html><!--c--><p><table>"}
	for i, in := range fixture.HTML5Lib(t) {
		if effort.Exhaustive() || i%10 == 0 {
			inputs = append(inputs, in.HTML)
		}
	}
	for name, context := range contexts {
		for _, markup := range inputs {
			want, wantErr := html.ParseFragment(strings.NewReader(markup), context)
			got, err := fastpath.ParseFragment(strings.NewReader(markup), context)
			if (err == nil) != (wantErr == nil) || (got == nil) != (want == nil) {
				t.Fatalf("%s: %q gives %v, %v; want %v, %v", name, markup, got, err, want, wantErr)
			}
			if diff := conformance.Diff(adopt(want), adopt(got)); diff != "" {
				t.Fatalf("%s: %q: %s", name, markup, diff)
			}
		}
	}
}

func TestContextThatIsItsOwnAncestor(t *testing.T) {
	for _, context := range []string{"div", "svg table"} {
		for lead := range 5 {
			for length := 1; length < 10; length++ {
				chain := []*html.Node{tag.ContextNode(context)}
				for len(chain) < lead+length {
					chain[len(chain)-1].Parent = tag.ContextNode("div")
					chain = append(chain, chain[len(chain)-1].Parent)
				}
				if _, err := fastpath.ParseFragment(strings.NewReader("x"), chain[0]); err != nil {
					t.Fatalf("%d ancestors: %v", len(chain)-1, err)
				}
				chain[len(chain)-1].Parent = chain[lead]
				_, err := fastpath.ParseFragment(strings.NewReader("x"), chain[0])
				if err == nil || !strings.Contains(err.Error(), "cycle") || fastpath.SetInnerHTML(chain[0], "x") == nil {
					t.Errorf("a cycle of %d after %d nodes gives %v", length, lead, err)
				}
			}
		}
	}
}

func TestContextNames(t *testing.T) {
	for _, test := range []struct{ context, markup, want string }{
		{"", `</x a="><tr>"><td>y`, "<td>y</td>"},
		{"", "<tr><td>a", "<tr><td>a</td></tr>"},
		{"", " <!--<p>--><TD>a", " <!--<p>--><td>a</td>"},
		{"", "<!--a--!><tr><td>a", "<!--a--><tr><td>a</td></tr>"},
		{"", "<!--><td>a<!---->", "<!----><td>a<!----></td>"},
		{"", "<!---><td>a", "<!----><td>a</td>"},
		{"", "<!--!><p>--><td>a", "<!--!><p>--><td>a</td>"},
		{"", "<?x <p><td>a", "<!--?x <p--><td>a</td>"},
		{"", "<!x <p><td>a", "<!--x <p--><td>a</td>"},
		{"", "</p <p><td>a", "<p></p><td>a</td>"},
		{"", "tr <<p><td>a", "tr &lt;<p>a</p>"},
		{"", "<thead><tr>", "<thead><tr></tr></thead>"},
		{"", "<caption>a", "<caption>a</caption>"},
		{"", "<col>", "<col>"},
		{"", "<option>a<option>b", "<option>a</option><option>b</option>"},
		{"", "<track>", "<track>"},
		{"", "", ""},
		{"div", "<tr><td>a", "a"},
		{"TBODY", "<td>a", "<tr><td>a</td></tr>"},
		{"my-el", "<g/>a", "<g>a</g>"},
		{"svg g", "<g/>a", "<g></g>a"},
	} {
		if got := must(fastpath.Fragment(test.markup, test.context)).Root().InnerHTML(); got != test.want {
			t.Errorf("Fragment(%q, %q) = %q, want %q", test.markup, test.context, got, test.want)
		}
	}
	for _, name := range []string{"<div>", "a b", " ", "svg ", "1"} {
		if tree, err := fastpath.Fragment("x", name); tree != nil || err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("context %q: got %v, want an error that names it", name, err)
		}
	}
}
