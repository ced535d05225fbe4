package interop_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/antchfx/htmlquery"

	"github.com/htmlfast/htmlfast/html"
)

// The nodes are x/net/html's, so a library that has not switched takes them.
func Example_htmlquery() {
	root, err := html.Parse(strings.NewReader(`<table><tr><td>Tea<td>3<tr><td>Milk<td>2</table>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(htmlquery.InnerText(htmlquery.FindOne(root, `//td[.="Milk"]/following-sibling::td`)))
	// Output: 2
}
