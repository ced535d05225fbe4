package simd

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/isa"
)

// A kernel that stopped at valid text would leave the result right, and only make it slow.
func TestNoKernelStopsAtValidText(t *testing.T) {
	var all strings.Builder
	for r := range rune(utf8.MaxRune + 1) {
		all.WriteRune(r)
	}
	for _, k := range isa.Available() {
		isa.With(k, func() {
			for from := 3; from < 8; from++ {
				if s := all.String(); from+validBlocks(s, from, nil) < len(s)-512 {
					t.Errorf("%v stops at byte %d of %d", k, from+validBlocks(s, from, nil), len(s))
				}
			}
		})
	}
}
