package html_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/htmlfast/htmlfast/html" // was "golang.org/x/net/html"
)

func Example() {
	root, err := html.Parse(strings.NewReader(`<p>Fish & <a href=/chips>chips`))
	if err != nil {
		log.Fatal(err)
	}
	if err := html.Render(os.Stdout, root); err != nil {
		log.Fatal(err)
	}
	// Output: <html><head></head><body><p>Fish &amp; <a href="/chips">chips</a></p></body></html>
}

func ExampleTokenizer() {
	z := html.NewTokenizer(strings.NewReader(`<a href="/tea?cups=2&amp;milk">Tea</a> <A HREF=/cake>Cake</A>`))
	for z.Next() != html.ErrorToken {
		for _, a := range z.Token().Attr {
			if a.Key == "href" {
				fmt.Println(a.Val)
			}
		}
	}
	fmt.Println(z.Err())
	// Output:
	// /tea?cups=2&milk
	// /cake
	// EOF
}
