package dom_test

import (
	"fmt"
	"log"

	"github.com/htmlfast/htmlfast/fastpath"
)

func ExampleNode_InnerText() {
	tree, err := fastpath.Fragment(`<h1>Tea</h1><p>Mill   Lane 4<br>Oxbury</p><script>track()</script>`, "div")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", tree.Root().Text())
	fmt.Printf("%q\n", tree.Root().InnerText())
	// Output:
	// "TeaMill   Lane 4Oxburytrack()"
	// "Tea\n\nMill Lane 4\nOxbury"
}

func ExampleNode_VisibleText() {
	tree, err := fastpath.Fragment(`<span style="display: none">0042</span>42 km`, "div")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Root().InnerText())
	fmt.Println(tree.Root().VisibleText())
	// Output:
	// 004242 km
	// 42 km
}
