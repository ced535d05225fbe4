package interop_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/bench/measure"
	"github.com/htmlfast/htmlfast/links"
)

const pageURL = "https://www.example.com/news/2026/story.html?id=1"

func newBase(b *testing.B, pageURL string) *links.Base {
	base, err := links.NewBase(pageURL, nil)
	if err != nil {
		b.Fatal(err)
	}
	return base
}

// BenchmarkResolve makes every link of the pages absolute.
func BenchmarkResolve(b *testing.B) {
	eachSetOfPages(b, func(b *testing.B, pages []corpus.Input) {
		var all []string
		bytes := 0
		for _, page := range pages {
			tree, err := fastpath.Document(page.HTML)
			if err != nil {
				b.Fatal(err)
			}
			for l := range links.All(tree.Root()) {
				all, bytes = append(all, strings.Clone(l.URL)), bytes+len(l.URL)
			}
		}
		theirs, err := url.Parse(pageURL)
		if err != nil {
			b.Fatal(err)
		}
		ours := newBase(b, pageURL)
		reportSpeeds(b, bytes,
			measure.Contender{Name: "neturl", Run: func() {
				for _, link := range all {
					if u, err := theirs.Parse(link); err == nil {
						_ = u.String()
					}
				}
			}},
			measure.Contender{Name: "htmlfast", Run: func() {
				for _, link := range all {
					ours.Resolve(link)
				}
			}},
		)
	})
}

// BenchmarkWorstURL resolves what costs most for each byte of a page, just under each limit.
func BenchmarkWorstURL(b *testing.B) {
	for _, shape := range []struct{ name, base, url string }{
		{"segments", pageURL, "ftp://h/" + strings.Repeat("a/", 2040)},
		{"user", pageURL, "http://" + strings.Repeat("u", 4080) + "@h/"},
		{"host", pageURL, "http://" + strings.Repeat("é.", 1360) + "a/"},
		{"base", "https://h/" + strings.Repeat("a/", 1018), "x"},
		{"other-base", "ftp://h/" + strings.Repeat("a/", 124), "x"},
	} {
		b.Run("shape="+shape.name, func(b *testing.B) {
			base := newBase(b, shape.base)
			b.SetBytes(int64(len("<a href=>") + len(shape.url)))
			for b.Loop() {
				if _, ok := base.Resolve(shape.url); !ok {
					b.Fatal("the URL is past a limit")
				}
			}
		})
	}
}
