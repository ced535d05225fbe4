package conformance

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"golang.org/x/net/html"

	ours "github.com/htmlfast/htmlfast/html"
)

// diffTokens compares the tokens of an input, and the raw bytes of each.
func diffTokens(in Input) string {
	want := html.NewTokenizerFragment(strings.NewReader(in.HTML), in.Context)
	got := ours.NewTokenizerFragment(strings.NewReader(in.HTML), in.Context)
	for count := 0; ; count++ {
		kind := want.Next()
		if got.Next() != kind || !bytes.Equal(want.Raw(), got.Raw()) {
			return fmt.Sprintf("token %d:\n  x/net/html: %v %.200q\n  htmlfast: %v %.200q\n", count, kind, want.Raw(), got.Token().Type, got.Raw())
		}
		w, g := want.Token(), got.Token()
		if w.Type != g.Type || w.Data != g.Data || w.DataAtom != g.DataAtom || !slices.Equal(w.Attr, g.Attr) || !errors.Is(got.Err(), want.Err()) {
			return fmt.Sprintf("token %d:\n  x/net/html: %#.200v %v\n  htmlfast: %#.200v %v\n", count, w, want.Err(), g, got.Err())
		}
		if kind == html.ErrorToken {
			return ""
		}
	}
}

// A tokenizer is either Tokenizer.
type tokenizer interface {
	Next() html.TokenType
	Token() html.Token
	Raw() []byte
	Text() []byte
	TagName() ([]byte, bool)
	TagAttr() ([]byte, []byte, bool)
	Err() error
	Buffered() []byte
	SetMaxBuf(int)
	AllowCDATA(bool)
	NextIsNotRawText()
}

// A script says how an input arrives, and which calls are made. Any bytes make a valid one.
type script struct {
	pieces  []byte // the sizes of the reads, over and over; none means as much as fits
	ending  byte   // chooses the reader's error, and whether it comes with the last bytes
	calls   []byte // the calls after each Next, over and over; see call
	cutFrom uint16 // if it is less than the length, the input ends this far before its end
}

func randomScript(random *rand.Rand) script {
	some := func(n, below int) []byte {
		b := make([]byte, n)
		for i := range b {
			b[i] = byte(random.IntN(below))
		}
		return b
	}
	return script{
		pieces:  some(random.IntN(4), []int{2, 9, 256}[random.IntN(3)]),
		ending:  byte(random.IntN(4)),
		calls:   some(1+random.IntN(20), []int{2 * firstSetter, 256}[random.IntN(2)]),
		cutFrom: uint16(random.IntN(2) * random.IntN(64)),
	}
}

var errBrokenReader = errors.New("the reader broke")

// A scriptedReader gives its input in the pieces that a script says.
type scriptedReader struct {
	script
	source, rest string
	reads        int
}

func (s script) reader(source string) *scriptedReader {
	if int(s.cutFrom) < len(source) {
		source = source[:len(source)-int(s.cutFrom)]
	}
	return &scriptedReader{script: s, source: source, rest: source}
}

func (r *scriptedReader) Read(p []byte) (int, error) {
	if len(r.pieces) > 0 {
		// Every other round of the sizes adds one, so that reads of nothing cannot go on for ever.
		p = p[:min(len(p), int(r.pieces[r.reads%len(r.pieces)])+r.reads/len(r.pieces)%2)]
		r.reads++
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	if r.rest != "" || n > 0 && r.ending&1 == 0 {
		return n, nil
	}
	if r.ending&2 != 0 {
		return n, errBrokenReader
	}
	return n, io.EOF
}

// diffCalls runs a script on both Tokenizers, and compares every answer.
func diffCalls(in Input, s script) string {
	wantReader, gotReader := s.reader(in.HTML), s.reader(in.HTML)
	want := s.run(html.NewTokenizerFragment(wantReader, in.Context), wantReader)
	got := s.run(ours.NewTokenizerFragment(gotReader, in.Context), gotReader)
	for i := range want {
		if i == len(got) || want[i] != got[i] {
			from := max(i-3, 0)
			return fmt.Sprintf("with %+v, answer %d:\n  x/net/html: %.200q\n  htmlfast: %.200q\n", s, i, want[from:i+1], got[from:min(i+1, len(got))])
		}
	}
	return ""
}

// run makes the calls up to the second ErrorToken, and returns the answers.
func (s script) run(z tokenizer, r *scriptedReader) (answers []string) {
	var kept [][]byte // what must not change after it is handed out
	for errorTokens, next := 0, 0; errorTokens < 2; {
		for range len(s.calls) {
			code := s.calls[next%len(s.calls)]
			next++
			answers = append(answers, call(z, r, code, &kept))
			if code%2 == 0 {
				break
			}
		}
		kind := z.Next()
		if kind == html.ErrorToken {
			errorTokens++
		}
		answers = append(answers, fmt.Sprintf("Next %v %v %s", kind, z.Err(), z.Raw()))
	}
	return append(answers, string(bytes.Join(kept, []byte{' '})))
}

// The calls from this number on change the Tokenizer's settings.
const firstSetter = 7

// call makes the call that a code stands for. Its lowest bit says whether another follows.
func call(z tokenizer, r *scriptedReader, code byte, kept *[][]byte) string {
	switch number := int(code / 2); number % (firstSetter + 3) {
	case 0, 1:
		return fmt.Sprintf("Token %#v", z.Token())
	case 2:
		return "Raw " + string(z.Raw())
	case 3:
		text := z.Text()
		return fmt.Sprintf("Text %s %v", text, text == nil)
	case 4:
		name, hasAttr := z.TagName()
		*kept = append(*kept, name)
		return fmt.Sprintf("TagName %s %v %v", name, name == nil, hasAttr)
	case 5:
		key, val, more := z.TagAttr()
		*kept = append(*kept, key, val)
		return fmt.Sprintf("TagAttr %s %v %s %v %v", key, key == nil, val, val == nil, more)
	case 6:
		// How much is buffered may differ, but with what is unread it is the rest of the input.
		buffered, read := z.Buffered(), r.source[:len(r.source)-len(r.rest)]
		isInput := len(buffered) <= len(read) && read[len(read)-len(buffered):] == string(buffered)
		return fmt.Sprint("Buffered ", isInput, len(buffered)+len(r.rest))
	case firstSetter:
		z.AllowCDATA(number%4 != 0)
	case firstSetter + 1:
		z.NextIsNotRawText()
	default:
		z.SetMaxBuf([]int{0, -1, 1, 3, 4, 5, 6, 8, 11, 17, 40, 100, 5000}[number/(firstSetter+3)])
	}
	return ""
}
