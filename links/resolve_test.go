package links

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	whatwg "github.com/nlnwa/whatwg-url/url"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

func baseOf(tb testing.TB, pageURL, markup string) *Base {
	tb.Helper()
	tree, err := fastpath.Document(markup)
	if err != nil {
		tb.Fatal(err)
	}
	base, err := NewBase(pageURL, tree)
	if err != nil {
		tb.Fatal(err)
	}
	return base
}

const page = "https://example.com/a/b?c#d"

func TestBaseElement(t *testing.T) {
	for markup, want := range map[string]string{
		"":                                   "https://example.com/a/x",
		"<base><base href=d/><base href=e/>": "https://example.com/a/d/x",
		"<base href=//Other.test>":           "https://other.test/x",
		"<base href=ftp://f/g/h>":            "ftp://f/g/x",
		"<base href='http://['>":             "https://example.com/a/x",
		"<base href=javascript:a/>":          "https://example.com/a/x",
		"<base href=mailto:a>":               "x",
		"<template><base href=/t/></template><svg><base href=/s/>": "https://example.com/a/x",
	} {
		if got, ok := baseOf(t, page, markup).Resolve("x"); got != want || ok != (want != "x") {
			t.Errorf("%s: %q, %t", markup, got, ok)
		}
	}
	for _, bad := range []string{"", "/a", "example.com", "localhost:8080/a", "mailto:a", "http://["} {
		if _, err := NewBase(bad, nil); err == nil {
			t.Errorf("%q is taken for a page's URL", bad)
		}
	}
	if got, ok := (*Base)(nil).Resolve("HTTP://a"); got != "http://a/" || !ok {
		t.Errorf("a nil Base gives %q, %t", got, ok)
	}
}

var (
	bases  = []string{page, "http://u:p@example.com:8080/", "https://[::1]/a//b/?", "http://h/a/b/c/d", "ftp://f/a/b?q", "file:///c/d?q", "x://h/a?q"}
	starts = strings.Split("||||/|//|http://|https://|https://|http:|https:/|HTTP://|mailto:|Data:|x:|x:/|ftp:|file:|\\|/\\| ", "|")
	pieces = strings.Split("a|b|B|com|example.com|www.|-|--|xn--|XN--a|_|.|.|..|/|/|/|/|\\|%2e|%2E|%|%41|0|1|0x|1.2.3.4|:|:80|:443|:8080|:65536|:08|@|?|#|&|=|"+
		" |\t|\n|\x00|\x7f|\"|'|<|>|`|{|}|[|]|^|~|é|\u00a0|😀|\xff|\xe2\x82", "|")
)

func randomURL(r *rand.Rand) string {
	url := starts[r.IntN(len(starts))]
	if strings.HasSuffix(url, "//") && r.IntN(2) == 0 {
		url += "example.com"
	}
	for range r.IntN(9) {
		url += pieces[r.IntN(len(pieces))]
	}
	return url
}

// checkAgainstWHATWG reports whether the quick path took the URL.
func checkAgainstWHATWG(t *testing.T, base *Base, pageURL, url string) bool {
	t.Helper()
	got, ok := base.Resolve(url)
	want, wantOK := url, false
	// Package whatwg joins invalid bytes that a newline stood between, so it gets the URL without those.
	if parsed, err := whatwg.ParseRef(pageURL, urlattr.Clean(url)); err == nil {
		want, wantOK = parsed.Href(false), true
	}
	if got != want || ok != wantOK {
		t.Fatalf("%.200q at %s: %.200q, %t; want %.200q, %t", url, pageURL, got, ok, want, wantOK)
	}
	_, isQuick := base.resolveQuickly(url)
	return isQuick
}

func TestTheQuickPathAgreesWithWHATWG(t *testing.T) {
	r, rounds, quick := rand.New(rand.NewPCG(1, 1)), effort.Scale(30_000), 0
	for _, pageURL := range bases {
		base := baseOf(t, pageURL, "")
		for range rounds {
			if checkAgainstWHATWG(t, base, pageURL, randomURL(r)) {
				quick++
			}
		}
	}
	if quick < 2*rounds {
		t.Errorf("the quick path took only %d URLs", quick)
	}
}

func FuzzResolve(f *testing.F) {
	f.Add("../a b?c'#d", uint8(0))
	f.Fuzz(func(t *testing.T, url string, which uint8) {
		if pageURL := bases[int(which)%len(bases)]; len(url) < 200 {
			checkAgainstWHATWG(t, baseOf(t, pageURL, ""), pageURL, url)
		}
	})
}

