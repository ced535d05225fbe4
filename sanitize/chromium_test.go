package sanitize_test

import (
	_ "embed"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/sanitize"
)

//go:embed testdata/trees.js
var script string

func TestChromiumParsesTheTreeThatWasChecked(t *testing.T) {
	chromium.SkipUnlessWanted(t)
	r := rand.New(rand.NewPCG(1, 3))
	var pages, want []string
	for range 60 {
		s, _ := randomPolicy(r)
		for i := range 200 {
			if output, err := s.HTML(randomSoup(r), nil); err == nil {
				pages, want = append(pages, fmt.Sprintf(hosts[i%len(hosts)], output+"<hr>")), append(want, literalTree(output+"<hr>"))
			}
		}
	}
	for i, trees := range chromium.Ask[[2]string](t, script+"const answer = treesIn", pages) {
		if trees[0] != want[i] || trees[1] != want[i] {
			t.Fatalf("%q gives %q", pages[i], trees)
		}
	}
}

func TestChromiumSetsTheSameHTML(t *testing.T) {
	chromium.SkipUnlessWanted(t)
	s := sanitizerOf(t, sanitize.Browser())
	var pairs [][2]string
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			if in.Context == "div" || in.Context == "body" {
				output, _ := s.HTML(in.HTML, nil) // An error shows as a difference.
				pairs = append(pairs, [2]string{in.HTML, output})
			}
		}
	}
	same := 0
	for i, isSame := range chromium.Ask[bool](t, script+"const answer = isAsSetHTML", pairs) {
		if isSame {
			same++
		} else {
			t.Logf("%.200q differs", pairs[i][0])
		}
	}
	if t.Logf("%d of %d fragments are the same", same, len(pairs)); 100*same <= 99*len(pairs) {
		t.Fail()
	}
}
