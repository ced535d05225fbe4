package fastpath_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"github.com/andybalholm/cascadia"

	"github.com/htmlfast/htmlfast/fastpath"
)

func ExampleParse_goquery() {
	root, err := fastpath.Parse(strings.NewReader(`<ul><li><a href="/go">Go</a><li class=ad>Buy now</ul>`))
	if err != nil {
		log.Fatal(err)
	}
	doc := goquery.NewDocumentFromNode(root)
	doc.Find(".ad").Remove()
	doc.Find("a").SetAttr("rel", "nofollow").WrapHtml("<em>")
	fmt.Println(fastpath.InnerHTML(doc.Find("ul").Get(0)))
	// Output: <li><em><a href="/go" rel="nofollow">Go</a></em></li>
}

func ExampleParse_cascadia() {
	root, err := fastpath.Parse(strings.NewReader(`<table><tr><td>Tea<td>3<tr><td>Milk<td>2</table>`))
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range cascadia.QueryAll(root, cascadia.MustCompile("td:first-child")) {
		fmt.Println(cell.FirstChild.Data)
	}
	// Output:
	// Tea
	// Milk
}

func ExampleSetInnerHTML() {
	root, err := fastpath.Parse(strings.NewReader(`<table><tr><td>Loading</table>`))
	if err != nil {
		log.Fatal(err)
	}
	tbody := cascadia.Query(root, cascadia.MustCompile("tbody"))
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
