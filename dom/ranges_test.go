package dom_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func document(t *testing.T, markup string) *dom.Tree {
	t.Helper()
	tree, err := fastpath.Document(markup)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// bytesOf returns the source of a range, or "-" if there is none.
func bytesOf(source string, find func() (dom.Range, bool)) string {
	if r, ok := find(); ok {
		return source[r.Start:r.End]
	}
	return "-"
}

func TestRanges(t *testing.T) {
	for _, test := range []struct{ source, data, whole, endTag string }{
		{"a<P x='>'>b</p\n>c", "p", "<P x='>'>b</p\n>", "</p\n>"},
		{"<ul><li>a\n<li>b</ul>", "li", "<li>a\n", "-"},
		{"<div><span>a</x></div>", "span", "<span>a</x>", "-"},
		{"<p>a<br>b", "br", "<br>", "-"},
		{"<p>a<b", "p", "<p>a<b", "-"},
		{"<svg><g/></g>", "g", "<g/>", "-"},
		{"<script>a</b></script x>b", "script", "<script>a</b></script x>", "</script x>"},
		{"<b>1<p>2</b>3</p>", "b", "<b>1<p>2</b>", "</b>"},
		{"<b>1<p>2</b>3</p>", "p", "<p>2</b>3</p>", "</p>"},
		{"<table><tr></tbody>", "tbody", "-", "-"},
		{"<table><i>x</i><tr></table>", "table", "<table><i>x</i><tr></table>", "</table>"},
		{"<html><body>a</body>\n</html>\n<p>", "body", "<body>a</body>", "</body>"},
		{"<html><body>a</body>\n</html>\n<p>", "html", "<html><body>a</body>\n</html>", "</html>"},
		{"<html><body>a</html>\n", "body", "<body>a", "-"},
		{"<head> a", "head", "<head> ", "-"},
		{"<head> a", "a", "a", "-"},
		{"<p>a&amp;\r\nb</p>", "a&\nb", "a&amp;\r\nb", "-"},
		{"<pre>\r\na</pre>", "a", "a", "-"},
		{"<p>a</x>b", "ab", "-", "-"},
		{"<table>a<tr>b", "ab", "-", "-"},
		{"<table>a<tr>", "a", "a", "-"},
		{"<svg><![CDATA[<a>]]></svg>", "<a>", "<a>", "-"},
		{"</body><!--a--!>b", "a", "<!--a--!>", "-"},
		{"<!DOCTYPE x>", "x", "<!DOCTYPE x>", "-"},
		{"<p>a</p><plaintext>", "p", "-", "-"},
	} {
		n := find(t, document(t, test.source).Root(), test.data)
		equal(t, test.source, []string{bytesOf(test.source, n.Range), bytesOf(test.source, n.EndTag)}, []string{test.whole, test.endTag})
	}
}

func TestAttrRange(t *testing.T) {
	for _, test := range []struct{ source, element, name, want string }{
		{`<a title=t HREF = "a&amp;b" href=c>`, "a", "href", `<a title=t [HREF] = "{a&amp;b}" href=c>`},
		{`<p a='' b>`, "p", "A", `<p [a]='{}' b>`},
		{`<p a='' b >`, "p", "b", `<p a='' [b]{} >`},
		{`<svg viewbox=1/>`, "svg", "viewBox", `<svg [viewbox]={1/}>`},
		{"<p a\x00=1>", "p", "a\ufffd", "<p [a\x00]={1}>"},
		{`<body a=1><body a=2 b=3>`, "body", "a", `<body [a]={1}><body a=2 b=3>`},
		{`x<body a=2 b=3>`, "body", "b", `x<body a=2 [b]={3}>`},
		{`<p a=1>`, "p", "b", ""},
	} {
		got, s := "", test.source
		if k, v, ok := find(t, document(t, s).Root(), test.element).AttrRange(test.name); ok {
			got = s[:k.Start] + "[" + s[k.Start:k.End] + "]" + s[k.End:v.Start] + "{" + s[v.Start:v.End] + "}" + s[v.End:]
		}
		equal(t, test.name, got, test.want)
	}
}

func TestRangesInAnEditedTree(t *testing.T) {
	const source = "<i>x</i>a<br>b<p id=1 lang=en>c</p>"
	tree := parsed(t, source)
	e := tree.Edit()
	e.Remove(find(t, tree.Root(), "i"))
	e.Remove(find(t, tree.Root(), "br"))
	e.SetAttr(find(t, tree.Root(), "p"), "id", "2")
	root := result(t, e)
	p := find(t, root, "p")
	_, _, hasID := p.AttrRange("id")
	_, lang, _ := p.AttrRange("lang")
	equal(t, "the ranges",
		[]string{bytesOf(source, p.Range), bytesOf(source, find(t, root, "c").Range), bytesOf(source, find(t, root, "ab").Range), source[lang.Start:lang.End], fmt.Sprint(hasID)},
		[]string{"<p id=1 lang=en>c</p>", "c", "-", "en", "false"})
}

func TestTreePosition(t *testing.T) {
	tree := parsed(t, "é\r\nab")
	for offset, want := range map[int][2]int{-1: {}, 0: {1, 1}, 2: {1, 2}, 5: {2, 2}, 6: {2, 3}, 7: {}} {
		line, column := tree.Position(offset)
		equal(t, fmt.Sprint("offset ", offset), [2]int{line, column}, want)
	}
}

// onlyToken returns the token that markup is, or one of the type ErrorToken if it is not just one.
func onlyToken(markup, context string) html.Token {
	z := html.NewTokenizerFragment(strings.NewReader(markup), context)
	z.Next()
	if len(z.Raw()) != len(markup) {
		return html.Token{}
	}
	return z.Token()
}

func checkRanges(source string, n dom.Node) error {
	offset, hasOffset := n.Offset()
	whole, hasRange := n.Range()
	if hasRange && whole.Start != offset || hasRange != hasOffset && n.Type() != html.TextNode {
		return fmt.Errorf("the range is %v, %t", whole, hasRange)
	}
	if !hasRange {
		return nil
	}
	if n.Type() == html.TextNode {
		parent, _ := n.Parent()
		text := source[whole.Start:whole.End]
		if strings.ContainsAny(text, "<\x00") || tag.Exact(parent.Name()).Is(tag.Literal) || strings.Contains(source, "<![CDATA[") {
			return nil
		}
		if onlyToken(text, "").Data != n.Data() && onlyToken(text, "xmp").Data != n.Data() {
			return fmt.Errorf("the text is %q", text)
		}
	}
	if n.Type() != html.ElementNode {
		return nil
	}
	isOwn := func(token html.Token) bool {
		return strings.EqualFold(strings.ReplaceAll(token.Data, "\x00", "\ufffd"), n.Name()) || token.Data == "image"
	}
	start, _ := n.StartTag()
	if token := onlyToken(source[start.Start:start.End], ""); !isOwn(token) || start.Start != whole.Start || start.End > whole.End {
		return fmt.Errorf("the start tag is %v in %v", start, whole)
	}
	if end, ok := n.EndTag(); ok {
		if token := onlyToken(source[end.Start:end.End], ""); !isOwn(token) || token.Type != html.EndTagToken || end.End != whole.End {
			return fmt.Errorf("the end tag is %v in %v", end, whole)
		}
	}
	for a := range n.Attrs() {
		name := strings.TrimPrefix(a.Namespace+":", ":") + a.Key
		key, value, ok := n.AttrRange(name)
		got := onlyToken("<p "+source[key.Start:key.End]+`="`+strings.ReplaceAll(source[value.Start:value.End], `"`, "&quot;")+`">`, "")
		if want, _ := n.Attr(name); !ok || len(got.Attr) != 1 || !strings.EqualFold(got.Attr[0].Key, name) || got.Attr[0].Val != want {
			return fmt.Errorf("the attribute %q is at %v and %v", name, key, value)
		}
	}
	return nil
}

func TestTheBytesOfARangeTokenizeToItsNode(t *testing.T) {
	g, ranges := generate.New(1, 11), 0
	for i := range effort.Scale(15_000) {
		source, context := g.Next([]generate.Style{generate.WellFormed, generate.Broken, generate.Soup, generate.Tangle}[i%4])
		tree, err := treeOf(&fastpath.Parser{DisableScripting: i%3 == 0}, source, context)
		if err != nil {
			continue
		}
		for n := range tree.Root().Descendants() {
			if err := checkRanges(source, n); err != nil {
				t.Fatalf("%q in %q, node %q: %v", source, context, n.Data(), err)
			}
			if _, ok := n.EndTag(); ok {
				ranges++
			}
		}
	}
	if ranges < effort.Scale(15_000) {
		t.Errorf("only %d elements have end tags", ranges)
	}
}

func TestRangesFromManyGoroutines(t *testing.T) {
	source := "<body a=1>" + strings.Repeat("<p id=x>a<b>c</p>", 50)
	root := document(t, source).Root()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for n := range root.Descendants() {
				if err := checkRanges(source, n); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
}
