package links_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/links"
)

// A crawler's loop: visit each page of one site once.
func Example_crawler() {
	site := map[string]string{ // This stands for http.Get and decode.Read.
		"https://example.com/":                `<a href="docs/">Docs</a> <a href="//other.test/">Elsewhere</a>`,
		"https://example.com/docs/":           `<a href=" a b.html#top">One</a> <a href="..\">Home</a> <img src=logo.png>`,
		"https://example.com/docs/a%20b.html": `<base href="/"><a href="docs/">Back</a>`,
	}
	const start = "https://example.com/"
	seen := map[string]bool{start: true}
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		fmt.Println(queue[0])
		tree, err := fastpath.Document(site[queue[0]])
		if err != nil {
			log.Fatal(err)
		}
		base, err := links.NewBase(queue[0], tree) // After redirects, that is resp.Request.URL.
		if err != nil {
			log.Fatal(err)
		}
		for link := range links.All(tree.Root()) {
			url, ok := base.Resolve(link.URL)
			url, _, _ = strings.Cut(url, "#")
			if ok && link.Node.Name() == "a" && strings.HasPrefix(url, start) && !seen[url] {
				url = strings.Clone(url) // A part of the page would keep all of it in memory.
				seen[url], queue = true, append(queue, url)
			}
		}
	}
	// Output:
	// https://example.com/
	// https://example.com/docs/
	// https://example.com/docs/a%20b.html
}

func ExampleRewrite() {
	tree, err := fastpath.Fragment(`<img src=tea.png srcset="tea.png 1x, big/tea.png 2x">`, "div")
	if err != nil {
		log.Fatal(err)
	}
	base, err := links.NewBase("https://example.com/menu/", tree)
	if err != nil {
		log.Fatal(err)
	}
	e := tree.Edit()
	links.Rewrite(e, tree.Root(), base.Absolute)
	source, err := e.Source()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(source)
	// Output: <img src=https://example.com/menu/tea.png srcset="https://example.com/menu/tea.png 1x, https://example.com/menu/big/tea.png 2x">
}
