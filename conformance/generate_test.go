package conformance_test

import (
	"flag"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/conformance/internal/generate"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

var (
	seed    = flag.Uint64("seed", 1, "seed of the generated markup")
	samples = flag.Int("samples", 20000, "how many inputs each generator makes")
)

func testGenerator(t *testing.T, stream uint64, percent float64, style generate.Style) {
	t.Parallel()
	c, g := tally{t: t}, generate.New(*seed, stream)
	for range effort.Scale(*samples) {
		markup, context := g.Next(style)
		c.check(conformance.Input{HTML: markup, Context: context, DisableScripting: g.IntN(2) == 0})
	}
	c.require(percent)
}

func TestGeneratedWellFormed(t *testing.T) { testGenerator(t, 1, 99, generate.WellFormed) }
func TestGeneratedSoup(t *testing.T)       { testGenerator(t, 2, 95, generate.Soup) }
func TestGeneratedBroken(t *testing.T)     { testGenerator(t, 3, 99, generate.Broken) }
func TestGeneratedTangle(t *testing.T)     { testGenerator(t, 5, 95, generate.Tangle) }
