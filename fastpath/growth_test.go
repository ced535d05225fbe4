package fastpath_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/lab/hostile"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func TestHardShapesStayOnTheFastPath(t *testing.T) {
	for _, shape := range hostile.Shapes {
		if !effort.Exhaustive() && shape.Refused {
			continue
		}
		if r := conformance.Check(conformance.Input{HTML: shape.Make(1000)}); r != (conformance.Result{}) {
			t.Errorf("%s: fallback %+v, error %v, %s", shape.Name, r.Fallback, r.Err, r.Diff)
		}
	}
}

// A route is a way to have markup parsed: on the fast path, or by x/net/html.
type route struct{ name, context, before, after string }

var routes = []route{
	{name: "fast"},
	{name: "plaintext", after: `--></script>"><p><plaintext>`},
	{name: "frameset", before: "<frameset>"},
	{name: "context", context: "svg div", before: "<div>"},
}

func isRefusal(err error) bool {
	return errors.Is(err, fastpath.ErrTooComplex) || errors.Is(err, fastpath.ErrTooManyNodes)
}

// x/net/html is quadratic in these, or searches 500 elements for every few bytes.
func TestTheFallbackRefusesWhatCouldHurt(t *testing.T) {
	everywhere := []string{"html-attributes", "large-tag-then-small"}
	inBody := append([]string{
		"body-attributes", "annotation-attributes", "long-name", "stray-p-end-tags", "stray-foreign-end-tags",
		"stale-markers", "near-twins", "reopened-many", "reopened-attributes", "adopted-attributes",
	}, everywhere...)
	shapes := map[string]hostile.Shape{}
	for _, shape := range hostile.Shapes {
		shapes[shape.Name] = shape
	}
	for _, r := range routes[1:] {
		names := inBody
		if r.name == "frameset" || !effort.Exhaustive() {
			names = everywhere
		}
		for _, name := range names {
			if _, err := compact(fastOnly(t), r.before+shapes[name].Make(1<<20)+r.after, r.context); !isRefusal(err) {
				t.Errorf("%s by way of %s: error %v", name, r.name, err)
			}
		}
	}
}

func TestTheFallbackTakesOrdinaryPages(t *testing.T) {
	effort.SkipIfShort(t)
	rows := strings.Repeat(`<tr><td><a href="/a" class=b><font size=2>A line</font></a><p>and <b>more`, 5000)
	frames := `<!DOCTYPE html><title>t</title><frameset rows="1,*"><frame src=a><frame src=b><noframes><table>` + rows + `</noframes></frameset>` + rows
	for _, context := range []string{"", "html", "frameset"} {
		wantError(t, new(fastpath.Parser), frames, context, nil)
	}
	wantError(t, new(fastpath.Parser), "<table>"+rows+"<plaintext>", "", nil)
	wantError(t, new(fastpath.Parser), "<table>"+rows[:3000], "svg div", nil)
}

func TestNoCorpusPageIsRefused(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			if _, err := fastpath.Document(in.HTML + "<plaintext>"); err != nil {
				t.Errorf("%s with a plaintext: %v", in.Path, err)
			}
			for _, context := range []string{"html", "head", "body"} {
				if r := conformance.Check(conformance.Input{HTML: in.HTML, Context: context}); r.Diff != "" || isRefusal(r.Err) {
					t.Errorf("%s in %s: %v %s", in.Path, context, r.Err, r.Diff)
				}
			}
			if _, err := fastpath.ParseFragment(strings.NewReader(in.HTML), nil); isRefusal(err) {
				t.Errorf("%s in a nil context: %v", in.Path, err)
			}
		}
	}
}

// BenchmarkGrowth shows linear cost as the same ms/MB at both sizes. Each parse has
// a new Parser and makes html.Nodes, which is the dearest way; B/byte is all that it
// allocates.
func BenchmarkGrowth(b *testing.B) {
	for _, r := range routes {
		for _, shape := range hostile.Shapes {
			benchmarkGrowth(b, r, shape, 0)
		}
	}
	for _, shape := range hostile.Deep {
		benchmarkGrowth(b, route{name: "deep"}, shape, 1<<16)
	}
}

func benchmarkGrowth(b *testing.B, r route, shape hostile.Shape, maxDepth int) {
	for _, size := range []int{1e5, 1e6} {
		b.Run(fmt.Sprintf("route=%s/shape=%s/size=%dkB", r.name, shape.Name, size/1000), func(b *testing.B) {
			markup, refused := r.before+shape.Make(size)+r.after, 0.0
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				var err error
				if p := (fastpath.Parser{MaxDepth: maxDepth}); r.context == "" {
					_, err = p.Parse(strings.NewReader(markup))
				} else {
					err = p.SetInnerHTML(tag.ContextNode(r.context), markup)
				}
				if isRefusal(err) || errors.Is(err, fastpath.ErrTooDeep) {
					refused = 1
				} else if err != nil {
					b.Fatal(err)
				}
			}
			runtime.ReadMemStats(&after)
			bytes := float64(b.N) * float64(len(markup))
			b.ReportMetric(float64(b.Elapsed())/bytes, "ms/MB")
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/bytes, "B/byte")
			b.ReportMetric(refused, "refused")
		})
	}
}
