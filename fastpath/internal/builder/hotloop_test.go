package builder

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance/testdata/generate"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// dump describes each node of the finished tree, with its position.
func (b *Builder) dump() (nodes []string) {
	b.Publish(false)
	t := &b.tree
	for i := range t.Nodes {
		n := &t.Nodes[i]
		var content []string
		if n.HasName() {
			content = append(content, t.Name(n))
			for _, a := range t.Attributes(n) {
				content = append(content, t.String(a.Key), t.String(a.Value))
			}
		} else {
			content = append(content, t.String(n.Content))
		}
		nodes = append(nodes, fmt.Sprintf("%d %d %d %d %d %d %q", n.Kind, n.Namespace, n.Flags&store.Clone, n.Parent, n.End, n.Offset, content))
	}
	return nodes
}

// padding makes an input long enough to be read in place.
var padding = "<!--" + strings.Repeat("x", len(wordReader{}.padded)) + "-->"

// A pair is two builders, of which one uses the hot loop and one does not.
type pair struct{ hot, steps Builder }

// difference parses the input both ways. It returns "" if they stop alike or give the same tree.
func (p *pair) difference(input string, o Options) string {
	stop := p.hot.Parse(input, o)
	p.steps.parseByStepsAlone(input, o)
	if p.steps.stop != stop {
		return fmt.Sprintf("stopped with %+v, and by steps with %+v", stop, p.steps.stop)
	} else if stop.Cause != 0 {
		return ""
	}
	p.steps.finish()
	if hot, steps := p.hot.dump(), p.steps.dump(); !slices.Equal(hot, steps) {
		return fmt.Sprintf("\n%q\nand by steps\n%q", hot, steps)
	}
	return ""
}

func TestStepAloneBuildsTheSameTree(t *testing.T) {
	rounds := effort.Scale(10_000)
	var both pair
	for stream, style := range []generate.Style{generate.WellFormed, generate.Broken, generate.Soup, generate.Tangle} {
		g := generate.New(1, uint64(stream))
		for i := range rounds {
			markup, name := g.Next(style)
			o := Options{Context: DocumentContext, MaxDepth: 512, ScriptingOff: i%3 == 0}
			if name != "" {
				o.Context, _ = ContextOfName(name)
			}
			input := markup
			if i%4 == 0 {
				input = padding + markup
			}
			if diff := both.difference(input, o); diff != "" {
				t.Fatalf("%q in %q: %s", markup, name, diff)
			}
		}
	}
}

// Each prefix of these ends the input inside a token that the hot loop reads in its own way.
func TestTheHotLoopAgreesAtItsEdges(t *testing.T) {
	var both pair
	for _, markup := range []string{
		`<blockquotes>a</blockquote><blockquote>b</blockquotes></blockquote ><p><FIGCAPTION>c</figcaption><svg><fieldset></fieldset><blockquote>`,
		"a<!---->b<!-->c<!--&amp;\r\n<-- --!>d<table><!--e--> <tr><td><b>f<td>g<th>h<tr><td>i<tdx><tbody><td><svg><td><td>j</table><pre>\nk",
		`<a title="&amp&lt;&gt" href=&quot;>&nbsp;&nbsp&ltx;&AMP;&gt;</a><title>&amp;&lt</title>`,
		`<my-a B=c/><p-x>a</p-x ><spanx><header><head><textarea>b</textarea></my-a><svg><path d=a/><g/><text></svg><noscript>c</noscript >`,
		`<b><a><table><tr><td><b><a>c</table>d</a><b><b><b></b></b></b></b><select><option>e</select><i id='a' ID="b"          x>f`,
	} {
		for end := range len(markup) + 1 {
			for _, input := range []string{markup[:end], padding + markup[:end]} {
				o := Options{Context: elementContext(tag.Div, tag.InHTML, false), MaxDepth: 512}
				if diff := both.difference(input, o); diff != "" || both.hot.stopped() {
					t.Fatalf("%q, stop %+v: %s", markup[:end], both.hot.stop, diff)
				}
			}
		}
	}
}

func TestFrequentTagsHaveSlotsOfTheirOwn(t *testing.T) {
	for name := range strings.FieldsSeq(frequentTags) {
		for _, start := range []string{name + ">", name + " x", strings.ToUpper(name) + ">"} {
			if got := commonTags[commonSlot(ascii.Word(start))].id.Name(); got != name {
				t.Errorf("<%s leads to %q: choose another commonMultiplier", start, got)
			}
		}
	}
}

// The hot loop is what makes a page fast, and no other test would notice if common markup left it.
func TestCommonMarkupStaysInTheHotLoop(t *testing.T) {
	for _, markup := range []string{
		`<div class="a" id='b' hidden data-x1="c"><a href="?a=1&amp;b=2">x &lt; y</a><br/></div>`,
		"<ul>\r\n  <li>a<li><b>b</b></li></ul>",
		`<svg viewBox="0 0 1 1"><path d="M0"/><g></g></svg>`,
		`<script>a<b</script><style>a{}</style><p>a<p>b</p>`,
		`<blockquote class="a">a<!-- <b> -->b</blockquote><fieldset></fieldset>and text`,
		`<my-card a="b"><noscript><img></noscript><select><option>a</option></select></my-card>`,
		`<b><table><tbody><tr><td><b>a</b><td>b</td></tr></tbody>`,
	} {
		var b Builder
		o := Options{Context: elementContext(tag.Div, tag.InHTML, false), MaxDepth: 512}
		b.Parse(strings.Repeat(markup, 4), o) // Only a step grows the arrays, so they have to be large already.
		b.start(markup, o)
		b.setMode(b.mode)
		if b.canEnterHotLoop() {
			b.hotLoop()
		}
		if b.more() {
			t.Errorf("%q leaves the hot loop at %q", markup, markup[b.pos:])
		}
	}
}
