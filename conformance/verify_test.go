package conformance

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

func TestVerify(t *testing.T) {
	effort.SkipIfShort(t)
	Verify(t)
}

// The likeliest change upstream is the order of a link's attributes.
func TestVerifyNoticesAnotherXNet(t *testing.T) {
	err := verify(func(in Input) Result {
		today, _ := in.reference()
		changed, _ := in.reference()
		for _, root := range changed {
			for _, n := range slices.AppendSeq([]*html.Node{root}, root.Descendants()) {
				if n.Data == "a" {
					slices.Reverse(n.Attr)
				}
			}
		}
		return Result{Diff: diffForests(changed, today)}
	})
	if err == nil || !strings.Contains(err.Error(), "golang.org/x/net") {
		t.Errorf("got %v", err)
	}
}
