package sanitize_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/sanitize"
)

func sanitizerOf(tb testing.TB, p sanitize.Policy) *sanitize.Sanitizer {
	tb.Helper()
	s, err := sanitize.New(p)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func expect(t *testing.T, p sanitize.Policy, tests [][2]string) {
	t.Helper()
	s := sanitizerOf(t, p)
	for _, test := range tests {
		if got, err := s.HTML(test[0], nil); got != test[1] || err != nil {
			t.Errorf("%q:\n got %q, %v\nwant %q", test[0], got, err, test[1])
		}
		if err := checkPromises(s, test[0]); err != nil {
			t.Errorf("%q: %v", test[0], err)
		}
	}
}

const rel = ` rel="nofollow noopener ugc"`

func TestUserContent(t *testing.T) {
	expect(t, sanitize.UserContent(), [][2]string{
		{`<P id=a class=b style=c onclick=d title="<">a<!--b--><b>c`, `<p title="&lt;">a<b>c</b></p>`},
		{`a<script>b</script><style>c</style><noscript>d</noscript><template>e</template><iframe>f</iframe><title>g</title>h`, "a h"},
		{`a<script>b</script>c<canvas></canvas>d<math><mn>1</mn><mn>2</mn></math>`, "ac d 1 2"},
		{`<a title=t rel=me href=/a target=b>c</a><a>d</a>`, `<a href="/a"` + rel + ` title="t">c</a><a>d</a>`},
		{"<a href=' \x01Java\tScr&#10;ipt:a'>b</a><a href=vbscript:a></a><q cite=data:,a></q>", "<a>b</a><a></a><q></q>"},
		{`<img src=mailto:a srcset="javascript:a 1x, b,c 2x, data:image/png,d 3x"><video poster=ftp:a src=https://b>`, `<img srcset="b,c 2x"><video src="https://b"></video>`},
		{`<pre><code class="x language-go">`, `<pre><code class="language-go"></code></pre>`},
		{`a<x-y>b</x-y>c<center>d</center><i>e</i><input>f <nav>g</nav><p>h<button>i</button></p>`, "abc d <i>e</i> f g<p>h i</p>"},
		{`<select><option>a<option>b</select><svg><title>c</title><text>d</text><text>e</text></svg>`, "a b d e"},
		{`<textarea><b></textarea><xmp>&amp;</xmp><plaintext><i>`, "&lt;b&gt; &amp;amp; &lt;i&gt;"},
		{"<pre>\n\na&#13;</pre><pre><x-y>\nb</x-y></pre>\xffc\x00", "<pre>\n\na&#13;</pre><pre>\n\nb</pre>\ufffdc"},
		{`</div></td></li><li>a</li><dd>b</dd><td>c<ul><li>d`, "a b c<ul><li>d</li></ul>"},
	})
}

// There is a case for each structural rule.
func TestWhatDoesNotFitIsUnwrapped(t *testing.T) {
	p := sanitize.Policy{UnwrapOthers: true, Elements: map[string][]string{"svg": nil, "svg g": nil, "svg a": nil, "svg desc": nil, "math": nil, "math mi": nil}}
	for name := range strings.FieldsSeq("a b button caption col colgroup dd div dl dt form h1 h2 li nobr optgroup option p rt ruby select table tbody td tfoot th thead tr ul") {
		p.Elements[name] = nil
	}
	const hide = "<object>" // The parser of the input sees nothing outside this.
	expect(t, p, [][2]string{
		{"<p>" + hide + "<div>a", "<p>a</p>"},
		{"<p>" + hide + "<table><td>a", "<p>a</p>"},
		{"<p><button><div>a", "<p><button><div>a</div></button></p>"},
		{"<h1><i><h2>a", "<h1>a</h1>"},
		{"<a>" + hide + "<a>a", "<a>a</a>"},
		{"<nobr>" + hide + "<nobr>a", "<nobr>a</nobr>"},
		{"<button>" + hide + "<button>a", "<button>a</button>"},
		{"<form><div></form><form>a", "<form><div>a</div></form>"},
		{"<ul><li><div>" + hide + "<li>a", "<ul><li><div>a</div></li></ul>"},
		{"<dl><dt>" + hide + "<dd>a", "<dl><dt>a</dt></dl>"},
		{"<ruby><rt><i><rt>a", "<ruby><rt>a</rt></ruby>"},
		{"<select><b>a</b><option><i><option>b", "<select>a<option>b</option></select>"},
		{"<option><i><option>a", "a"},
		{"<table><form><tr><td>a", "<table><tbody><tr><td>a</td></tr></tbody></table>"},
		{"<svg><foreignObject><b>a</b><math><mi>b", "<svg>a b</svg>"},
		{"<svg><desc><b>a</b><svg><x><g>", "<svg><desc><b>a</b><svg><g></g></svg></desc></svg>"},
		{"<math><mi><mglyph><mi>a", "<math><mi>a</mi></math>"},
		{strings.Repeat("<div>", 600) + "a", strings.Repeat("<div>", 200) + "a" + strings.Repeat("</div>", 200)},
	})
}

func TestWhatAPolicyCanSay(t *testing.T) {
	p := sanitize.Policy{
		Elements:   map[string][]string{"p": {"style", "class", "aria-*"}, "a": {"href", "name"}, "img": {"src"}, "iframe": {"src"}, "x-y": {"href"}, "svg": {"fill"}, "details": {"name"}},
		Attributes: []string{"id", "data-*"}, Unwrap: []string{"b"},
		LinkSchemes: []string{"*"}, DataImages: true, FrameHosts: []string{"v.example"},
		StyleProperties: []string{"color", "font-family", "background"}, Classes: []string{"a"}, IDPrefix: "u-",
		SetAttributes: map[string]map[string]string{"iframe": {"sandbox": ""}},
	}
	expect(t, p, [][2]string{
		{`<b>a</b><i>b</i><p data-x=1 data-"=2 class="a b">`, `a<p data-x="1" class="a"></p>`},
		{`<p style="COLOR:rgb(1, 2, 3)!important;;top:0;font-family:'A b', c">`, `<p style="color: rgb(1, 2, 3) !important; font-family: 'A b', c"></p>`},
		{`<p style="background:url(a);color:expression(b);color:expression (b);color:\61;color:/**/a;font-family:'a;color:b">`, `<p></p>`},
		{`<p id=a aria-owns="a u-b"><a name=b href=#a></a><a href=c></a><a href=x:d></a>`,
			`<p id="u-a" aria-owns="u-a u-b"><a href="#u-a" name="u-b"></a><a></a><a href="x:d"></a></p>`},
		{`<svg id=a fill="url(#a)"></svg><details name=b>`, `<svg id="u-a" fill="url(#u-a)"></svg><details></details>`},
		{`<img src="data:image/PNG;base64,a"><img src="data:image/svg+xml,a"><a href="data:image/png,a"></a><x-y href=javascript:a>`,
			`<img src="data:image/PNG;base64,a"><img><a></a><x-y></x-y>`},
		{`<iframe src=https://V.example/a sandbox=allow-scripts srcdoc=b>c</iframe>`, `<iframe src="https://V.example/a" sandbox=""></iframe>`},
		{`<iframe src=https://v.example.org></iframe><iframe src=https://v.example@b></iframe><iframe src=http://v.example></iframe><iframe>`, ""},
	})
}

func TestOptions(t *testing.T) {
	var removed []string
	o := &sanitize.Options{
		RewriteURL: func(element, attribute, url string) string {
			return map[string]string{"a": "/" + element + " " + attribute, "b": "javascript:b", "c": "/\x00\xff"}[url]
		},
		OnRemove: func(r sanitize.Removal) { removed = append(removed, fmt.Sprint(r)) },
	}
	got, err := sanitizerOf(t, sanitize.UserContent()).HTML(`<img srcset="a 1x, b 2x" src=c id=&lt;><q cite=b></q><q cite=d><script></script><x-y>`, o)
	if want := "<img srcset=\"/img%20srcset 1x\" src=\"/\ufffd\ufffd\"><q></q><q></q>"; got != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := sanitize.HTML("<p title=&gt;>"); err != nil { // This must not change the strings that were kept.
		t.Fatal(err)
	}
	if got, want := strings.Join(removed, ""), "{img srcset a 1x, b 2x}{img id <}{q cite b}{q cite d}{script  }{x-y  }"; got != want {
		t.Errorf("removed %s, want %s", got, want)
	}
}

func TestNewRefuses(t *testing.T) {
	for policy, entry := range map[string]string{
		`{"elements":{"script":[]}}`: "script", `{"elements":{"svg animateMotion":[]}}`: "svg animateMotion", `{"elements":{"svg use":[]}}`: "svg use",
		`{"elements":{"textarea":[]}}`: "textarea", `{"elements":{"noscript":[]}}`: "noscript", `{"elements":{"math annotation-xml":[]}}`: "annotation-xml",
		`{"elements":{"svg p":[]}}`: "svg p", `{"elements":{"svg font":[]}}`: "svg font", `{"elements":{"P":[]}}`: `"P"`,
		`{"elements":{"p":["onclick"]}}`: "onclick", `{"attributes":["srcdoc"]}`: "srcdoc", `{"attributes":["o*"]}`: "o*", `{"attributes":["*"]}`: `"*"`,
		`{"attributes":["HREF"]}`: "HREF", `{"attributes":["hREF"]}`: "hREF", `{"attributes":["style"]}`: "StyleProperties", `{"attributes":["class"]}`: "Classes",
		`{"linkSchemes":["javascript"]}`: "javascript", `{"linkSchemes":["JavaScript"]}`: "JavaScript", `{"mediaSchemes":["data"]}`: "data",
		`{"styleProperties":["behavior"]}`: "behavior", `{"idPrefix":"a b"}`: "a b", `{"maxBytes":-1}`: "MaxBytes",
		`{"elements":{"p":[]},"drop":["p"]}`: "in Elements already", `{"drop":["svg"],"unwrap":["svg svg"]}`: "in Drop already", `{"unwrap":["style"]}`: "style",
		`{"elements":{"iframe":["src"]}}`: "FrameHosts", `{"frameHosts":["a.b"]}`: "iframe", `{"elements":{"table":[],"tbody":[]},"unwrapOthers":true}`: "caption",
		`{"elements":{"table":[],"tr":[],"td":[]}}`: "tbody", `{"drop":["svg foreignobject"]}`: "foreignObject", `{"elements":{"svg":["viewbox"]}}`: "viewBox",
		`{"elements":{"svg":[]},"setAttributes":{"svg":{"viewbox":""}}}`: "viewBox",
		`{"setAttributes":{"a":{"rel":""}}}`:                             "not in Elements", `{"elements":{"a":[]},"setAttributes":{"a":{"href":"javascript:a"}}}`: "href",
		`{"elements":{"a":[]},"setAttributes":{"a":{"onclick":""}}}`: "onclick",
	} {
		var p sanitize.Policy
		if err := json.Unmarshal([]byte(policy), &p); err != nil {
			t.Fatal(err)
		}
		if s, err := sanitize.New(p); s != nil || err == nil || !strings.Contains(err.Error(), entry) {
			t.Errorf("%s: %v", policy, err)
		}
	}
}

func TestAPolicyIsPlainData(t *testing.T) {
	for _, p := range []sanitize.Policy{sanitize.UserContent(), sanitize.Browser()} {
		var again sanitize.Policy
		data, err := json.Marshal(p)
		if err == nil {
			err = json.Unmarshal(data, &again)
		}
		if err != nil || !reflect.DeepEqual(p, again) {
			t.Errorf("it does not come back from JSON: %v", err)
		}
		s := sanitizerOf(t, p)
		p.LinkSchemes[0], p.Elements["q"] = "javascript", []string{"cite"}
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				if got, _ := s.HTML(`<blockquote cite=javascript:a>`, nil); got != "<blockquote></blockquote>" {
					t.Errorf("after a change of the policy: %s", got)
				}
			})
		}
		group.Wait()
	}
	if got, err := new(sanitize.Sanitizer).HTML("a<p>b", nil); got != "a" || err != nil {
		t.Errorf("the zero Sanitizer gives %q, %v", got, err)
	}
}

