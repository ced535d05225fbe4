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

// The edits that docs/goquery.md sets side by side give the same page.
func TestEditsBesideGoquery(t *testing.T) {
	const page, markup = `<!DOCTYPE html><p id="a">One <b>two</b></p>three`, `<i>new</i> text`
	content, err := fastpath.Fragment(markup, "p")
	if err != nil {
		t.Fatal(err)
	}
	insertAt := func(at dom.Place) func(*dom.Editor, dom.Node) {
		return func(e *dom.Editor, n dom.Node) { e.Insert(n, at, content.Root()) }
	}
	for name, edit := range map[string]struct {
		theirs func(*goquery.Selection)
		ours   func(*dom.Editor, dom.Node)
	}{
		"SetAttr":     {func(s *goquery.Selection) { s.SetAttr("title", "x") }, func(e *dom.Editor, n dom.Node) { e.SetAttr(n, "title", "x") }},
		"RemoveAttr":  {func(s *goquery.Selection) { s.RemoveAttr("id") }, func(e *dom.Editor, n dom.Node) { e.RemoveAttr(n, "id") }},
		"SetText":     {func(s *goquery.Selection) { s.SetText(markup) }, func(e *dom.Editor, n dom.Node) { e.SetText(n, markup) }},
		"SetHtml":     {func(s *goquery.Selection) { s.SetHtml(markup) }, func(e *dom.Editor, n dom.Node) { e.SetChildren(n, content.Root()) }},
		"Empty":       {func(s *goquery.Selection) { s.Empty() }, func(e *dom.Editor, n dom.Node) { e.SetText(n, "") }},
		"Remove":      {func(s *goquery.Selection) { s.Remove() }, (*dom.Editor).Remove},
		"Unwrap":      {func(s *goquery.Selection) { s.Contents().Unwrap() }, (*dom.Editor).Unwrap},
		"BeforeHtml":  {func(s *goquery.Selection) { s.BeforeHtml(markup) }, insertAt(dom.BeforeBegin)},
		"PrependHtml": {func(s *goquery.Selection) { s.PrependHtml(markup) }, insertAt(dom.AfterBegin)},
		"AppendHtml":  {func(s *goquery.Selection) { s.AppendHtml(markup) }, insertAt(dom.BeforeEnd)},
		"AfterHtml":   {func(s *goquery.Selection) { s.AfterHtml(markup) }, insertAt(dom.AfterEnd)},
		"ReplaceWithHtml": {func(s *goquery.Selection) { s.ReplaceWithHtml(markup) }, func(e *dom.Editor, n dom.Node) {
			e.Insert(n, dom.BeforeBegin, content.Root())
			e.Remove(n)
		}},
	} {
		doc, err := goquery.NewDocumentFromReader(strings.NewReader(page))
		if err != nil {
			t.Fatal(err)
		}
		edit.theirs(doc.Find("p"))
		want, err := doc.Html()
		if err != nil {
			t.Fatal(err)
		}
		tree, err := fastpath.Document(page)
		if err != nil {
			t.Fatal(err)
		}
		e := tree.Edit()
		p, _ := tree.Root().Query(dom.MustCompile("p"))
		edit.ours(e, p)
		edited, err := e.Tree()
		if err != nil {
			t.Fatal(err)
		}
		if got := edited.Root().OuterHTML(); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
