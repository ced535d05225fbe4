package html_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	xhtml "golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// Package conformance compares the answers with x/net/html's. These tests are about the rest:
// when a Tokenizer reads, and what memory it holds.

// A countingReader gives its pieces one at a time.
type countingReader struct {
	pieces       []string
	reads, bytes int
}

func (r *countingReader) Read(p []byte) (int, error) {
	r.reads++
	if len(r.pieces) == 0 {
		return 0, io.EOF
	}
	n := copy(p, r.pieces[0])
	r.pieces[0] = r.pieces[0][n:]
	if r.pieces[0] == "" {
		r.pieces = r.pieces[1:]
	}
	r.bytes += n
	return n, nil
}

func TestNoReadWhileAWholeTokenIsThere(t *testing.T) {
	for markup, tokens := range map[string]int{
		"<a>": 1, "</a>": 1, "<a b=c>": 1, `<a b="c"/>`: 1, "<LongElementName>": 1, "a<b": 1, "a<b>": 2, "<!---->": 1, "<!>": 1, "</>": 1,
		"<?a>": 1, "<!doctype>": 1, "<!d>": 1, "<title></title>": 2, "<script>a<b&</script>": 3, "<script><!--<</script>": 3,
	} {
		r := &countingReader{pieces: []string{markup}}
		z := html.NewTokenizer(r)
		for range tokens {
			if z.Next() == html.ErrorToken || r.reads != 1 {
				t.Errorf("%q: %d reads up to %q", markup, r.reads, z.Raw())
			}
			z.Token()
		}
	}
}

func TestStoppingEarlyReadsLittle(t *testing.T) {
	for _, headSize := range []int{100, 5000, 100_000} {
		head := "<head>" + strings.Repeat("<meta>", headSize/6) + "</head>"
		r := &countingReader{pieces: []string{head + strings.Repeat("<p>body", 100_000)}}
		for z := html.NewTokenizer(r); z.Next() != html.EndTagToken; {
			continue
		}
		if ahead := r.bytes - len(head); ahead > min(len(head)+4<<10, 16<<10) {
			t.Errorf("after a head of %d bytes, %d more were read", len(head), ahead)
		}
	}
}

