package decode_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/fastpath"
)

// Decode the body of an HTTP response, then parse it.
func ExampleRead() {
	resp := &http.Response{ // As http.Get returns it.
		Header: http.Header{"Content-Type": {"text/html; charset=ISO-8859-1"}},
		Body:   io.NopCloser(strings.NewReader("<title>Caf\xe9</title>")),
	}
	page, encoding, err := decode.Read(resp.Body, resp.Header.Get("Content-Type"), 10<<20)
	if err != nil {
		log.Fatal(err)
	}
	tree, err := fastpath.Document(page)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Root().Text(), encoding)
	// Output: Café windows-1252
}
