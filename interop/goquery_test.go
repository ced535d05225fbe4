package interop_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// The calls that docs/goquery.md sets side by side give the same answers.
func TestCallsBesideGoquery(t *testing.T) {
	const page = `<!DOCTYPE html><ul id=menu><li class="hot new">Tea <b>2</b></li> <li><a href="/a?x&amp;y">Soup</a><ul><li>Pea</ul></ul>`
	doc, err := goquery.NewDocumentFromReader(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	tree, err := fastpath.Document(page)
	if err != nil {
		t.Fatal(err)
	}
	theirs, ours := doc.Find("*"), slices.Collect(tree.Root().QueryAll(dom.MustCompile("*")))
	if theirs.Length() != len(ours) || len(ours) == 0 {
		t.Fatalf("%d elements, but goquery has %d", len(ours), theirs.Length())
	}
	list, children := dom.MustCompile("ul"), dom.MustCompile(":scope > *")
	for i, n := range ours {
		s := theirs.Eq(i)
		href, _ := n.Attr("href")
		first, hasList := n.Query(list)
		closest, _ := n.Closest(list)
		next, ok := n.NextSibling()
		for ok && next.Type() != html.ElementNode {
			next, ok = next.NextSibling()
		}
		inner, err := s.Html()
		for call, same := range map[string]bool{
			"NodeName": goquery.NodeName(s) == n.Name(),
			"Text":     s.Text() == n.Text(),
			"Html":     err == nil && inner == n.InnerHTML(),
			"AttrOr":   s.AttrOr("href", "") == href,
			"HasClass": s.HasClass("new") == n.HasClass("new"),
			"Is":       s.Is("ul") == n.Matches(list),
			"Has":      (s.Has("ul").Length() > 0) == hasList,
			"First":    s.Find("ul").First().Text() == first.Text(),
			"Closest":  s.Closest("ul").Text() == closest.Text(),
			"Next":     s.Next().Text() == next.Text(),
			"Contents": s.Contents().Length() == len(slices.Collect(n.Children())),
			"Children": s.Children().Length() == len(slices.Collect(n.QueryAll(children))),
			"a copy":   s.Find("li").Text() == goquery.NewDocumentFromNode(n.HTMLNode()).Find("li").Text(),
		} {
			if !same {
				t.Errorf("%s differs on %s", call, n.OuterHTML())
			}
		}
	}
}
