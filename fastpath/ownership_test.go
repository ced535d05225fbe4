package fastpath_test

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/guard"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// sample returns markup of the same shape for each i. Every third falls back.
func sample(i int) string {
	markup := fmt.Sprintf(`<X-Y Z="%d&amp;" w="%[1]d">%[1]d&lt;</X-Y>%[1]d`, 1000+i)
	if i%3 == 0 {
		markup += "<plaintext>"
	}
	return markup
}

func TestResultsOutliveTheParserAndTheBuffer(t *testing.T) {
	var p fastpath.Parser
	var roots []*html.Node
	var texts []string
	for i := range 1000 {
		buffer := []byte(sample(i))
		readers := []io.Reader{bytes.NewBuffer(buffer), bytes.NewReader(buffer), iotest.HalfReader(bytes.NewReader(buffer)), nil}
		if r := readers[i%len(readers)]; r != nil {
			roots = append(roots, must(p.Parse(r)))
		} else {
			roots = append(roots, must(p.Document(sample(i))).HTMLNode())
		}
		clear(buffer)
		for n := range must(p.Fragment(sample(i), "")).Root().Children() {
			texts = append(texts, n.Text())
			break
		}
	}
	for i, root := range roots {
		if diff := conformance.Diff(must(html.Parse(strings.NewReader(sample(i)))), root); diff != "" {
			t.Fatalf("tree %d has changed: %s", i, diff)
		}
		if want := fmt.Sprint(1000+i, "<"); texts[i] != want {
			t.Fatalf("text %d is now %q, want %q", i, texts[i], want)
		}
	}
}

// Strings are copied in pieces of 4 KB, and the last piece of the source goes on into
// the decoded text. Here a cut falls on each byte of the two in turn.
func TestStringsSurviveEveryCut(t *testing.T) {
	const markup = `<my-el key="value" e="" d="1&amp;2">text<!--comment-->a&lt;b</my-el>end`
	var p fastpath.Parser
	for _, filler := range []string{"x", "\r"} {
		for length := 2048 - 2*len(markup); length < 4100; length++ {
			if length == 2050 {
				length = 4096 - 2*len(markup)
			}
			input := "<p>" + strings.Repeat(filler, length) + markup
			if diff := conformance.Diff(must(html.Parse(strings.NewReader(input))), must(p.Parse(strings.NewReader(input)))); diff != "" {
				t.Fatalf("after %d of %q: %s", length, filler, diff)
			}
		}
	}
}

func TestFunctionsAreSafeForConcurrentUse(t *testing.T) {
	shared, div := must(fastpath.Document("<p>a\n<p>&hearts;")), tag.ContextNode("div")
	var wg sync.WaitGroup
	for g := range 16 {
		wg.Go(func() {
			for i := 100 * g; i < 100*g+100; i++ {
				markup := sample(i) + fmt.Sprintf("&%cacute;", 'a'+i%26)
				want := fastpath.InnerHTML(adopt(must(html.ParseFragment(strings.NewReader(markup), div))))
				tree, document, element := must(fastpath.Fragment(markup, "")), must(fastpath.Document(markup)), tag.ContextNode("div")
				nodes, root := must(fastpath.ParseFragment(strings.NewReader(markup), div)), must(fastpath.Parse(strings.NewReader(markup)))
				must(element, fastpath.SetInnerHTML(element, markup))
				for _, got := range []string{
					tree.Root().InnerHTML(), document.Root().InnerHTML(),
					fastpath.InnerHTML(element), fastpath.InnerHTML(adopt(nodes)), fastpath.InnerHTML(root),
				} {
					if !strings.Contains(got, want) {
						t.Errorf("got %q, want %q", got, want)
					}
				}
			}
			last := slices.Collect(shared.Root().Descendants())[6]
			if line, column, _ := last.Position(); line != 2 || column != 4 || last.OuterHTML() != "♥" {
				t.Errorf("the shared tree has %q at %d:%d", last.OuterHTML(), line, column)
			}
		})
	}
	wg.Wait()
}

