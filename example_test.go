package htmlfast_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// These two declarations are the README's second example.

var headlines = dom.MustCompile("h2 a[href]")

func printHeadlines(url string) error {
	resp, err := http.Get(url)
	if err != nil {
		return err
	}
	defer func() { _ = resp.Body.Close() }()
	if resp.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", url, resp.Status)
	}
	page, _, err := decode.Read(resp.Body, resp.Header.Get("Content-Type"), 10<<20)
	if err != nil {
		return err
	}
	tree, err := fastpath.Document(page)
	if err != nil {
		return err
	}
	for link := range tree.Root().QueryAll(headlines) {
		href, _ := link.Attr("href")
		fmt.Println(link.InnerText(), href)
	}
	return nil
}

// Fetch a page, decode it, select, and print.
func Example() {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=ISO-8859-1")
		_, _ = io.WriteString(w, "<a href=/>Home</a><h2><a href='/news?id=1&amp;p=2'>\n  Caf\xe9  opens</a></h2>")
	}))
	err := printHeadlines(server.URL)
	server.Close()
	if err != nil {
		log.Fatal(err)
	}
	// Output: Café opens /news?id=1&p=2
}