// allocated returns the bytes that f allocates.
func allocated(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryFollowsTheLongestToken(t *testing.T) {
	const long = 300_000
	for markup, most := range map[string]int{
		strings.Repeat(`<a href="x">text</a>`, 200_000):     100_000,
		strings.Repeat("<p>"+strings.Repeat("x", long), 20): 8 * long,
	} {
		z := html.NewTokenizer(struct{ io.Reader }{strings.NewReader(markup)})
		if n := allocated(func() {
			for z.Next() != html.ErrorToken {
				continue
			}
		}); n > most {
			t.Errorf("%.30q...: %d bytes allocated", markup, n)
		}
	}
}

// If a read made the Tokenizer start the token again, each of these would take hours.
func TestALongTokenThatTrickles(t *testing.T) {
	size := effort.Scale(1 << 20)
	for _, shape := range [][3]string{
		{"", "a&< ", ""}, {"<a", "b", ">"}, {"<a ", "b ", ">"}, {"<a ", "b=c ", ">"}, {"<a b=\"", "=>", "\">"}, {"<a b='", ">", "'>"}, {"<a b=", "c", ">"},
		{"<a b", " ", "=c>"}, {"<a b=", " ", "c>"}, {"<a /", "/=", ">"}, {"<!--", "->", "-->"}, {"<?", "a", ">"}, {"<!doctype", " ", "a>"}, {"<![CDATA[", "]>", "]]>"},
		{"<script><!--<script>", "</scrip-", ""}, {"<title>", "</titl", ""},
	} {
		markup := shape[0] + strings.Repeat(shape[1], size/len(shape[1])) + shape[2]
		z := html.NewTokenizer(iotest.OneByteReader(strings.NewReader(markup)))
		z.AllowCDATA(true)
		longest := 0
		for z.Next() != html.ErrorToken {
			longest = max(longest, len(z.Raw()))
			z.Token()
		}
		if longest < size-len(shape[1]) {
			t.Errorf("%q: the longest token has %d bytes", shape, longest)
		}
	}
}

func heapInUse() int {
	runtime.GC()
	runtime.GC() // The second empties the pools.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestAKeptPartOfATokenHoldsLittle(t *testing.T) {
	const count = 100
	link := `<a href="` + strings.Repeat("h", 900) + `" title="a&amp;b">` + strings.Repeat("text", 200) + `</a><b c=d><img src="` + strings.Repeat("s", 20_000) + `">`
	markup := strings.Repeat(link, 20*count)
	var kept []html.Token
	before := heapInUse()
	for z, links := html.NewTokenizer(strings.NewReader(markup)), 0; z.Next() != html.ErrorToken; {
		token := z.Token()
		if token.Type == html.StartTagToken && token.Data == "a" {
			links++
		}
		if links%20 == 0 && (token.Type == html.TextToken || token.Type == html.StartTagToken && token.Data == "a") {
			kept = append(kept, token)
		}
	}
	if each := (heapInUse() - before) / len(kept); len(kept) != 2*count || each > 8<<10 {
		t.Errorf("each of %d tokens holds %d bytes", len(kept), each)
	}
	runtime.KeepAlive(kept)
	runtime.KeepAlive(markup)
}

func TestAppendingIsSafe(t *testing.T) {
	markup := strings.Repeat(`<a b="c" d=e>f&amp;<g-h i>`, 500)
	var want, got []string
	for z := xhtml.NewTokenizer(strings.NewReader(markup)); z.Next() != html.ErrorToken; {
		want = append(want, z.Token().String())
	}
	var tokens []html.Token
	for z := html.NewTokenizer(strings.NewReader(markup)); z.Next() != html.ErrorToken; {
		_ = append(z.Raw(), "spoilt"...)
		_ = append(z.Buffered(), "spoilt"...)
		tokens = append(tokens, z.Token())
	}
	for _, token := range tokens {
		_ = append(token.Attr, html.Attribute{Key: "spoilt"})
	}
	for _, token := range tokens {
		got = append(got, token.String())
	}
	if !slices.Equal(got, want) {
		t.Error("an append changed a token")
	}

	z := html.NewTokenizer(strings.NewReader(markup))
	z.Next()
	name, _ := z.TagName()
	key, value, _ := z.TagAttr()
	z.Next()
	text := z.Text()
	for _, b := range [][]byte{name, key, value, text} {
		_ = append(b, "spoilt"...)
	}
	z.Next()
	if all := fmt.Sprintf("%s %s %s %s", name, key, value, z.Raw()); all != "a b c <g-h i>" {
		t.Errorf("after the appends: %s", all)
	}
}

func TestAKeptSliceNeverShowsAnotherInput(t *testing.T) {
	for name, lend := range map[string]func(*html.Tokenizer) []byte{
		"Raw": (*html.Tokenizer).Raw, "Text": (*html.Tokenizer).Text, "Buffered": (*html.Tokenizer).Buffered,
	} {
		z := html.NewTokenizer(strings.NewReader("mine<b>"))
		z.Next()
		kept := lend(z)
		want := string(kept)
		for _, z := range []*html.Tokenizer{z, html.NewTokenizer(strings.NewReader("a stranger's"))} {
			for z.Next() != html.ErrorToken {
				continue
			}
		}
		for z := html.NewTokenizer(strings.NewReader("a stranger's")); z.Next() != html.ErrorToken; {
			continue
		}
		if string(kept) != want {
			t.Errorf("the result of %s has become %q", name, kept)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestBrokenReadersAreErrors(t *testing.T) {
	for name, z := range map[string]*html.Tokenizer{
		"the zero Tokenizer": new(html.Tokenizer),
		"nil":                html.NewTokenizer(nil),
		"a negative count":   html.NewTokenizer(readerFunc(func([]byte) (int, error) { return -1, nil })),
		"too large a count":  html.NewTokenizer(readerFunc(func(p []byte) (int, error) { return len(p) + 1, nil })),
		"no progress":        html.NewTokenizer(readerFunc(func([]byte) (int, error) { return 0, nil })),
	} {
		if z.Next() != html.ErrorToken || z.Err() == nil || errors.Is(z.Err(), io.EOF) || z.Next() != html.ErrorToken || len(z.Raw()) != 0 {
			t.Errorf("%s: %v", name, z.Err())
		}
	}
}

func TestErrBufferExceededIsThatOfXNet(t *testing.T) {
	z := html.NewTokenizer(strings.NewReader("<long>"))
	z.SetMaxBuf(3)
	if z.Next() != html.ErrorToken || !errors.Is(z.Err(), xhtml.ErrBufferExceeded) {
		t.Errorf("got %v", z.Err())
	}
}
