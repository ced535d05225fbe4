package fastpath_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/fastpath"
)

// The nodes are x/net/html's, so goquery.NewDocumentFromNode(root) and cascadia take them too.
func ExampleParse() {
	root, err := fastpath.Parse(strings.NewReader(`<ul><li><a href="/go">Go</a></ul>`))
	if err != nil {
		log.Fatal(err)
	}
	for n := range root.Descendants() {
		if n.DataAtom == atom.A {
			n.Attr = append(n.Attr, html.Attribute{Key: "rel", Val: "nofollow"})
		}
	}
	if err := html.Render(os.Stdout, root); err != nil {
		log.Fatal(err)
	}
	// Output: <html><head></head><body><ul><li><a href="/go" rel="nofollow">Go</a></li></ul></body></html>
}

func ExampleSetInnerHTML() {
	tbody := &html.Node{Type: html.ElementNode, Data: "tbody", DataAtom: atom.Tbody}
	if err := fastpath.SetInnerHTML(tbody, "<tr><td>Tea<td>3&nbsp;kg"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(fastpath.InnerHTML(tbody))
	// Output: <tr><td>Tea</td><td>3&nbsp;kg</td></tr>
}

func ExampleFragment() {
	tree, err := fastpath.Fragment("<p>See\n<a href=/a>this</a> and <a href='/b?x&amp;y'>that</a>.", "div")
	if err != nil {
		log.Fatal(err)
	}
	for n := range tree.Root().Descendants() {
		if href, ok := n.Attr("href"); ok {
			line, column, _ := n.Position()
			fmt.Printf("%d:%d %s %s\n", line, column, n.Text(), href)
		}
	}
	// Output:
	// 2:1 this /a
	// 2:25 that /b?x&y
}

// A Parser reuses its memory, so each tree ends with the next call. Strings last.
func ExampleParser() {
	var parser fastpath.Parser
	var texts []string
	for _, entry := range []string{"<p>Fish &amp; chips", "<b>Tea</b> for two"} {
		tree, err := parser.Fragment(entry, "div")
		if err != nil {
			log.Fatal(err)
		}
		texts = append(texts, tree.Root().Text())
	}
	fmt.Printf("%q\n", texts)
	// Output: ["Fish & chips" "Tea for two"]
}

func ExampleParser_countingFallbacks() {
	counts := map[fastpath.Reason]int{}
	parser := fastpath.Parser{OnFallback: func(f fastpath.Fallback) { counts[f.Reason]++ }}
	for _, entry := range []string{"<p>fine", "<b><p>moved</b>", "<plaintext>obsolete"} {
		if _, err := parser.Fragment(entry, "div"); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(counts)
	// Output: map[plaintext:1]
}
