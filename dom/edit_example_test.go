package dom_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// Drop scripts, unwrap font elements, and mark each link.
func ExampleEditor() {
	tree, err := fastpath.Fragment(`<p><font>Read <a href="/more">on</a></font><script>track()</script>`, "div")
	if err != nil {
		log.Fatal(err)
	}
	e := tree.Edit()
	for n := range tree.Root().QueryAll(dom.MustCompile("script, style")) {
		e.Remove(n)
	}
	for n := range tree.Root().QueryAll(dom.MustCompile("font")) {
		e.Unwrap(n)
	}
	for n := range tree.Root().QueryAll(dom.MustCompile("a[href]")) {
		e.SetAttr(n, "rel", "nofollow")
	}
	edited, err := e.Tree()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(edited.Root().InnerHTML())
	// Output: <p>Read <a href="/more" rel="nofollow">on</a></p>
}

// Markup comes from a tree, and a string is always text.
func ExampleEditor_Insert() {
	tree, err := fastpath.Fragment(`<h1>Menu</h1><ul><li>Tea</ul>`, "div")
	if err != nil {
		log.Fatal(err)
	}
	item, err := fastpath.Fragment(`<li><b>Coffee</b>`, "ul")
	if err != nil {
		log.Fatal(err)
	}
	heading, _ := tree.Root().Query(dom.MustCompile("h1"))
	list, _ := tree.Root().Query(dom.MustCompile("ul"))

	e := tree.Edit()
	e.SetText(heading, "<Hot> drinks")
	e.Insert(list, dom.BeforeEnd, item.Root())
	edited, err := e.Tree()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(edited.Root().InnerHTML())
	// Output: <h1>&lt;Hot&gt; drinks</h1><ul><li>Tea</li><li><b>Coffee</b></li></ul>
}

// A rewriter changes the links of a template, and no other byte.
func ExampleEditor_Source() {
	const page = `{% if user %}<A class='nav' HREF='http://example.com/?a=1'>Caf&eacute;</A>{% endif %}`
	tree, err := fastpath.Fragment(page, "div")
	if err != nil {
		log.Fatal(err)
	}
	e := tree.Edit()
	for link := range tree.Root().QueryAll(dom.MustCompile(`a[href^="http:"]`)) {
		href, _ := link.Attr("href")
		e.SetAttr(link, "href", "https:"+strings.TrimPrefix(href, "http:"))
		e.SetAttr(link, "rel", "noopener")
	}
	source, err := e.Source()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(source)
	// Output: {% if user %}<A class='nav' HREF='https://example.com/?a=1' rel="noopener">Caf&eacute;</A>{% endif %}
}

// A linter reports the line and column of each inline event handler.
func ExampleNode_AttrRange() {
	const page = "<h1>Menu</h1>\n<button type=button\n        onClick='order()'>Tea</button>"
	tree, err := fastpath.Document(page)
	if err != nil {
		log.Fatal(err)
	}
	for n := range tree.Root().Descendants() {
		for a := range n.Attrs() {
			if key, value, ok := n.AttrRange(a.Key); ok && strings.HasPrefix(a.Key, "on") {
				line, column := tree.Position(key.Start)
				fmt.Printf("menu.html:%d:%d: move %s to a script\n", line, column, page[value.Start:value.End])
			}
		}
	}
	// Output: menu.html:3:9: move order() to a script
}
