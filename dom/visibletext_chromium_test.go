package dom_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

const generatedStyles = "display:none|display:block|display:inline|display:inline-block|display:flex|display:inline-flex|display:grid|" +
	"display:list-item|display:table|display:table-cell|display:table-row|display:inline-table|display:contents|display:-webkit-box|" +
	"visibility:hidden|visibility:visible|white-space:normal|white-space:nowrap|white-space:pre|white-space:pre-wrap|white-space:pre-line|" +
	"text-transform:uppercase|text-transform:capitalize|text-transform:none|float:left|float:none|position:absolute|position:relative"

// styledFlow has the elements that pages are made of. Controls, ruby and the like have more
// exceptions under style attributes than VisibleText knows.
func (g textGenerator) styledFlow(depth int) string {
	return g.some(3, func() string {
		if depth == 0 || g.IntN(3) == 0 {
			return g.text()
		}
		inner := func() string { return g.styledFlow(depth - 1) }
		switch g.IntN(10) {
		case 0, 1, 2:
			return g.element("span|b|label", inner())
		case 3, 4, 5:
			return g.element("div|div|p|h2|li|pre|button", inner())
		case 6, 7:
			return strings.Split(g.element("br|br|hr|img|img align=left|input", ""), "</")[0]
		case 8:
			return g.element("svg|iframe|textarea|script", "")
		}
		return g.table(inner)
	})
}

func TestChromiumMostlyGivesTheSameVisibleTextForGeneratedFragments(t *testing.T) {
	g := textGenerator{rand.New(rand.NewPCG(4, 4)), generatedStyles}
	questions := make([]textQuestion, 4000)
	for i := range questions {
		questions[i] = textQuestion{HTML: g.styledFlow(2 + i%2), KeepCSS: true}
	}
	reports := textDisagreements(t, questions)
	slices.SortFunc(reports, func(a, b string) int { return len(a) - len(b) })
	// What differs is white space around parts of tables in odd places, such as an img that is a row.
	if len(reports) > len(questions)/100 {
		t.Errorf("too many differ:\n%s", strings.Join(reports[:min(len(reports), 25)], "\n"))
	}
}

func TestChromiumGivesTheSameVisibleTextForTheTable(t *testing.T) {
	var questions []textQuestion
	for _, test := range styledTexts {
		questions = append(questions, textQuestion{HTML: test[0], KeepCSS: true})
	}
	for _, report := range textDisagreements(t, questions) {
		t.Error(report)
	}
}

func TestChromiumMostlyGivesTheSameVisibleTextForPages(t *testing.T) {
	// The frame has scripting on, but inherits a policy that lets no script of the page run.
	const script = `function answer(page) {
		const frame = document.body.appendChild(document.createElement("iframe")), doc = frame.contentDocument;
		doc.write(page);
		doc.close();
		for (const sheet of doc.querySelectorAll("style, link")) sheet.remove();
		const text = doc.body?.innerText ?? "";
		frame.remove();
		return text;
	}`
	body := dom.MustCompile("body")
	for _, set := range fixture.Corpus(t) {
		if set.Inputs[0].Context != "" {
			continue
		}
		var pages, reports []string
		for _, in := range set.Inputs {
			pages = append(pages, strings.ToValidUTF8(strings.TrimPrefix(in.HTML, "\ufeff"), "?"))
		}
		for i, want := range chromium.Ask[string](t, script, pages) {
			tree, err := fastpath.Document(pages[i])
			if err != nil {
				t.Fatal(err)
			}
			n, _ := tree.Root().Query(body)
			if got := n.VisibleText(); got != want {
				reports = append(reports, fmt.Sprintf("%s:%s", set.Inputs[i].Path, firstDifference(got, want)))
			}
		}
		t.Logf("%s: %d of %d are the same\n%s", set.Name, len(pages)-len(reports), len(pages), strings.Join(reports, "\n"))
		if len(reports) > len(pages)/20 {
			t.Errorf("%s: more than 5%% differ", set.Name)
		}
	}
}
