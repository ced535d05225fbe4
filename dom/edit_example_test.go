package dom_test

import (
	"fmt"
	"log"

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
