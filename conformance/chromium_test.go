package conformance_test

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/corpus"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// chromiumVariable names the browser's executable. If it is set, a missing
// browser is a failure.
const chromiumVariable = "HTMLFAST_CHROMIUM"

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

func findChromium(t *testing.T) string {
	t.Helper()
	if path := os.Getenv(chromiumVariable); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser"} {
		if path, err := exec.LookPath(name); err == nil && !testing.Short() {
			return path
		}
	}
	t.Skipf("no Chromium on PATH, or -short is set; %s can name one", chromiumVariable)
	return ""
}

func writePage(t *testing.T, inputs []corpus.Input) string {
	t.Helper()
	var cases []map[string]string
	for _, in := range inputs {
		cases = append(cases, map[string]string{"html": in.HTML, "context": in.Context})
	}
	data, err := json.Marshal(cases) // This escapes '<', so nothing can end the script.
	if err != nil {
		t.Fatal(err)
	}
	page := filepath.Join(t.TempDir(), "witness.html")
	content := `<!DOCTYPE html><meta charset=utf-8>` +
		`<meta http-equiv=Content-Security-Policy content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">` +
		"<body><script>const inputs = " + string(data) + "</script><script>" + witnessScript + "</script>"
	if err := os.WriteFile(page, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return page
}

func askChromium(t *testing.T, inputs []corpus.Input) []testimony {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root without it.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, findChromium(t), append(args, writePage(t, inputs))...)
	cmd.Stderr = &log
	dump, err := cmd.Output()
	_, body, _ := bytes.Cut(dump, []byte("<body>"))
	var testimonies []testimony
	if err == nil {
		err = json.NewDecoder(bytes.NewReader(body)).Decode(&testimonies)
	}
	if err != nil || len(testimonies) != len(inputs) {
		t.Fatalf("Chromium answered %d of %d inputs: %v\n%s", len(testimonies), len(inputs), err, log.String())
	}
	return testimonies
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
