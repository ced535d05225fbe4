//go:build !race

// The race detector allocates, and makes pools forget.

package fastpath_test

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"testing/iotest"
	"unsafe"
	"weak"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// varied has most kinds of markup, and nothing to decode.
const varied = `<ul class="a" id=b><li><a title='t' href="/">x</a><li><my-el>y</my-el></ul><!--c--><script>1<2</script>` +
	`<table><td>z</table><svg viewBox="0 0 1 1"><path d="M0"/></svg><p><b>x<p>y</b></p><template><tr></template>`

func TestWarmParserDoesNotAllocate(t *testing.T) {
	p := fastOnly(t)
	for _, markup := range []string{"", "x", varied, strings.Repeat(varied, 500)} {
		for _, context := range []string{"", "div", "DIV", "my-el"} {
			if n := testing.AllocsPerRun(10, func() { must(compact(p, markup, context)) }); n != 0 {
				t.Errorf("%d bytes in %q: %v allocations", len(markup), context, n)
			}
		}
	}
	decoded := strings.Repeat("<P>&eacute;&amp;\r\n", 500)
	if n := testing.AllocsPerRun(10, func() { must(p.Fragment(decoded, "")) }); n > 1 {
		t.Errorf("text to decode: %v allocations, want one", n)
	}
}

func TestUnknownReferencesDoNotAllocate(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	for _, form := range []string{"&a%d ", "&a%d; ", "<p a='&a%d'>", "<p a='&a%d;'>"} {
		var inputs []string // No name comes twice.
		for run := range 7 {
			var markup strings.Builder
			for i := range 1000 {
				fmt.Fprintf(&markup, form, 1000*(run+1)+i)
			}
			inputs = append(inputs, markup.String())
		}
		p := fastOnly(t)
		parse := func() { must(p.Fragment(inputs[0], "div")); inputs = inputs[1:] }
		if n := testing.AllocsPerRun(len(inputs)-1, parse); n != 0 {
			t.Errorf("%q: %v allocations", form, n)
		}
	}
}

func TestDropInsAllocateFewBlocks(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // After a collection, the pool itself allocates.
	var r strings.Reader
	div := tag.ContextNode("div")
	for _, markup := range []string{varied + "&eacute;", strings.Repeat(varied+"&eacute;", 500)} {
		// Nodes, attributes, the list of roots, and text. Each further 4 KB can add a
		// piece of text and a string that crosses its end, and then there is a list of pieces.
		most := float64(4 + 2*(len(markup)/4096) + min(len(markup)/4096, 1))
		for name, parse := range map[string]func(){
			"Parse":         func() { r.Reset(markup); must(fastpath.Parse(&r)) },
			"ParseFragment": func() { r.Reset(markup); must(fastpath.ParseFragment(&r, div)) },
			"SetInnerHTML":  func() { must(div, fastpath.SetInnerHTML(div, markup)) },
		} {
			parse() // This may use up a pooled Parser that another test has filled.
			if n := testing.AllocsPerRun(20, parse); n > most {
				t.Errorf("%s of %d bytes: %v allocations, want at most %v", name, len(markup), n, most)
			}
		}
	}
}

func TestOneKeptStringDoesNotHoldItsPage(t *testing.T) {
	effort.SkipIfShort(t)
	const most = 8 << 10
	pages := max(effort.Scale(50), 12)
	filler := strings.Repeat(varied+"&eacute;", 200)
	var reused fastpath.Parser
	for name, parse := range map[string]func(markup string) *html.Node{
		"strings.Reader": func(s string) *html.Node { return must(fastpath.Parse(strings.NewReader(s))) },
		"bytes.Buffer":   func(s string) *html.Node { return must(fastpath.Parse(bytes.NewBufferString(s))) },
		"plain reader":   func(s string) *html.Node { return must(fastpath.Parse(iotest.HalfReader(strings.NewReader(s)))) },
		"Parser":         func(s string) *html.Node { return must(reused.Parse(strings.NewReader(s))) },
		"fallback":       func(s string) *html.Node { return must(fastpath.Parse(strings.NewReader(s + "<plaintext>"))) },
		"ParseFragment":  func(s string) *html.Node { return adopt(must(fastpath.ParseFragment(strings.NewReader(s), nil))) },
		"HTMLNode":       func(s string) *html.Node { return must(fastpath.Document(s)).HTMLNode() },
		"SetInnerHTML": func(s string) *html.Node {
			div := tag.ContextNode("div")
			return must(div, fastpath.SetInnerHTML(div, s))
		},
	} {
		for _, href := range []string{"/plain", "/a&amp;b"} {
			page := func(i int) string {
				return fmt.Sprintf("%s<img kept=%s>%s", filler[:len(filler)-i*len(varied+"&eacute;")], href, filler)
			}
			parse(page(0))
			size := held(func() (kept []string) {
				for i := range pages {
					for n := range parse(page(i)).Descendants() {
						if len(n.Attr) > 0 && n.Attr[0].Key == "kept" {
							kept = append(kept, n.Attr[0].Val)
						}
					}
				}
				if len(kept) != pages || kept[0] != html.UnescapeString(href) {
					t.Fatalf("%s: kept %q", name, kept)
				}
				return kept
			})
			if size > int64(pages*most) {
				t.Errorf("%s: %q holds %d bytes", name, href, size/int64(pages))
			}
		}
	}
}

