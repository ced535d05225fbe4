package conformance_test

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/lab/chromium"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

//go:embed testdata/witness.js
var witnessScript string

// A testimony is a tree and its serialization, with attributes in order of name.
type testimony struct {
	Nodes []seenNode
	HTML  string
}

type seenNode struct {
	Depth                 int
	Kind, Namespace, Data string
	Attributes            []string // names and values in turn
}

func askChromium(t *testing.T, inputs []corpus.Input) []testimony {
	t.Helper()
	var questions []map[string]string
	for _, in := range inputs {
		questions = append(questions, map[string]string{"html": in.HTML, "context": in.Context})
	}
	return chromium.Ask[testimony](t, witnessScript, questions)
}

// ourTestimony parses without scripting, as an inert document does.
func ourTestimony(t *testing.T, in corpus.Input) testimony {
	t.Helper()
	p := fastpath.Parser{DisableScripting: true}
	var err error
	root := tag.ContextNode(in.Context)
	if in.Context == "" {
		root, err = p.Parse(strings.NewReader(in.HTML))
	} else {
		err = p.SetInnerHTML(root, in.HTML)
	}
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	nodes := describe(root, 0, nil)
	return testimony{nodes, p.InnerHTML(root)}
}

var kinds = map[html.NodeType]string{
	html.ElementNode: "element", html.DoctypeNode: "doctype", html.TextNode: "#text", html.CommentNode: "#comment",
}

// describe does what its namesake in witness.js does, and so sorts the attributes.
func describe(parent *html.Node, depth int, nodes []seenNode) []seenNode {
	name := func(a html.Attribute) string {
		if a.Namespace == "" {
			return a.Key
		}
		return a.Namespace + ":" + a.Key
	}
	for n := range parent.ChildNodes() {
		seen := seenNode{Depth: depth, Kind: kinds[n.Type], Namespace: n.Namespace, Data: n.Data}
		if n.Type == html.ElementNode {
			slices.SortFunc(n.Attr, func(a, b html.Attribute) int { return cmp.Compare(name(a), name(b)) })
			for _, a := range n.Attr {
				seen.Attributes = append(seen.Attributes, name(a), a.Val)
			}
		}
		nodes = describe(n, depth+1, append(nodes, seen))
	}
	return nodes
}

func disagreement(browser, ours testimony) string {
	return gocmp.Diff(browser, ours, cmpopts.EquateEmpty())
}

func TestChromiumAgreesOnTheCorpusFragments(t *testing.T) {
	var inputs []corpus.Input
	for _, set := range fixture.Corpus(t) {
		inputs = append(inputs, slices.DeleteFunc(set.Inputs, func(in corpus.Input) bool { return in.Context == "" })...)
	}
	for i, seen := range askChromium(t, inputs) {
		if diff := disagreement(seen, ourTestimony(t, inputs[i])); diff != "" {
			t.Errorf("%s:%d (-Chromium +ours):\n%.2000s", inputs[i].Path, inputs[i].Line, diff)
		}
	}
}

// chromiumFaults are the cases in which Chromium's fast path gives another tree
// than its full parser. A comment in front sends an input to the full parser.
var chromiumFaults = []string{"button inside button", "NUL after a reference in an attribute"}

// unseenDepartures do not show here: the order of attributes is set aside, and
// a browser has removed the byte order mark before it has a string to parse.
var unseenDepartures = []string{"x/net: sorts attributes of formatting elements", "x/net: a BOM is body text"}

func TestChromiumDisagreesOnlyOnTheDepartures(t *testing.T) {
	inputs := append(fixture.Read(t, trickyCases), fixture.Read(t, departureCases)...)
	for i := range inputs {
		if slices.Contains(chromiumFaults, inputs[i].Name) {
			inputs[i].HTML = "<!---->" + inputs[i].HTML
		}
	}
	for i, seen := range askChromium(t, inputs) {
		in := inputs[i]
		diff := disagreement(seen, ourTestimony(t, in))
		switch departs := strings.HasPrefix(in.Name, departurePrefix) && !slices.Contains(unseenDepartures, in.Name); {
		case diff != "" && !departs:
			t.Errorf("%s: %q (-Chromium +ours):\n%s", in.Name, in.HTML, diff)
		case diff == "" && departs:
			t.Logf("%s: this Chromium does the same", in.Name)
		}
	}
}
