package interop_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	htmltomarkdown "github.com/JohannesKaufmann/html-to-markdown/v2"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

func TestMarkdownCases(t *testing.T) {
	lines, err := os.ReadFile("testdata/markdown.jsonl")
	if err != nil || len(lines) == 0 {
		t.Fatal("no cases:", err)
	}
	for line := range strings.Lines(string(lines)) {
		var test struct{ HTML, Means string }
		if err := json.Unmarshal([]byte(line), &test); err != nil {
			t.Fatal(err)
		}
		if difference := roundTrip(t, test.HTML, test.Means); difference != "" {
			t.Error(difference)
		}
	}
}

func hasRawHTML(markdown string) (found bool) {
	_ = ast.Walk(goldmark.DefaultParser().Parse(text.NewReader([]byte(markdown))), func(n ast.Node, _ bool) (ast.WalkStatus, error) {
		found = found || n.Kind() == ast.KindRawHTML || n.Kind() == ast.KindHTMLBlock
		return ast.WalkContinue, nil
	})
	return found
}

func TestTheExamplesOfCommonMark(t *testing.T) {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/yuin/goldmark").Output()
	var data []byte
	if err == nil {
		data, err = os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "_test", "spec.json"))
	}
	var examples []struct{ Markdown, HTML string }
	if err == nil {
		err = json.Unmarshal(data, &examples)
	}
	if err != nil {
		t.Fatal(err)
	}
	all, same := 0, 0
	for _, example := range examples {
		if hasRawHTML(example.Markdown) {
			continue
		}
		all++
		if difference := roundTrip(t, example.HTML, example.HTML); difference == "" {
			same++
		} else {
			t.Log(difference)
		}
	}
	if t.Logf("%d of %d examples mean the same", same, all); 1000*same <= 995*all {
		t.Fail()
	}
}

var signs = strings.Split("a¦b¦word¦é¦語¦1¦12¦x¦ ¦ ¦ ¦ ¦*¦**¦_¦__¦~¦~~¦`¦``¦```¦\\¦[¦]¦(¦)¦!¦<¦>¦&¦;¦#¦-¦--¦+¦=¦.¦:¦|¦\"¦'¦“¦€¦\u00a0¦&amp;¦&#35;¦<b>¦</b>¦<!--¦"+
	"http://a.example¦www.a.example¦a@b.example¦[a](b)¦[x]¦]:¦1.¦2)", "¦")

func randomText(r *rand.Rand) (text string) {
	for range 1 + r.IntN(4) {
		text += signs[r.IntN(len(signs))]
	}
	return html.EscapeString(text)
}

func randomInline(r *rand.Rand, depth int, isInLink bool) (markup string) {
	for range 1 + r.IntN(3) {
		switch n := r.IntN(16); {
		case n < 8 || depth == 0:
			markup += randomText(r)
		case n == 8:
			markup += "<br>"
		case n == 9:
			markup += fmt.Sprintf(`<img src="/%s" alt="%s">`, strings.ReplaceAll(randomText(r), "\u00a0", ""), randomText(r))
		case n < 12 && !isInLink:
			title := []string{"", "", ` title="` + randomText(r) + `"`}[r.IntN(3)]
			markup += fmt.Sprintf(`<a href="/%s"%s>%s</a>`, strings.ReplaceAll(randomText(r), "\u00a0", ""), title, randomInline(r, depth-1, true))
		default:
			name := []string{"em", "em", "strong", "strong", "del", "code", "code", "sup", "span"}[r.IntN(9)]
			markup += "<" + name + ">" + randomInline(r, depth-1, isInLink) + "</" + name + ">"
		}
	}
	return markup
}

// randomBlocks returns markup in the form in which goldmark gives it back.
func randomBlocks(r *rand.Rand, depth int) (markup string) {
	inline := func() string {
		for {
			if markup := randomInline(r, 3, false); strings.TrimSpace(withoutTags.ReplaceAllString(markup, "")) != "" {
				return markup
			}
		}
	}
	for range 1 + r.IntN(2) {
		switch n := r.IntN(10); {
		case n < 3 || depth == 0:
			markup += "<p>" + inline() + "</p>"
		case n == 3:
			markup += "<h2>" + inline() + "</h2>"
		case n == 4:
			markup += "<blockquote>" + randomBlocks(r, depth-1) + "</blockquote>"
		case n == 5:
			markup += fmt.Sprintf("<table><thead><tr><th>%s<th>b<tbody><tr><td>c<td>%s</table>", inline(), inline())
		case n == 6:
			markup += []string{"<hr>", "<pre><code>" + randomText(r) + "\n\n\t" + randomText(r) + "</code></pre>"}[r.IntN(2)]
		default:
			list := []string{"ul", "ul", "ol", "ol start=7"}[r.IntN(4)]
			markup += "<" + list + ">"
			for range 1 + r.IntN(2) {
				markup += "<li>" + []string{inline(), "", "<input type=checkbox> " + inline()}[r.IntN(5)/2]
				if r.IntN(2) == 0 {
					markup += randomBlocks(r, depth-1)
				}
			}
			markup += "</" + list[:2] + ">"
		}
	}
	return markup
}

