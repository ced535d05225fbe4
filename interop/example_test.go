package interop_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"github.com/andybalholm/cascadia"

	"github.com/htmlfast/htmlfast/fastpath"
)

func Example_goquery() {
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

func Example_cascadia() {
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
