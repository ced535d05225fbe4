package htmlfast_test

import (
	"fmt"
	"log"

	"github.com/nlnwa/whatwg-url/url"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// Make links absolute as a browser does. net/url follows other rules: it refuses
// some links that a browser takes, and reads a backslash or a space differently.
func Example_absoluteLinks() {
	tree, err := fastpath.Document(`<base href="/docs/"><a href=" a b.html ">One</a><a href="..\up">Two</a>`)
	if err != nil {
		log.Fatal(err)
	}
	base, err := url.Parse("https://example.com/index.html") // after redirects: resp.Request.URL
	if err != nil {
		log.Fatal(err)
	}
	if n, ok := tree.Root().Query(dom.MustCompile("base[href]")); ok {
		href, _ := n.Attr("href")
		if declared, err := base.Parse(href); err == nil {
			base = declared
		}
	}

	e := tree.Edit()
	for n := range tree.Root().QueryAll(dom.MustCompile("a[href]")) {
		href, _ := n.Attr("href")
		if link, err := base.Parse(href); err == nil {
			e.SetAttr(n, "href", link.Href(false)) // false keeps the fragment
		}
	}
	edited, err := e.Tree()
	if err != nil {
		log.Fatal(err)
	}
	body, _ := edited.Root().Query(dom.MustCompile("body"))
	fmt.Println(body.InnerHTML())
	// Output: <a href="https://example.com/docs/a%20b.html">One</a><a href="https://example.com/up">Two</a>
}
