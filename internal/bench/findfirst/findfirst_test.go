package findfirst_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/lab/guard"
)

func eachMethodFinds(t *testing.T, s string) {
	t.Helper()
	wantMatches, wantSum := 0, 0
	for _, c := range []byte("<&\r\x00") {
		n := strings.Count(s, string(c))
		wantMatches, wantSum = wantMatches+n, wantSum+n*int(c)
	}
	for _, m := range measure.Scanners() {
		if matches, sum := m.Visit(s); matches != wantMatches || sum != wantSum {
			t.Fatalf("%s in %q: %d matches with sum %d, want %d with %d", m.Name, s, matches, sum, wantMatches, wantSum)
		}
	}
}

func TestEveryByteValue(t *testing.T) {
	for c := range 256 {
		for _, at := range []int{0, 7, 15, 16, 33} {
			s := []byte(strings.Repeat("x", 34))
			s[at] = byte(c)
			eachMethodFinds(t, string(s))
		}
	}
}

func TestEveryLengthAndPositionAgainstGuardPages(t *testing.T) {
	page := guard.NewPage(t)
	for length := range 50 {
		plain := strings.Repeat("x", length)
		page.Each(plain, func(s string) { eachMethodFinds(t, s) })
		for at := range length {
			page.Each(plain[:at]+"<"+plain[at+1:], func(s string) { eachMethodFinds(t, s) })
			page.Each(plain[:at]+strings.Repeat("&", length-at), func(s string) { eachMethodFinds(t, s) })
		}
	}
}

func TestThePapersCounts(t *testing.T) {
	want := map[string]int{"bbc.html": 4420, "office.html": 2393, "google.html": 380}
	for _, in := range fixture.ReadSet(t, "paper").Inputs {
		name := filepath.Base(in.Path)
		for _, m := range measure.Scanners() {
			if matches, _ := m.Visit(in.HTML); matches != want[name] {
				t.Errorf("%s in %s: %d matches, want %d", m.Name, name, matches, want[name])
			}
		}
		delete(want, name)
	}
	if len(want) > 0 {
		t.Errorf("pages are missing: %v", want)
	}
}
