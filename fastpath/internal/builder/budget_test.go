package builder

import (
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/hostile"
)

// work counts what a parse has done, apart from reading its input once.
func (b *Builder) work() (steps, records int64) {
	return b.searchCost, int64(len(b.tree.Nodes) + len(b.tree.Attrs) + len(b.decoded)/16)
}

func TestWorkIsLinearOrRefused(t *testing.T) {
	effort.SkipIfShort(t)
	const size = 1 << 20
	for maxDepth, shapes := range map[int][]hostile.Shape{512: hostile.Shapes, 1 << 16: hostile.Deep} {
		for _, shape := range shapes {
			if !effort.Exhaustive() && !shape.Refused {
				continue
			}
			var b Builder
			parse := func(size int) (Cause, float64) {
				markup := shape.Make(size)
				stop := b.Parse(markup, Options{Context: DocumentContext, MaxDepth: maxDepth})
				steps, records := b.work()
				if length := int64(len(markup)); steps > 1<<26+300*length || records > 1<<21+2*length {
					t.Errorf("%s: %d steps and %d records for %d bytes", shape.Name, steps, records, length)
				}
				return stop.Cause, float64(steps+records) / float64(len(markup))
			}
			_, small := parse(size / 10)
			switch cause, large := parse(size); {
			case shape.Refused != (cause == TooManyNodes || cause == TooMuchWork) || !shape.Refused && cause != 0:
				t.Errorf("%s: stopped for cause %d", shape.Name, cause)
			case !shape.Refused && large > 1.6*small+0.1:
				t.Errorf("%s: %.1f for each byte, and %.1f at a tenth of the size", shape.Name, large, small)
			}
		}
	}
}

// A move must cost nothing for the closed subtrees around it.
func TestOnlyOpenElementsAndTheirChildrenGetLinks(t *testing.T) {
	const list = "<ul><li>a<li>b<li>c</ul>"
	var b Builder
	b.Parse(list+list, Options{Context: DocumentContext, MaxDepth: 512})
	if b.links != nil || b.spare != nil {
		t.Error("a parse that moves nothing has links")
	}
	b.Parse(list+"<b><p></b></p>"+list, Options{Context: DocumentContext, MaxDepth: 512})
	linked := 0
	for _, l := range b.links {
		if l.end != 0 {
			linked++
		}
	}
	// The document, html, head, body, both lists, b, p and the clone.
	if linked != 9 {
		t.Errorf("%d nodes have links, want 9", linked)
	}
}