func TestTheLinksOfTheCorpus(t *testing.T) {
	base, count, quick, longest := baseOf(t, page, ""), 0, 0, 0
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			tree, err := fastpath.Document(in.HTML)
			if err != nil {
				t.Fatal(err)
			}
			for l := range All(tree.Root()) {
				if count++; checkAgainstWHATWG(t, base, page, l.URL) {
					quick++
				} else {
					longest = max(longest, len(l.URL))
				}
			}
		}
	}
	t.Logf("the quick path takes %d of %d links, and the longest other has %d bytes", quick, count, longest)
	if quick < count*99/100 {
		t.Error("that is too few")
	}
}

func TestLongURLs(t *testing.T) {
	long := strings.Repeat("a/", 100_000)
	base := baseOf(t, page, "")
	for url, want := range map[string]string{
		long:                                  "https://example.com/a/" + long,
		long + strings.Repeat("../", 100_000): "https://example.com/a/",
		"data:image/svg+xml,<a b='#" + long + " ":               "data:image/svg+xml,<a b='#" + long,
		"http://" + strings.Repeat("u", longestUnusual) + "@h/": "",
		"ftp://h/" + long: "",
	} {
		if got, ok := base.Resolve(url); ok && got != want || !ok && (want != "" || got != url) {
			t.Errorf("%.30q gives %.30q, %t", url, got, ok)
		}
	}
	// What each link repeats of its base is bounded.
	for _, href := range []string{"/" + long, "ftp://h/" + long, "/?" + long} {
		base := baseOf(t, page, "<base href="+href+">")
		for _, url := range []string{"", "#a", "?b", "c", "https://h/"} {
			if got, ok := base.Resolve(url); len(got) > 100 || strings.HasPrefix(got, "https://example.com/a/") || url == "https://h/" && !ok {
				t.Errorf("%q under %.20q gives %.40q, %t", url, href, got, ok)
			}
		}
	}
}

func TestAnAbsoluteURLAllocatesNothing(t *testing.T) {
	base := baseOf(t, page, "")
	for _, url := range []string{"https://www.example.com:8443/a/b.html?c=%20#d", "mailto:a@example.com?b", "http://127.0.0.1/", "data:text/plain,a b", "http://a.test/it's/.well-known/x?{a}"} {
		if n := testing.AllocsPerRun(10, func() { base.Resolve(url) }); n != 0 {
			t.Errorf("%s: %v allocations", url, n)
		}
	}
}

func TestABaseIsSafeForConcurrentUse(t *testing.T) {
	base := baseOf(t, "ftp://h/a/b/c", "")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 100 {
				if got, _ := base.Resolve("../d?e"); got != "ftp://h/a/d?e" {
					t.Errorf("got %s", got)
				}
			}
		})
	}
	group.Wait()
}

// docs/links.md lists what is left out here, where package whatwg lags Chromium or Chromium the standard.
func TestChromiumResolvesAlike(t *testing.T) {
	chromium.SkipUnlessWanted(t)
	const script = `const answer = ([url, base]) => URL.parse(url, base)?.href ?? ""`
	r := rand.New(rand.NewPCG(1, 2))
	var questions [][2]string
	for len(questions) < 20_000 {
		url, pageURL := randomURL(r), bases[r.IntN(4)]
		if utf8.ValidString(url) && !knownToDiffer.MatchString(url) {
			questions = append(questions, [2]string{url, pageURL})
		}
	}
	differences := 0
	for i, want := range chromium.Ask[string](t, script, questions) {
		url, pageURL := questions[i][0], questions[i][1]
		base, err := NewBase(pageURL, nil)
		if err != nil {
			t.Fatal(err)
		}
		// Chromium takes some hosts that the standard does not, such as one with a space.
		hasOddHost := oddHost.MatchString(want)
		if got, ok := base.Resolve(url); !hasOddHost && (ok != (want != "") || ok && got != want) {
			if differences++; differences < 40 {
				t.Errorf("%q at %s: %q, %t; Chromium has %q", url, pageURL, got, ok, want)
			}
		}
	}
}

var knownToDiffer = regexp.MustCompile(`(?is)\^|xn--|^data:.*[\t\n]|^(mailto|data|x):.*('| [\t\n]*[?#])|'.*@|^file:|^x:/.*\\`)

var oddHost = regexp.MustCompile(`^\w+://[^/]*(%20|xn--)`)
