package fastpath_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func wantError(t *testing.T, p *fastpath.Parser, markup, context string, want error) {
	t.Helper()
	eachMethod(p, markup, context, func(method string, err error) {
		if !errors.Is(err, want) {
			t.Errorf("%s of %d bytes ending in %q: error %v, want %v", method, len(markup), markup[max(len(markup)-20, 0):], err, want)
		}
	})
}

func TestMaxBytes(t *testing.T) {
	p := &fastpath.Parser{MaxBytes: 10}
	for _, context := range []string{"", "div"} {
		wantError(t, p, "0123456789", context, nil)
		wantError(t, p, "0123456789a", context, fastpath.ErrTooLarge)
		wantError(t, p, "<plaintext>", context, fastpath.ErrTooLarge)
	}
	for text, want := range map[string]error{"0123456789": nil, "0123456789a": fastpath.ErrTooLarge} {
		for _, r := range []io.Reader{bytes.NewBufferString(text), bytes.NewReader([]byte(text)), iotest.DataErrReader(strings.NewReader(text))} {
			if _, err := p.Parse(r); !errors.Is(err, want) {
				t.Errorf("%T with %d bytes: error %v, want %v", r, len(text), err, want)
			}
		}
	}
}

// An endless reader counts what it gives.
type endless struct{ given int }

func (e *endless) Read(b []byte) (int, error) {
	e.given += len(b)
	return len(b), nil
}

func TestEndlessReader(t *testing.T) {
	limits := map[int]int{1: 1, 100_000: 100_000}
	if effort.Exhaustive() {
		limits[0] = 256 << 20
	}
	for maxBytes, limit := range limits {
		r, p := new(endless), &fastpath.Parser{MaxBytes: maxBytes}
		if _, err := p.Parse(r); !errors.Is(err, fastpath.ErrTooLarge) || r.given != limit+1 {
			t.Errorf("MaxBytes %d: error %v after %d bytes", maxBytes, err, r.given)
		}
	}
}

type silent struct{}

func (silent) Read([]byte) (int, error) { return 0, nil }