// The same edits must give the same tree on our nodes and on x/net/html's.
func TestNodesCanBeEdited(t *testing.T) {
	const markup = `<ul id=list><li a=1>one<li b=2 c=3>two<li>three<li d=4><b e=5>four<li>five</ul>`
	edit := func(root *html.Node) *html.Node {
		for i, n := range slices.Collect(root.Descendants()) {
			if n.Type != html.ElementNode {
				continue
			}
			if len(n.Attr) > 0 {
				n.Attr[0].Val += fmt.Sprint("-", i)
			}
			n.Attr = append(n.Attr, html.Attribute{Key: "added", Val: fmt.Sprint(i)})
			if parent := n.Parent; n.Data == "li" {
				n.Attr = slices.Delete(n.Attr, 0, i%2)
				parent.RemoveChild(n)
				parent.InsertBefore(n, parent.FirstChild)
				n.AppendChild(&html.Node{Type: html.TextNode, Data: "!"})
			}
		}
		return root
	}
	want, tree := edit(must(html.Parse(strings.NewReader(markup)))), must(fastpath.Document(markup))
	for _, root := range []*html.Node{must(fastpath.Parse(strings.NewReader(markup))), tree.HTMLNode(), tree.HTMLNode()} {
		if diff := conformance.Diff(want, edit(root)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestSetInnerHTMLDetachesTheOldChildren(t *testing.T) {
	element := tag.ContextNode("ul")
	for _, markup := range []string{"<li>a<li>b", "<li>c<li>d<plaintext>", "", "<li>e"} {
		old := slices.Collect(element.ChildNodes())
		must(element, fastpath.SetInnerHTML(element, markup))
		want := tag.ContextNode("ul")
		for _, n := range must(html.ParseFragment(strings.NewReader(markup), want)) {
			want.AppendChild(n)
		}
		if diff := conformance.Diff(want, element); diff != "" {
			t.Errorf("%q: %s", markup, diff)
		}
		for _, n := range old {
			if n.Parent != nil || n.PrevSibling != nil || n.NextSibling != nil {
				t.Errorf("%q: an old child is still linked", markup)
			}
		}
	}
}

// A read outside the input would fault.
func TestNothingIsReadOutsideTheInput(t *testing.T) {
	const markup = `<!DOCTYPE html><blockquote data-long-name="v&amp;" b='c' d=e f><b>text&#x41;&notin;</b ></blockquote><br/><!--c-->` +
		`<script>a</script><table><tr><td>1</td></tr></table><svg viewBox="0"><path d="M"/></svg><my-element a="1">é</my-element>`
	page, p := guard.NewPage(t), new(fastpath.Parser)
	check := func(input string) {
		want := must(p.Fragment(input, "div")).Root().InnerHTML()
		page.Each(input, func(placed string) {
			tree := must(p.Fragment(placed, "div"))
			if got, linked := tree.Root().InnerHTML(), fastpath.InnerHTML(tree.HTMLNode()); got != want || linked != want {
				t.Fatalf("%q gives %q and %q, want %q", input, got, linked, want)
			}
		})
	}
	for start := range len(markup) {
		for end := start; end <= len(markup); end += 1 + (end-start)/24 {
			check(markup[start:end])
		}
	}

	// A short input is read from a padded copy, and a long one in place.
	long := strings.Repeat("x", 4<<10)
	for end := range len(markup) {
		check(long + markup[:end])
	}
	for _, start := range []string{"<", "</", "<p ", "<p a", `<p a="`, "<p a='", "<p a=", `<p a="b"`, "<p>&amp;", "<script></", "<p>\r\n"} {
		for _, filler := range []string{"a", " ", "a1", "a ", "/", "&lt;", `a="b" `} {
			for n := range 100 {
				check(long + start + strings.Repeat(filler, n)[:n])
			}
		}
	}
}

func TestSetInnerHTMLReplacesHandBuiltChildren(t *testing.T) {
	last := &html.Node{Type: html.TextNode, Data: "b"}
	first := &html.Node{Type: html.TextNode, Data: "a", NextSibling: last}
	element := tag.ContextNode("div")
	element.FirstChild = first
	if err := fastpath.SetInnerHTML(element, "x"); err != nil || fastpath.InnerHTML(element) != "x" || first.NextSibling != nil {
		t.Errorf("error %v, content %q, old sibling %v", err, fastpath.InnerHTML(element), first.NextSibling)
	}
}
