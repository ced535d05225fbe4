package interop_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
)

const unwanted, anchors, redirect = "script, style", "a[href]", "/out?to="

// BenchmarkEdit parses each page, removes scripts and styles, rewrites each link, and writes
// the result to a reused buffer. The two contenders take turns.
func BenchmarkEdit(b *testing.B) {
	eachSetOfPages(b, func(b *testing.B, pages []corpus.Input) {
		work := workload(b, pages)
		contenders := []measure.Contender{editWithXNet(work, unwanted), editCompact(b, work)}
		results := inTurn(b, contenders...)
		b.ReportMetric(1e6*results[1].Seconds/float64(len(pages)), "htmlfast-µs/page")
		b.ReportMetric(results[0].Seconds/results[1].Seconds, "times-as-fast")
	})
}

// editWithXNet removes what a selector matches, unless that is "".
func editWithXNet(work measure.Workload, remove string) measure.Contender {
	anchors := cascadia.MustCompile(anchors)
	unwanted, _ := cascadia.Compile(remove)
	var out bytes.Buffer
	return work.Each("xnet", func(r io.Reader) error {
		root, err := html.Parse(r)
		if err != nil {
			return err
		}
		if unwanted != nil {
			for _, n := range unwanted.MatchAll(root) {
				n.Parent.RemoveChild(n)
			}
		}
		for _, n := range anchors.MatchAll(root) {
			for i, a := range n.Attr {
				if a.Key == "href" {
					n.Attr[i].Val = redirect + a.Val
				}
			}
		}
		out.Reset()
		return html.Render(&out, root)
	})
}

func editCompact(b *testing.B, work measure.Workload) measure.Contender {
	unwanted, anchors := dom.MustCompile(unwanted), dom.MustCompile(anchors)
	var out bytes.Buffer
	return measure.Trees(work, new(fastpath.Parser), func(tree *dom.Tree) {
		e := tree.Edit()
		for n := range tree.Root().QueryAll(unwanted) {
			e.Remove(n)
		}
		for n := range tree.Root().QueryAll(anchors) {
			href, _ := n.Attr("href")
			e.SetAttr(n, "href", redirect+href)
		}
		edited, err := e.Tree()
		if err == nil {
			out.Reset()
			err = edited.Root().WriteOuterHTML(&out)
		}
		if err != nil {
			b.Error(err)
		}
	})
}

// BenchmarkSource parses each page, rewrites each link, and calls Source.
func BenchmarkSource(b *testing.B) {
	eachSetOfPages(b, func(b *testing.B, pages []corpus.Input) {
		work, anchors, bytes := workload(b, pages), dom.MustCompile(anchors), 0
		for _, page := range pages {
			bytes += len(page.HTML)
		}
		rewrite := func(tree *dom.Tree) {
			e := tree.Edit()
			for n := range tree.Root().QueryAll(anchors) {
				href, _ := n.Attr("href")
				e.SetAttr(n, "href", redirect+href)
			}
			if _, err := e.Source(); err != nil {
				b.Error(err)
			}
		}
		once, reused := measure.Trees(work, functions{}, rewrite), measure.Trees(work, new(fastpath.Parser), rewrite)
		once.Name, reused.Name = "document", "reused"
		reportSpeeds(b, bytes, editWithXNet(work, ""), once, reused)
	})
}

// functions parses as the functions of package fastpath do.
type functions struct{}

func (functions) Document(markup string) (*dom.Tree, error) { return fastpath.Document(markup) }

func (functions) Fragment(markup, context string) (*dom.Tree, error) {
	return fastpath.Fragment(markup, context)
}
