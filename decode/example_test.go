package decode_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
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

// Read a file that may be a page or a part of one, and write it back as UTF-8.
func ExampleDeclareUTF8() {
	text, _, err := decode.Read(strings.NewReader("<!DOCTYPE html><meta charset=latin1><p>Caf\xe9"), "", 0)
	if err != nil {
		log.Fatal(err)
	}
	var tree *dom.Tree
	if fastpath.IsDocument(text) {
		tree, err = fastpath.Document(text)
	} else {
		tree, err = fastpath.Fragment(text, "")
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(decode.DeclareUTF8(tree.Root().OuterHTML()))
	// Output: <!DOCTYPE html><html><head><meta charset="utf-8"></head><body><p>Café</p></body></html>
}

func ExampleXHTML() {
	fmt.Println(decode.XHTML(`<title/><p><a id="p1"/><![CDATA[a < b]]></p>`))
	// Output: <title></title><p><a id="p1"></a>a &lt; b</p>
}
