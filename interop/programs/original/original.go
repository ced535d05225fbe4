// Package original has three programs as people write them for x/net/html.
package original

import (
	"errors"
	"io"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"
)

// A Program turns some HTML into its output.
type Program struct {
	Name string
	Run  func(io.Reader) (string, error)
}

// Programs are the three.
var Programs = []Program{{"link extractor", extractLinks}, {"bluemonday", sanitize}, {"goquery rewrite", rewrite}}

func extractLinks(r io.Reader) (string, error) {
	var links strings.Builder
	z := html.NewTokenizer(r)
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		if kind != html.StartTagToken {
			continue
		}
		if token := z.Token(); token.Data == "a" {
			for _, a := range token.Attr {
				if a.Key == "href" {
					links.WriteString(a.Val)
					links.WriteByte('\n')
				}
			}
		}
	}
	if !errors.Is(z.Err(), io.EOF) {
		return "", z.Err()
	}
	return links.String(), nil
}

var policy = bluemonday.UGCPolicy()

func sanitize(r io.Reader) (string, error) {
	var clean strings.Builder
	err := policy.SanitizeReaderToWriter(r, &clean)
	return clean.String(), err
}

func rewrite(r io.Reader) (string, error) {
	doc, err := goquery.NewDocumentFromReader(r)
	if err != nil {
		return "", err
	}
	doc.Find("script, style").Remove()
	doc.Find("a[href]").Each(func(_ int, link *goquery.Selection) {
		link.SetAttr("href", "/out?to="+link.AttrOr("href", ""))
	})
	return doc.Html()
}