func TestLimits(t *testing.T) {
	p := sanitize.UserContent()
	p.MaxBytes = 10
	for _, markup := range []string{"12345678901", "<<<<", "<b><i>"} {
		if got, err := sanitizerOf(t, p).HTML(markup, nil); got != "" || !errors.Is(err, fastpath.ErrTooLarge) {
			t.Errorf("%s: %q, %v", markup, got, err)
		}
	}
	if got, err := sanitize.HTML(strings.Repeat("<font>a", 2000)); got != strings.Repeat("a", 2000) {
		t.Errorf("unclosed fonts: %v", err)
	}
	var colours string
	for i := range 100 {
		colours += fmt.Sprintf("<p><font color=#%06x>A line of some ordinary text.", i)
	}
	if _, err := sanitize.HTML(colours); err != nil {
		t.Errorf("a font on each line: %v", err)
	}
}

func TestTenKilobytesCostUnderTenMegabytes(t *testing.T) {
	effort.SkipIfShort(t)
	var distinct string
	for i := range 300 {
		distinct += fmt.Sprintf("<b title=%d>", i)
	}
	starts := []string{"", "<p>" + distinct, "<p><b><i><u><s>", "<p><a href=a>", "<svg><frameset><desc><table></table>"}
	for _, quotes := range []int{20, 55, 120, 500, 5000} {
		starts = append(starts, "<p><b title='"+strings.Repeat(`"`, quotes)+"'>", "<p><code class='"+strings.Repeat("a ", quotes/2)+"'>")
	}
	for _, start := range starts {
		for _, unit := range []string{"<p>x", "<table><td>", "<b><p></b>", "\xff<", "<a>x<div>"} {
			for _, size := range []int{len(start) + 200, 6000, 7000, 10_000} {
				for _, end := range []string{"", "<plaintext>"} {
					markup := start + strings.Repeat(unit, max(size-len(start), 0)/len(unit)) + end
					var before, after runtime.MemStats
					if effort.Exhaustive() { // This empties the pools.
						runtime.GC()
						runtime.GC()
					}
					runtime.ReadMemStats(&before)
					_, _ = sanitize.HTML(markup)
					runtime.ReadMemStats(&after)
					if used := after.TotalAlloc - before.TotalAlloc; used > 8<<20 {
						t.Errorf("%.30q, %q and %q at %d bytes: %d bytes allocated", start, unit, end, size, used)
					}
				}
			}
		}
	}
}