var withoutTags = regexp.MustCompile(`<[^>]*>`)

func TestMarkdownOfGeneratedBlocks(t *testing.T) {
	r, rounds, differences := rand.New(rand.NewPCG(1, 1)), effort.Scale(30_000), 0
	for i := range rounds {
		markup := randomBlocks(r, i%4)
		if difference := roundTrip(t, markup, markup); difference != "" {
			if differences++; differences < 4 {
				t.Log(difference)
			}
		}
	}
	if t.Logf("%d of %d differ", differences, rounds); 1000*differences > rounds {
		t.Fail()
	}
}

func treeOf(in corpus.Input) (*dom.Tree, error) {
	if in.Context == "" {
		return fastpath.Document(in.HTML)
	}
	return fastpath.Fragment(in.HTML, in.Context)
}

var (
	details   = dom.MustCompile("details")
	linked    = dom.MustCompile("a[href], img[src]")
	hidden    = dom.MustCompile(`[hidden], [popover], [style*=none], [style*=hidden], dialog, video, audio, object, canvas, select, svg, pre`)
	isDropped = regexp.MustCompile(`(?i)^\s*(javascript:|vbscript:|data:|$)`)
	extras    = regexp.MustCompile(`\\[[:punct:]]|&#?\w+;|</?(br|em|strong|del|code|sub|sup)>`)
)

// lostFrom returns a word, a link or an image of a tree that its rendered Markdown lacks, or "".
func lostFrom(t *testing.T, tree *dom.Tree, got dom.Node) string {
	e := tree.Edit()
	for n := range tree.Root().QueryAll(details) {
		e.SetAttr(n, "open", "")
	}
	opened, err := e.Tree()
	if err != nil {
		t.Fatal(err)
	}
	// The alt text of a data: image may stand between the words, and spaces between controls.
	rest := strings.Join(strings.Fields(got.Text()), "")
	for word := range strings.FieldsSeq(opened.Root().VisibleText()) {
		for _, r := range word {
			var ok bool
			if _, rest, ok = strings.Cut(rest, string(r)); !ok {
				return word
			}
		}
	}
	urlOfLink := func(n dom.Node) string { return urlOf(n, map[string]string{"a": "href", "img": "src"}[n.Name()]) }
	has := map[string]bool{}
	for n := range got.QueryAll(linked) {
		has[urlOfLink(n)] = true
	}
	for n := range tree.Root().QueryAll(linked) {
		href, _ := n.Attr("href")
		src, _ := n.Attr("src")
		if _, mayBeHidden := n.Closest(hidden); !mayBeHidden && !isDropped.MatchString(href+src) && !has[urlOfLink(n)] {
			return urlOfLink(n)
		}
	}
	return ""
}

func TestMarkdownOfTheCorpus(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		whole, bytes, escapes := 0, 0, 0
		for _, in := range set.Inputs {
			tree, err := treeOf(in)
			if err != nil {
				t.Fatal(err)
			}
			markdown := tree.Root().Markdown()
			bytes, escapes = bytes+len(markdown), escapes+len(extras.FindAllString(markdown, -1))
			if lost := lostFrom(t, tree, rendered(t, markdown)); lost == "" {
				whole++
			} else {
				t.Logf("%s %s has lost %.100s", filepath.Base(in.Path), in.Name, lost)
			}
		}
		perKB := 1000 * float64(escapes) / float64(bytes)
		t.Logf("%s: %d of %d keep every word, link and image; %.2f escapes, references and tags a KB", set.Name, whole, len(set.Inputs), perKB)
		if len(set.Inputs) > 10 && (100*whole < 97*len(set.Inputs) || perKB > 2 && set.Name != "components") {
			t.Fail()
		}
	}
}

func BenchmarkMarkdown(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		reportSpeeds(b, set.Bytes,
			onEach(b, "html-to-markdown", set.Inputs, func(in corpus.Input) (string, error) { return htmltomarkdown.ConvertString(in.HTML) }),
			onEach(b, "htmlfast", set.Inputs, func(in corpus.Input) (string, error) {
				tree, err := treeOf(in)
				if err != nil {
					return "", err
				}
				return tree.Root().Markdown(), nil
			}),
		)
	})
}
