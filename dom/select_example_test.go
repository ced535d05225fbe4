package dom_test

import (
	"fmt"
	"log"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

func ExampleNode_QueryAll() {
	items, link := dom.MustCompile("ul.menu > li:not(.sold-out)"), dom.MustCompile("a[href]")
	tree, err := fastpath.Document(`<ul class=menu>
		<li><a href=/tea>Tea</a>
		<li class=sold-out><a href=/cake>Cake</a>
		<li><a href=/soup>Soup</a></ul>`)
	if err != nil {
		log.Fatal(err)
	}
	for item := range tree.Root().QueryAll(items) {
		if a, ok := item.Query(link); ok {
			href, _ := a.Attr("href")
			fmt.Println(a.Text(), href)
		}
	}
	// Output:
	// Tea /tea
	// Soup /soup
}

func ExampleNode_Closest() {
	tree, err := fastpath.Document(`<table><tr id=tea><td>Tea<td><b>2.50</b></table>`)
	if err != nil {
		log.Fatal(err)
	}
	price, _ := tree.Root().Query(dom.MustCompile("b"))
	row, _ := price.Closest(dom.MustCompile("tr"))
	fmt.Println(row.Attr("id"))
	// Output: tea true
}

func ExampleCompile() {
	_, err := dom.Compile("ul > .2col")
	fmt.Println(err)
	// Output: htmlfast: bad selector at offset 6: expected a class name, found "2col"
}
