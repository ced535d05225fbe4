package decode_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/htmlfast/htmlfast/decode"
)

// readersOf returns data in each kind of reader that Read tells apart, and in some awkward ones.
func readersOf(data []byte) map[string]io.Reader {
	return map[string]io.Reader{
		"bytes.Reader":   bytes.NewReader(data),
		"bytes.Buffer":   bytes.NewBuffer(data),
		"strings.Reader": strings.NewReader(string(data)),
		"stream":         io.MultiReader(bytes.NewReader(data)),
		"byte by byte":   iotest.OneByteReader(bytes.NewReader(data)),
		"EOF with data":  iotest.DataErrReader(bytes.NewReader(data)),
	}
}

func TestReadGivesWhatBytesGives(t *testing.T) {
	inputs := [][]byte{nil, []byte("a"), []byte("<meta charset=iso-2022-kr>"), bytes.Repeat([]byte("<p>é\xff"), 9000)}
	for _, test := range sentences {
		for encoding := range strings.FieldsSeq(test.encodings + " utf-8") {
			inputs = append(inputs, encode(t, test.text, encoding))
		}
		inputs = append(inputs, encode(t, "\ufeff"+test.text, "utf-16le"), encode(t, "<p>"+test.text, "utf-16be"))
	}
	for _, data := range inputs {
		for _, contentType := range []string{"", "text/html; charset=gbk"} {
			want := fmt.Sprint(decode.Bytes(data, contentType))
			for name, r := range readersOf(data) {
				if got := fmt.Sprint(decode.Read(r, contentType, 0)); got != want {
					t.Errorf("%s, %.40q, %q: got %.60q, want %.60q", name, data, contentType, got, want)
				}
				if n, _ := io.Copy(io.Discard, r); n != 0 {
					t.Errorf("%s: %d bytes were left unread", name, n)
				}
			}
		}
	}
}

func TestTheTextSharesNoMemory(t *testing.T) {
	data := []byte("<p>first")
	var texts []string
	for _, r := range readersOf(data) {
		text, _, _ := decode.Read(r, "", 0)
		texts = append(texts, text)
	}
	clear(data)
	for _, r := range readersOf([]byte("<p>other")) {
		_, _, _ = decode.Read(r, "", 0)
	}
	for _, text := range texts {
		if text != "<p>first" {
			t.Errorf("the text became %q", text)
		}
	}
}

func TestReadStopsOneBytePastItsLimit(t *testing.T) {
	const size = 20000
	for _, limit := range []int{-1, 0, 1, 4096, size - 1, size, size + 1, math.MaxInt} {
		for name, r := range readersOf(bytes.Repeat([]byte("a"), size)) {
			text, _, err := decode.Read(r, "", limit)
			if limit <= 0 || limit >= size {
				if len(text) != size || err != nil {
					t.Errorf("%s, limit %d: got %d bytes, %v", name, limit, len(text), err)
				}
				continue
			}
			left, _ := io.Copy(io.Discard, r)
			if !errors.Is(err, decode.ErrTooLarge) || text != "" || size-int(left) > limit+1 {
				t.Errorf("%s, limit %d: got %d bytes, %v, with %d left", name, limit, len(text), err, left)
			}
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestAReadersErrorComesBack(t *testing.T) {
	for _, want := range []error{io.ErrUnexpectedEOF, fmt.Errorf("cut: %w", io.EOF)} {
		text, _, err := decode.Read(io.MultiReader(strings.NewReader("<p>a"), iotest.ErrReader(want)), "", 0)
		if !errors.Is(err, want) || text != "" {
			t.Errorf("got %q, %v; want %v", text, err, want)
		}
	}
}

func TestBrokenReadersGiveAnError(t *testing.T) {
	for name, r := range map[string]io.Reader{
		"nil":            nil,
		"nil pointer":    (*bytes.Reader)(nil),
		"negative count": readerFunc(func([]byte) (int, error) { return -1, nil }),
		"large count":    readerFunc(func(p []byte) (int, error) { return len(p) + 1, nil }),
		"no progress":    readerFunc(func([]byte) (int, error) { return 0, nil }),
	} {
		if _, _, err := decode.Read(r, "", 0); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
