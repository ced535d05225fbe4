package conformance

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/htmlfast/htmlfast/conformance/internal/generate"
)

// Verify fails the test if the x/net/html in your build gives other trees, tokens or rendered
// bytes than htmlfast, which imitates one version of it. Your go.mod can select another, and
// nothing else would tell you. It takes a second or two:
//
//	func TestHTMLFast(t *testing.T) { conformance.Verify(t) }
//
// It tries every known departure of x/net/html from the standard, and thousands of
// generated inputs, each also with a random series of calls to the Tokenizer. That is a
// sample, not a proof: use [Check] on your own HTML too.
func Verify(tb testing.TB) {
	tb.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	err := verify(func(in Input) Result {
		result := Check(in)
		if result.Diff == "" {
			result.Diff = diffCalls(in, randomScript(random))
		}
		return result
	})
	if err != nil {
		tb.Error(err)
	}
}

func verify(check func(Input) Result) error {
	inputs, err := sample()
	if err != nil {
		return err
	}
	for _, in := range inputs {
		if diff := check(in).Diff; diff != "" {
			return fmt.Errorf("htmlfast disagrees with the golang.org/x/net in this build: "+
				"upgrade htmlfast, or use the x/net that its go.mod names\n%q in context %q: %s", in.HTML, in.Context, diff)
		}
	}
	return nil
}

//go:embed testdata/departures.jsonl testdata/tricky.jsonl
var cases embed.FS

func sample() ([]Input, error) {
	var inputs []Input
	for _, name := range []string{"testdata/departures.jsonl", "testdata/tricky.jsonl"} {
		data, err := cases.ReadFile(name)
		for lines := json.NewDecoder(bytes.NewReader(data)); err == nil && lines.More(); {
			var in Input
			err = lines.Decode(&in)
			inputs = append(inputs, in, Input{in.HTML, in.Context, true})
		}
		if err != nil {
			return nil, fmt.Errorf("conformance: reading %s: %w", name, err)
		}
	}
	inputs = appendNestings(inputs, "", 5)
	g := generate.New(1, 1)
	for i := range 2000 {
		for _, style := range []generate.Style{generate.Broken, generate.Soup, generate.Tangle} {
			markup, context := g.Next(style)
			inputs = append(inputs, Input{markup, context, i%2 == 0})
		}
	}
	return inputs, nil
}

// appendNestings adds a style element inside start and each series of up to depth tags that
// change the namespace. Whether its text is raw there, for the parser and for Render, has
// changed more than once between versions of x/net/html, and random markup seldom gets so deep.
func appendNestings(inputs []Input, start string, depth int) []Input {
	inputs = append(inputs, Input{HTML: start + "<style>a>b</style>", Context: "div"})
	if depth > 0 {
		for _, next := range []string{"<svg>", "<foreignObject>", "<math>", "<mtext>", "<b>"} {
			inputs = appendNestings(inputs, start+next, depth-1)
		}
	}
	return inputs
}
