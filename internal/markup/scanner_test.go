package markup_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/internal/markup"
)

var kinds = map[html.TokenType]markup.Kind{
	html.TextToken: markup.Text, html.StartTagToken: markup.StartTag, html.SelfClosingTagToken: markup.StartTag,
	html.EndTagToken: markup.EndTag, html.CommentToken: markup.Comment, html.DoctypeToken: markup.Doctype,
}

func TestTheScannerHasTheBoundariesOfXNet(t *testing.T) {
	g := generate.New(1, 7)
	for i := range 3000 {
		source, _ := g.Next([]generate.Style{generate.Broken, generate.Soup}[i%2])
		source = source[:len(source)-g.IntN(min(len(source)+1, 8))]
		var want, got []string
		for z := html.NewTokenizer(strings.NewReader(source)); ; {
			kind := z.Next()
			if kind == html.ErrorToken {
				break
			}
			want = append(want, fmt.Sprint(kinds[kind], string(z.Raw())))
		}
		for s := (markup.Scanner{Source: source}); s.Next(); {
			got = append(got, fmt.Sprint(s.Kind, source[s.Start:s.End]))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q:\n%q, want\n%q", source, got, want)
		}
	}
}