func TestReaderErrorsComeBackIntact(t *testing.T) {
	for _, want := range []error{errors.New("broken"), io.ErrUnexpectedEOF, fmt.Errorf("wrapped: %w", io.EOF)} {
		failing := func() io.Reader { return io.MultiReader(strings.NewReader("<p>"), iotest.ErrReader(want)) }
		root, err := fastpath.Parse(failing())
		nodes, fragmentErr := fastpath.ParseFragment(failing(), nil)
		if root != nil || nodes != nil || err != want || fragmentErr != want { //nolint:errorlint // Intact means identical.
			t.Errorf("got %v and %v, want %v and no nodes", err, fragmentErr, want)
		}
	}
	if _, err := fastpath.Parse(silent{}); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("a reader that gives nothing: error %v", err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

type nothing struct{}

func (*nothing) Read([]byte) (int, error) { return 0, io.EOF }

func TestBrokenReadersAreErrors(t *testing.T) {
	for _, r := range []io.Reader{
		nil, (*strings.Reader)(nil), (*bytes.Reader)(nil), (*bytes.Buffer)(nil), (*bufio.Reader)(nil), (*os.File)(nil), readerFunc(nil),
		readerFunc(func([]byte) (int, error) { return -1, nil }),
		readerFunc(func([]byte) (int, error) { return -1, io.EOF }),
		readerFunc(func(b []byte) (int, error) { return len(b) + 1, nil }),
	} {
		root, err := fastpath.Parse(r)
		if _, fragmentErr := fastpath.ParseFragment(r, nil); root != nil || err == nil || fragmentErr == nil || errors.Is(err, io.EOF) {
			t.Errorf("%T: errors %v and %v", r, err, fragmentErr)
		}
	}
	if _, err := fastpath.Parse((*nothing)(nil)); err != nil {
		t.Errorf("a nil pointer that can read: %v", err)
	}
}

func TestEveryKindOfReaderGivesTheSameTree(t *testing.T) {
	markup := strings.Repeat("<p>é&amp;\r\n", 2000)
	want := must(html.Parse(strings.NewReader(markup)))
	begun := strings.NewReader("skipped" + markup)
	must(begun.Seek(int64(len("skipped")), io.SeekStart))
	for _, r := range []io.Reader{begun, bytes.NewBufferString(markup), bytes.NewReader([]byte(markup)), iotest.OneByteReader(strings.NewReader(markup))} {
		if diff := conformance.Diff(want, must(fastpath.Parse(r))); diff != "" {
			t.Errorf("%T: %s", r, diff)
		}
		if rest := must(io.ReadAll(r)); len(rest) != 0 {
			t.Errorf("%T has %d bytes left", r, len(rest))
		}
	}
}

func TestDepthLimit(t *testing.T) {
	for maxDepth, limit := range map[int]int{0: 512, -1: 512, 3: 3, 511: 511, 513: 513, 5000: 5000, 1 << 30: 1 << 16} {
		divs, p := strings.Repeat("<div>", limit-1), &fastpath.Parser{MaxDepth: maxDepth}
		wantError(t, p, divs+"x<!--c-->", "div", nil)
		wantError(t, p, divs+"<br>", "div", fastpath.ErrTooDeep)
		wantError(t, p, divs, "", fastpath.ErrTooDeep)
		if _, err := p.Document(divs); !strings.Contains(fmt.Sprint(err), fmt.Sprint(" ", limit, " ")) {
			t.Errorf("%q does not name the limit %d", err, limit)
		}
		framesets := strings.Repeat("<frameset>", min(limit, 512)-1)
		for _, context := range []string{"", "frameset"} {
			wantError(t, p, framesets+" ", context, nil)
			wantError(t, p, framesets+"<frame>", context, fastpath.ErrTooDeep)
		}
	}
	wantError(t, &fastpath.Parser{MaxDepth: 1}, "<br>", "div", fastpath.ErrTooDeep)
	wantError(t, &fastpath.Parser{MaxDepth: 1}, "x", "", fastpath.ErrTooDeep)
}

// Elements that no rule looks at make no difference to what is inside them.
func TestDeepTreesFollowTheSameRules(t *testing.T) {
	p, tried, compared := &fastpath.Parser{MaxDepth: 2000}, 0, 0
	for i, in := range fixture.HTML5Lib(t) {
		if !effort.Exhaustive() && i%10 != 0 || strings.Contains(in.HTML, "</deep") {
			continue
		}
		under := func(depth int) (string, bool) {
			start, fast := strings.Repeat("<deep>", depth), true
			p.OnFallback = func(fastpath.Fallback) { fast = false }
			tree, err := p.Fragment(start+in.HTML, "div")
			if err != nil || !fast {
				return "", false
			}
			return strings.ReplaceAll(strings.TrimPrefix(tree.Root().InnerHTML(), start), "</deep>", ""), true
		}
		want, ok := under(1)
		tried++
		if !ok {
			continue
		}
		compared++
		for _, depth := range []int{509, 1000} {
			if got, _ := under(depth); got != want {
				t.Errorf("%q under %d elements: %q, want %q", in.HTML, depth, got, want)
			}
		}
	}
	if compared <= tried*9/10 {
		t.Errorf("only %d of %d inputs were compared", compared, tried)
	}
}

func TestOldPagesAreLetThrough(t *testing.T) {
	effort.SkipIfShort(t)
	var colours strings.Builder
	for i := range 500 {
		fmt.Fprintf(&colours, `<p><font face="Arial" size="2" color="#%06x">line`+"\n", i)
	}
	if r := conformance.Check(conformance.Input{HTML: colours.String()}); r != (conformance.Result{}) {
		t.Errorf("500 colours: %+v", r)
	}
	tree := must((&fastpath.Parser{MaxDepth: 20_000}).Document(strings.Repeat("<font size=2>line<br>", 10_000)))
	if got := tree.Root().Text(); got != strings.Repeat("line", 10_000) {
		t.Errorf("10,000 fonts: %d bytes of text", len(got))
	}
}

func TestDepthLimitIsExactlyXNets(t *testing.T) {
	effort.SkipIfShort(t)
	for depth := 513 - max(effort.Scale(9), 4); depth <= 512; depth++ {
		for tail := range strings.FieldsSeq(`<br> </br> </p> <p><p> <x-y> <b> <img/> <hr> <input> <script>x</script> <style>
			<textarea> <table><td>x <table><col> <table><form> <table><input> <table><tbody><tr><td> <svg/> <svg><g/><path/>
			<math><mi><b> <template><tr><td> <p><b><i><u></p><div><div>x <select><option><option> <li><li> <body> <form><form>`) {
			for _, context := range []string{"", "div"} {
				in := conformance.Input{HTML: strings.Repeat("<div>", depth) + tail, Context: context}
				if r := conformance.Check(in); r.Diff != "" || r.Err != nil && !errors.Is(r.Err, fastpath.ErrTooDeep) {
					t.Errorf("%d divs and %s in %q: %v %s", depth, tail, context, r.Err, r.Diff)
				}
			}
		}
	}
}

// reopeningBomb leaves some formatting elements to be reopened in 2,500 paragraphs.
func reopeningBomb(elements int) string {
	markup := "<p>"
	for i := range elements {
		markup += fmt.Sprintf("<b a=%d>", i)
	}
	return markup + strings.Repeat("<p>x", 2500)
}

func TestReopeningBudget(t *testing.T) {
	effort.SkipIfShort(t)
	p := fastOnly(t)
	for _, context := range []string{"", "div"} {
		wantError(t, p, reopeningBomb(400), context, fastpath.ErrTooManyNodes)
		wantError(t, p, reopeningBomb(400)+"<plaintext>", context, fastpath.ErrTooManyNodes)
		wantError(t, p, `<p><b a="`+strings.Repeat("x", 100_000)+`">`+strings.Repeat("<p>x", 2500), context, fastpath.ErrTooManyNodes)
		wantError(t, p, reopeningBomb(10), context, nil)
	}
}

func TestSetInnerHTMLChangesNothingOnAnError(t *testing.T) {
	element := tag.ContextNode("div")
	p := &fastpath.Parser{MaxBytes: 20_000}
	if err := p.SetInnerHTML(element, "<b>kept</b>"); err != nil {
		t.Fatal(err)
	}
	child, deep := element.FirstChild, strings.Repeat("<div>", 512)
	for _, markup := range []string{deep, deep[5:] + "<plaintext>", strings.Repeat("x", 20_001), reopeningBomb(400)} {
		if err := p.SetInnerHTML(element, markup); err == nil || element.FirstChild != child || fastpath.InnerHTML(element) != "<b>kept</b>" {
			t.Errorf("%.20q: error %v, content %.40q", markup, err, fastpath.InnerHTML(element))
		}
	}
	for _, n := range []*html.Node{nil, {Type: html.TextNode}, {Type: html.ElementNode, Data: "div"}} {
		if err := p.SetInnerHTML(n, "x"); err == nil {
			t.Errorf("no error for %+v", n)
		}
	}
}
