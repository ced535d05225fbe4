package conformance_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
)

func TestDiffCatchesAWrongTree(t *testing.T) {
	parse := func() (root, li *html.Node) {
		root, err := html.Parse(strings.NewReader(`<ul><li>a</li><li x=1 y=2>b</li><li>c</li></ul>`))
		if err != nil {
			t.Fatal(err)
		}
		return root, root.FirstChild.LastChild.FirstChild.FirstChild.NextSibling
	}
	want, _ := parse()
	if same, _ := parse(); conformance.Diff(want, same) != "" {
		t.Fatal("equal trees differ")
	}
	for name, test := range map[string]struct {
		damage   func(li *html.Node)
		mentions string
	}{
		"type":            {func(li *html.Node) { li.FirstChild.Type = html.CommentNode }, "Type"},
		"text":            {func(li *html.Node) { li.FirstChild.Data = "wrong" }, `"wrong"`},
		"atom":            {func(li *html.Node) { li.DataAtom = atom.Dd }, "Atom"},
		"namespace":       {func(li *html.Node) { li.Namespace = "svg" }, `"svg"`},
		"value":           {func(li *html.Node) { li.Attr[1].Val = "wrong" }, `"wrong"`},
		"prefix":          {func(li *html.Node) { li.Attr[1].Namespace = "xlink" }, `"xlink"`},
		"attribute order": {func(li *html.Node) { slices.Reverse(li.Attr) }, "Key"},
		"empty slice":     {func(li *html.Node) { li.Parent.Attr = []html.Attribute{} }, "EmptyAttr"},
		"parent":          {func(li *html.Node) { li.Parent = li.Parent.Parent }, "Parent"},
		"previous":        {func(li *html.Node) { li.PrevSibling = nil }, "PrevSibling"},
		"next":            {func(li *html.Node) { li.NextSibling = nil }, "LastChild"},
		"first child":     {func(li *html.Node) { li.FirstChild = nil }, "LastChild"},
		"last child":      {func(li *html.Node) { li.Parent.LastChild = li }, "LastChild"},
		"sibling cycle":   {func(li *html.Node) { li.NextSibling = li }, "PrevSibling"},
		"child cycle":     {func(li *html.Node) { li.FirstChild = li.Parent }, "Parent"},
		"missing node":    {func(li *html.Node) { li.Parent.RemoveChild(li.NextSibling) }, `"c"`},
		"nested item": {func(li *html.Node) {
			next := li.NextSibling
			li.Parent.RemoveChild(next)
			li.AppendChild(next)
		}, "Depth"},
	} {
		got, li := parse()
		test.damage(li)
		if diff := conformance.Diff(want, got); !strings.Contains(diff, test.mentions) {
			t.Errorf("%s: the diff does not mention %s:\n%s", name, test.mentions, diff)
		}
	}
	if conformance.Diff(want, nil) == "" || conformance.Diff(nil, nil) != "" {
		t.Error("nil must equal only nil")
	}
}

func TestCheckReportsThePathAndTheError(t *testing.T) {
	if r := conformance.Check(conformance.Input{HTML: "<p>x"}); r != (conformance.Result{}) {
		t.Errorf("fast path: got %+v", r)
	}
	want := fastpath.Fallback{Reason: fastpath.ReasonPlaintext, Offset: len("<table>")}
	if r := conformance.Check(conformance.Input{HTML: "<table><plaintext>"}); r.Diff != "" || r.Fallback == nil || *r.Fallback != want {
		t.Errorf("fallback: got %+v", r)
	}
	if r := conformance.Check(conformance.Input{HTML: strings.Repeat("<div>", 600)}); r.Diff != "" || !errors.Is(r.Err, fastpath.ErrTooDeep) {
		t.Errorf("refused by both: got %+v", r)
	}
}
