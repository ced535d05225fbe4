package conformance_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// A tally checks inputs and counts those that stay on the fast path.
type tally struct {
	t                    *testing.T
	treesOnly            bool
	inputs, fast, failed int
}

func (c *tally) check(in conformance.Input) {
	c.t.Helper()
	check := conformance.Check
	if c.treesOnly {
		check = conformance.CheckTrees
	}
	result := check(in)
	c.inputs++
	if result.Fallback == nil && result.Err == nil {
		c.fast++
	}
	if result.Diff == "" {
		return
	}
	c.t.Errorf("%.300q in %q, scripting off %v: %s", in.HTML, in.Context, in.DisableScripting, result.Diff)
	c.failed++
	if c.failed == 3 {
		c.t.FailNow()
	}
}

// require fails a test that has mostly compared x/net/html with itself.
func (c *tally) require(percent float64) {
	c.t.Helper()
	share := 100 * float64(c.fast) / float64(max(c.inputs, 1))
	c.t.Logf("%d inputs, %.1f%% on the fast path", c.inputs, share)
	if share < percent {
		c.t.Errorf("want at least %v%% on the fast path", percent)
	}
}

func TestHTML5LibTreeConstruction(t *testing.T) {
	c := tally{t: t}
	for _, in := range fixture.HTML5Lib(t) {
		c.check(conformance.Input{HTML: in.HTML, Context: in.Context, DisableScripting: in.DisableScripting})
		c.check(conformance.Input{HTML: in.HTML, Context: "div", DisableScripting: !in.DisableScripting})
	}
	c.require(92)
}

// The tokenizer tests have every named reference, and most ways to break a tag,
// a comment or a doctype.
func TestHTML5LibTokenizer(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(fixture.XNetTestdata(t), "html5lib-tests", "tokenizer", "*.test"))
	if err != nil {
		t.Fatal(err)
	}
	c := tally{t: t}
	for _, file := range files {
		var suite struct{ Tests []struct{ Input string } }
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &suite)
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, test := range suite.Tests[:min(effort.Scale(len(suite.Tests)), len(suite.Tests))] {
			s := test.Input
			c.check(conformance.Input{HTML: s})
			c.check(conformance.Input{HTML: s + "<p><table>"})
			c.check(conformance.Input{HTML: `<p a="` + s + `" b='` + s + `x' c="` + s + `=">` + s + "x;<title>" + s, Context: "div"})
		}
	}
	c.require(99)
}

const (
	trickyCases    = "testdata/tricky.jsonl"
	departureCases = "testdata/departures.jsonl"

	// departurePrefix starts the name of a case in which x/net/html departs from a browser.
	departurePrefix = "x/net: "
)

func TestDeparturesAreImitatedAndDocumented(t *testing.T) {
	manual, err := os.ReadFile("../docs/departures.md")
	if err != nil {
		t.Fatal(err)
	}
	c := tally{t: t}
	for _, in := range append(fixture.Read(t, trickyCases), fixture.Read(t, departureCases)...) {
		name, departs := strings.CutPrefix(in.Name, departurePrefix)
		if !departs {
			continue
		}
		c.check(conformance.Input{HTML: in.HTML, Context: in.Context})
		c.check(conformance.Input{HTML: in.HTML, Context: in.Context, DisableScripting: true})
		if !bytes.Contains(manual, []byte("| "+name+" |")) {
			t.Errorf("docs/departures.md has no row for %q", name)
		}
	}
	c.require(100)
}

func TestTrickyCases(t *testing.T) {
	data, err := os.ReadFile(trickyCases)
	if err != nil {
		t.Fatal(err)
	}
	c := tally{t: t}
	for line := range bytes.Lines(data) {
		var test struct{ Name, Context, HTML, Rendered string }
		if err := json.Unmarshal(line, &test); err != nil {
			t.Fatal(err)
		}
		c.check(conformance.Input{HTML: test.HTML, Context: test.Context})

		tree, err := fastpath.Document(test.HTML)
		if test.Context != "" {
			tree, err = fastpath.Fragment(test.HTML, test.Context)
		}
		var rendered strings.Builder
		if err == nil {
			err = html.Render(&rendered, tree.HTMLNode())
		}
		if err != nil || rendered.String() != test.Rendered {
			t.Errorf("%s: rendered %q, %v; want %q", test.Name, rendered.String(), err, test.Rendered)
		}
	}
	c.require(95)
}

func TestCorpus(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		t.Run(set.Name, func(t *testing.T) {
			c := tally{t: t}
			for _, in := range set.Inputs {
				c.check(conformance.Input{HTML: in.HTML, Context: in.Context})
			}
			c.require(100)
		})
	}
}

func TestCorpusCutAtRandom(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	c := tally{t: t}
	for _, set := range fixture.Corpus(t) {
		for range effort.Scale(1000) {
			page := set.Inputs[rng.IntN(len(set.Inputs))].HTML
			cut := func() string {
				start := rng.IntN(len(page)+1) * min(rng.IntN(4), 1) // Every fourth is a prefix.
				return page[start:min(start+rng.IntN(8000), len(page))]
			}
			c.check(conformance.Input{HTML: cut(), DisableScripting: rng.IntN(2) == 0})
			c.check(conformance.Input{HTML: cut() + cut(), Context: "div"})
		}
	}
	c.require(99)
}
