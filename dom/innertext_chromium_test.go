package dom_test

import (
	_ "embed"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

//go:embed testdata/innertext.js
var innerTextScript string

type textQuestion struct {
	HTML                        string
	ScriptingOff, KeepCSS, Each bool
}

type textAnswer struct {
	Shape string    // the name of each element, and how many children it has
	Texts []*string // of the fragment, and then of each HTML element; nil for no answer
}

// ourTexts does what answer does in innertext.js. It also returns the nodes that the texts are of.
func ourTexts(t *testing.T, q textQuestion) (textAnswer, []dom.Node) {
	t.Helper()
	tree, err := (&fastpath.Parser{DisableScripting: q.ScriptingOff}).Fragment(q.HTML, "div")
	if err != nil {
		t.Fatal(err)
	}
	var shape []string
	nodes := []dom.Node{tree.Root()}
	var visit func(parent dom.Node)
	visit = func(parent dom.Node) {
		for n := range parent.Children() {
			if n.Type() != html.ElementNode {
				continue
			}
			if q.Each && n.Namespace() == "" {
				nodes = append(nodes, n)
			}
			if n.Name() == "template" && n.Namespace() == "" {
				shape = append(shape, "template0")
				continue
			}
			shape = append(shape, fmt.Sprint(n.Name(), len(slices.Collect(n.Children()))))
			visit(n)
		}
	}
	visit(tree.Root())
	answer := textAnswer{Shape: strings.Join(shape, ",")}
	for _, n := range nodes {
		text := n.InnerText()
		if q.KeepCSS {
			text = n.VisibleText()
		}
		answer.Texts = append(answer.Texts, &text)
	}
	return answer, nodes
}

// textDisagreements describes each question to which Chromium has another answer.
// It sets aside the few that Chromium parses to another tree.
func textDisagreements(t *testing.T, questions []textQuestion) (reports []string) {
	t.Helper()
	otherTrees := 0
	for i, theirs := range chromium.Ask[textAnswer](t, innerTextScript, questions) {
		ours, nodes := ourTexts(t, questions[i])
		if ours.Shape != theirs.Shape {
			otherTrees++
			continue
		}
		for k, text := range theirs.Texts {
			if text != nil && *text != *ours.Texts[k] {
				reports = append(reports, fmt.Sprintf("%.300q, scripting off %t, node %d %s:%s",
					questions[i].HTML, questions[i].ScriptingOff, k, nodes[k].Name(), firstDifference(*ours.Texts[k], *text)))
				break
			}
		}
	}
	t.Logf("%d of %d differ, and %d are set aside", len(reports), len(questions), otherTrees)
	if otherTrees > len(questions)/50 {
		t.Error("too many are set aside")
	}
	return reports
}

func firstDifference(got, want string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	at = max(at-40, 0)
	return fmt.Sprintf("\n\tours     %.100q\n\tChromium %.100q", got[at:], want[at:])
}

func TestChromiumGivesTheSameTextForTheTable(t *testing.T) {
	questions := []textQuestion{{HTML: "a <canvas hidden=until-found>b</canvas> c", ScriptingOff: true, Each: true}}
	for _, test := range fragmentTexts {
		questions = append(questions, textQuestion{HTML: test[0], Each: true})
	}
	for _, report := range textDisagreements(t, questions) {
		t.Error(report)
	}
}

func TestChromiumGivesTheSameTextForTheCorpus(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		var questions []textQuestion
		for _, in := range set.Inputs {
			if in.Context != "" {
				questions = append(questions, textQuestion{HTML: in.HTML}, textQuestion{HTML: in.HTML, KeepCSS: true})
			}
		}
		if len(questions) == 0 {
			continue
		}
		for _, report := range textDisagreements(t, questions) {
			t.Errorf("%s: %s", set.Name, report)
		}
	}
}

func TestChromiumGivesTheSameTextForGeneratedFragments(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	questions := make([]textQuestion, 4000)
	for i := range questions {
		questions[i] = textQuestion{HTML: textGenerator{Rand: rng}.flow(3), ScriptingOff: i%4 == 0, Each: true}
	}
	reports := textDisagreements(t, questions)
	slices.SortFunc(reports, func(a, b string) int { return len(a) - len(b) })
	for _, report := range reports[:min(len(reports), 30)] {
		t.Error(report)
	}
}
