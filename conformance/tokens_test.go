package conformance

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance/internal/generate"
	ours "github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// pieces make inputs that end in every state of the tokenizer.
var pieces = append(strings.Fields(`< < > > / = " ' - -- ! ] ]] ? a b B x1 & &amp; &amp &nGt; &#0; &notit; <a <a <A </a </ <! <!-- --> --!>
	<!DOCTYPE <!doc <![CDATA[ <![CD ]]> <script> </script> <script </SCRIPT <title> </title> <style/> <plaintext> <my-element
	b="c" b='c' b=c class="a&amp;b" /> é`), " ", " ", "\n", "\r", "\r\n", "\x00", "\f", strings.Repeat("x", 70))

func soupOfPieces(random *rand.Rand) Input {
	var markup strings.Builder
	for range random.IntN(16) {
		markup.WriteString(pieces[random.IntN(len(pieces))])
	}
	contexts := []string{"", "", "", "", "div", "TITLE", "script", "scrİpt"}
	return Input{HTML: markup.String(), Context: contexts[random.IntN(len(contexts))]}
}

func checkCalls(t *testing.T, in Input, s script) {
	t.Helper()
	if diff := diffCalls(in, s); diff != "" {
		t.Fatalf("%.300q in %q: %s", in.HTML, in.Context, diff)
	}
}

func TestSeriesOfCalls(t *testing.T) {
	t.Parallel()
	random, g := rand.New(rand.NewPCG(1, 2)), generate.New(1, 6)
	for range effort.Scale(30_000) {
		checkCalls(t, soupOfPieces(random), randomScript(random))
	}
	for i := range effort.Scale(1000) {
		markup, context := g.Next([]generate.Style{generate.WellFormed, generate.Broken, generate.Soup}[i%3])
		checkCalls(t, Input{HTML: markup, Context: context}, randomScript(random))
	}
}

// The padding puts the tokens where the buffer fills up, moves and grows.
func TestSeriesOfCallsAtTheEndOfTheBuffer(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 3))
	for range effort.Scale(1500) {
		size := []int{3 << 10, 4 << 10, 12 << 10, 28 << 10}[random.IntN(4)] - random.IntN(120)
		opener := []string{"", "<b>", "<!--", "<script>", "<a b='", "<a "}[random.IntN(6)]
		in := soupOfPieces(random)
		in.HTML = opener + strings.Repeat("y", size) + in.HTML + soupOfPieces(random).HTML
		s := randomScript(random)
		if random.IntN(4) != 0 {
			s.pieces = nil
		}
		checkCalls(t, in, s)
	}
}

func TestEveryLimitAndEveryEnd(t *testing.T) {
	t.Parallel()
	for _, markup := range []string{
		"<!>a", "<!doctype  a>b", "<![CDATA[a]]>b", "<!--a--!>b", "</>a", "a<?b>", `<a b="c" d = e/>f`, "<script><!--<script></script>--></script >",
	} {
		for limit := range len(markup) + 3 {
			for cut := range len(markup) {
				for ending := range byte(8) {
					s := script{ending: ending, calls: []byte{0}, cutFrom: uint16(cut)}
					answers := func(open func(r *scriptedReader) tokenizer) string {
						r := s.reader(markup)
						z := open(r)
						z.SetMaxBuf(limit)
						z.AllowCDATA(ending&4 != 0)
						return strings.Join(s.run(z, r), "\n")
					}
					want := answers(func(r *scriptedReader) tokenizer { return html.NewTokenizer(r) })
					if got := answers(func(r *scriptedReader) tokenizer { return ours.NewTokenizer(r) }); got != want {
						t.Fatalf("%q with limit %d and %+v:\n%s\nwant\n%s", markup, limit, s, got, want)
					}
				}
			}
		}
	}
}

func TestSeriesOfCallsOnTheCorpus(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs[:min(len(set.Inputs), 8)] {
			checkCalls(t, Input{HTML: in.HTML}, script{pieces: randomScript(random).pieces, calls: []byte{9, 11, 11, 7, 4, 0, 13, 1, 4}})
		}
	}
}

func FuzzTokenizer(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 5))
	for range 200 {
		in, s := soupOfPieces(random), randomScript(random)
		f.Add(in.HTML, in.Context, s.pieces, s.calls, s.ending)
	}
	f.Fuzz(func(t *testing.T, markup, context string, pieces, calls []byte, ending byte) {
		const most = 32 // More would only be slower, and a hundred empty reads are an error of their own.
		s := script{pieces: pieces[:min(len(pieces), most)], calls: calls[:min(len(calls), most)], ending: ending}
		checkCalls(t, Input{HTML: markup, Context: context}, s)
	})
}
