package htmlfast_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/isa"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// The names suit benchstat: -col /by compares the contenders.

func compare(b *testing.B, size int, contenders []measure.Contender) {
	for _, c := range contenders {
		b.Run("by="+c.Name, func(b *testing.B) {
			c.Run()
			b.ReportAllocs()
			b.SetBytes(int64(size))
			for b.Loop() {
				c.Run()
			}
		})
	}
}

func parsers(b *testing.B, inputs ...corpus.Input) []measure.Contender {
	return measure.Parsers(inputs, func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) })
}

func BenchmarkParse(b *testing.B) {
	b.Run("set=40-bytes", func(b *testing.B) {
		const markup = `<li class="todo"><b>Buy</b> oatmilk</li>`
		compare(b, len(markup), parsers(b, corpus.Input{HTML: markup, Context: "ul"}))
	})
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		contenders := parsers(b, set.Inputs...)
		compact := contenders[len(contenders)-1]
		for _, k := range isa.Available()[1:] {
			contenders = append(contenders, measure.Contender{Name: k.String(), Run: func() { isa.With(k, compact.Run) }})
		}
		compare(b, set.Bytes, contenders)
	})
}

// BenchmarkFallback ends each input with a plaintext tag, so that it falls back at its last byte.
func BenchmarkFallback(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		for i := range set.Inputs {
			set.Inputs[i].HTML += "<plaintext>"
		}
		compare(b, set.Bytes, parsers(b, set.Inputs...))
	})
}

// BenchmarkMove compares each input with one of the same size in which a node moves,
// at its start or at its end. The template keeps a page's head a head.
func BenchmarkMove(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		const move, stay = "<table>x</table>", "x<table></table>"
		var contenders []measure.Contender
		for _, variant := range []struct{ name, before, after string }{
			{"nothing", stay, stay}, {"first", move, stay}, {"last", stay, move},
		} {
			inputs := slices.Clone(set.Inputs)
			for i := range inputs {
				inputs[i].HTML = "<template>" + variant.before + "</template>" + inputs[i].HTML + variant.after
			}
			all := parsers(b, inputs...)
			contenders = append(contenders, measure.Contender{Name: variant.name, Run: all[len(all)-1].Run})
		}
		compare(b, set.Bytes, contenders)
	})
}

// BenchmarkParallel gives each goroutine its own Parser. Compare -cpu 1,2.
func BenchmarkParallel(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		b.SetBytes(int64(set.Bytes))
		b.RunParallel(func(pb *testing.PB) {
			contenders := parsers(b, set.Inputs...)
			for pb.Next() {
				contenders[len(contenders)-1].Run()
			}
		})
	})
}

func BenchmarkSerialize(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		var trees []*dom.Tree
		var roots []*html.Node
		for _, in := range set.Inputs {
			tree := parse(b, in.HTML, in.Context)
			trees, roots = append(trees, tree), append(roots, tree.HTMLNode())
		}
		var buf bytes.Buffer
		each := func(write func(i int) error) func() {
			return func() {
				for i := range trees {
					buf.Reset()
					if err := write(i); err != nil {
						b.Error(err)
					}
				}
			}
		}
		compare(b, set.Bytes, []measure.Contender{
			{Name: "xnet", Run: each(func(i int) error { return html.Render(new(strings.Builder), roots[i]) })},
			{Name: "linked", Run: each(func(i int) error { fastpath.InnerHTML(roots[i]); return nil })},
			{Name: "compact", Run: each(func(i int) error { trees[i].Root().InnerHTML(); return nil })},
			{Name: "xnet-to-buffer", Run: each(func(i int) error { return html.Render(&buf, roots[i]) })},
			{Name: "compact-to-buffer", Run: each(func(i int) error { return trees[i].Root().WriteInnerHTML(&buf) })},
		})
	})
}

func BenchmarkText(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		var roots []dom.Node
		for _, in := range set.Inputs {
			roots = append(roots, parse(b, in.HTML, in.Context).Root())
		}
		each := func(text func(dom.Node) string) func() {
			return func() {
				for _, root := range roots {
					text(root)
				}
			}
		}
		compare(b, set.Bytes, []measure.Contender{{Name: "inner", Run: each(dom.Node.InnerText)}, {Name: "visible", Run: each(dom.Node.VisibleText)}})
	})
}

// BenchmarkHTML compares the Tokenizer and Render of package html with those of x/net/html.
func BenchmarkHTML(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		w := measure.Workload{Inputs: set.Inputs, OnError: func(in corpus.Input, err error) { b.Errorf("%s: %v", in.Path, err) }}
		for _, newPair := range []func() measure.Pair{w.Next, w.Tokens, w.Render} {
			pair := newPair()
			compare(b, set.Bytes, []measure.Contender{pair.Theirs, pair.Ours})
		}
	})
}

// BenchmarkScan is the paper's experiment.
func BenchmarkScan(b *testing.B) {
	for _, in := range fixture.ReadSet(b, "paper").Inputs {
		var contenders []measure.Contender
		for _, m := range measure.Scanners() {
			contenders = append(contenders, measure.Contender{Name: m.Name, Run: func() { m.Visit(in.HTML) }})
		}
		b.Run("page="+in.Path[strings.LastIndexAny(in.Path, `/\`)+1:], func(b *testing.B) { compare(b, len(in.HTML), contenders) })
	}
}

// parse returns the compact tree of a fragment or, without a context, of a document.
func parse(tb testing.TB, markup, context string) *dom.Tree {
	tb.Helper()
	var tree *dom.Tree
	var err error
	if context == "" {
		tree, err = fastpath.Document(markup)
	} else {
		tree, err = fastpath.Fragment(markup, context)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return tree
}