// Clones share one copy of a value, wherever the cuts between pieces fall.
func TestClonesDoNotMultiplyText(t *testing.T) {
	for _, length := range []int{100, 3000, 20_000} {
		markup := strings.Repeat("x", 4050) + "<p><b a=" + strings.Repeat("v", length) + ">" + strings.Repeat("<p>x", 1000)
		copies := map[*byte]bool{}
		for n := range must(fastpath.Parse(strings.NewReader(markup))).Descendants() {
			if n.Data == "b" {
				copies[unsafe.StringData(n.Attr[0].Val)] = true
			}
		}
		if len(copies) != 1 {
			t.Errorf("%d copies of a value of %d bytes", len(copies), length)
		}
	}
}

func liveBytes(collections int) int64 {
	for range collections {
		runtime.GC()
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// held returns the memory that the result of build keeps alive.
func held[T any](build func() T) int64 {
	const emptiesPools = 2
	before := liveBytes(emptiesPools)
	result := build()
	defer runtime.KeepAlive(result)
	return liveBytes(emptiesPools) - before
}

func compareMemory(t *testing.T, inputs []string) {
	t.Helper()
	defer runtime.KeepAlive(inputs)
	theirs := held(func() (roots []*html.Node) {
		for _, markup := range inputs {
			roots = append(roots, must(html.Parse(strings.NewReader(markup))))
		}
		return roots
	})
	ours := held(func() (trees []*dom.Tree) {
		for _, markup := range inputs {
			trees = append(trees, must(fastpath.Document(markup)))
		}
		return trees
	})
	t.Logf("%.2f of x/net/html's memory", float64(ours)/float64(theirs))
	if unsafe.Sizeof(uintptr(0)) == 8 && 3*ours > theirs || 2*ours > theirs {
		t.Errorf("the compact trees hold %d bytes and x/net/html's %d", ours, theirs)
	}
}

// With 32-bit pointers x/net/html's nodes are half the size, and the bound is a half.
func TestCompactTreeHoldsAThirdOfTheMemory(t *testing.T) {
	compareMemory(t, []string{strings.Repeat(varied, 2000)})
}

func TestCompactTreesOfTheCorpusHoldAThirdOfTheMemory(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		var inputs []string
		for _, in := range set.Inputs {
			inputs = append(inputs, in.HTML)
		}
		t.Run(set.Name, func(t *testing.T) { compareMemory(t, inputs) })
	}
}

// A pool keeps its content through one collection.
func TestPoolsDropHugeBuffers(t *testing.T) {
	effort.SkipIfShort(t)
	huge := strings.Repeat("<p a>&lt;", 1<<20)
	defer runtime.KeepAlive(huge)
	for name, work := range map[string]func(){
		"Document":  func() { must(fastpath.Document(huge)) },
		"reader":    func() { must(fastpath.Parse(struct{ *strings.Reader }{strings.NewReader(huge)})) },
		"InnerHTML": func() { must(fastpath.Document(huge)).Root().InnerHTML() },
	} {
		before := liveBytes(2)
		work()
		if pinned := liveBytes(1) - before; pinned > 1<<20 {
			t.Errorf("%s leaves %d bytes in a pool", name, pinned)
		}
	}
}

func TestPoolsDropTheSource(t *testing.T) {
	markup := strings.Repeat(varied, 10)
	source := weak.Make(unsafe.StringData(markup))
	must(fastpath.Fragment(markup, "div")).Root().InnerHTML()
	fastpath.InnerHTML(must(fastpath.Parse(strings.NewReader(markup))))
	runtime.GC()
	if source.Value() != nil {
		t.Error("the source is still alive")
	}
}
