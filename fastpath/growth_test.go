package fastpath_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
)

// A hardShape is markup that takes a careless parser more than linear time.
type hardShape struct {
	name string
	full int // the count of repeats that the benchmark calls 10x
	make func(n int) string
}

func repeated(prefix, piece string) func(int) string {
	return func(n int) string { return prefix + strings.Repeat(piece, n) }
}

func numbered(prefix, format, suffix string) func(int) string {
	return func(n int) string {
		markup := []byte(prefix)
		for i := range n {
			markup = fmt.Appendf(markup, format, i*7919%n)
		}
		return string(markup) + suffix
	}
}

var hardShapes = []hardShape{
	{"p-attributes", 200_000, numbered("<p", " a%d=x", ">")},
	{"a-attributes", 200_000, numbered("<a", ` a%d="x"`, ">")},
	{"body-attributes", 200_000, numbered("", "<body a%d>", "")},
	{"joined-text", 1_000_000, repeated("", "x</i>")},
	{"false-references", 1_000_000, repeated("", "&a")},
	{"endless-name", 10_000_000, repeated("&", "a")},
	{"endless-number", 10_000_000, repeated("&#", "1")},
	{"false-script-ends", 1_000_000, repeated("<script>", "</scrip")},
	{"escaped-script", 1_000_000, repeated("<script><!--", "<a-")},
	{"false-comment-ends", 1_000_000, repeated("<!--", "a->")},
	{"stray-end-tags", 100_000, repeated(strings.Repeat("<span>", 400), "</q>")},
	{"unquoted-values", 1_000_000, repeated("", "<p a=b>")},
	{"held-comments", 1_000_000, repeated("</body>", "<!--c--> ")},
	{"stale-markers", 100_000, repeated("", "<table><td><object><b></table>")},
	{"table", 2_500_000, repeated("<table>", "<tr><td>1234567</td><td>cell</td></tr>\r\n")},
}

func TestHardShapesStayOnTheFastPath(t *testing.T) {
	for _, shape := range hardShapes {
		if r := conformance.Check(conformance.Input{HTML: shape.make(1000)}); r != (conformance.Result{}) {
			t.Errorf("%s: fallback %+v, error %v, %s", shape.name, r.Fallback, r.Err, r.Diff)
		}
	}
}

// BenchmarkGrowth shows linear cost as the same MB/s at both sizes, and as the same
// memory for each byte of input, which is all that the first parse allocates. The
// timed parses reuse that memory, which keeps page faults out of the comparison.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range hardShapes {
		for _, times := range []int{1, 10} {
			b.Run(fmt.Sprintf("shape=%s/size=%dx", shape.name, times), func(b *testing.B) {
				markup := shape.make(shape.full / 10 * times)
				p := fastOnly(b)
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				must(p.Document(markup))
				runtime.ReadMemStats(&after)
				b.SetBytes(int64(len(markup)))
				for b.Loop() {
					must(p.Document(markup))
				}
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(len(markup)), "B/byte")
			})
		}
	}
}

func BenchmarkRefuseReopening(b *testing.B) {
	markup := reopeningBomb(400)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := fastpath.Document(markup); !errors.Is(err, fastpath.ErrTooManyNodes) {
			b.Fatal(err)
		}
	}
}
