package decode_test

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

func expectRefusal(t *testing.T, data, contentType, kind string) {
	t.Helper()
	text, _, err := decode.Read(strings.NewReader(data), contentType, 0)
	if !errors.Is(err, decode.ErrNotText) || !strings.Contains(err.Error(), kind) || text != "" {
		t.Errorf("%.60q (%d bytes) as %q: got %v, want %q", data, len(data), contentType, err, kind)
	}
}

func TestBinaryInputIsRefusedByName(t *testing.T) {
	var asPNG, asJPEG, asGIF strings.Builder
	picture := image.NewGray(image.Rect(0, 0, 2, 2))
	if err := errors.Join(png.Encode(&asPNG, picture), jpeg.Encode(&asJPEG, picture, nil), gif.Encode(&asGIF, picture, nil)); err != nil {
		t.Fatal(err)
	}
	noise := make([]byte, 5000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // It never fails.
	zeros := strings.Repeat("\x00", 5000)
	for _, test := range []struct{ data, kind string }{
		{asPNG.String(), "a PNG picture"},
		{asJPEG.String(), "a JPEG picture"},
		{asGIF.String(), "a GIF picture"},
		{"\x00\x00\x00\x1cftypavif\x00\x00\x00\x00avif", "an AVIF picture"},
		{"%PDF-1.4\n", "a PDF document"},
		{"PK\x03\x04\x14\x00\x00\x00<p>a", "a ZIP archive"},
		{"a.html" + zeros[:251] + "ustar\x00<p>", "a tar archive"},
		{string(noise), "compressed"},
		{zeros + string(noise), "compressed"},
		{"\xff\xfe" + string(noise), "compressed"},
		{zeros, "nothing but zero bytes"},
	} {
		for _, contentType := range []string{"", "text/html; charset=utf-8", "text/html; charset=gbk", "text/html; charset=utf-16"} {
			expectRefusal(t, test.data, contentType, test.kind)
		}
	}
}

func TestAShortPageThatBrotliHasStoredIsRefused(t *testing.T) {
	expectRefusal(t, "\x0f\x02\x80<p>Hi\x03", "", "compressed")
	expectRefusal(t, "\x8f\x03\x80\xef\xbb\xbf<p>Hi\x03", "", "compressed")
}

func TestDeflatedBodiesOfEverySizeAreRefused(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for page := "<p>"; len(page) < 30000; {
		var asGzip, asZlib, asDeflate strings.Builder
		raw, _ := flate.NewWriter(&asDeflate, flate.BestCompression) // The level is valid.
		for _, w := range []io.WriteCloser{gzip.NewWriter(&asGzip), zlib.NewWriter(&asZlib), raw} {
			if _, err := io.WriteString(w, page); errors.Join(err, w.Close()) != nil {
				t.Fatal("cannot compress")
			}
		}
		expectRefusal(t, asGzip.String(), "text/html; charset=utf-8", "compressed gzip data")
		expectRefusal(t, asZlib.String(), "text/html; charset=utf-8", "compressed")
		expectRefusal(t, asDeflate.String(), "", "compressed")
		for range 1 + len(page)/100 {
			page += fmt.Sprintf("<a href=%d>", rng.IntN(1000))
		}
	}
}

func TestTextIsNotRefused(t *testing.T) {
	zeros := strings.Repeat("\x00", 5000)
	for _, test := range []struct{ data, contentType string }{
		{"BMW", ""},
		{"BMW f\xfcr alle\x00\x1a", ""},
		{"BMW has shown its new cars in Munich.\vMore soon.", ""},
		{"B\x00M\x00W\x00", ""},
		{"a\x00b\x08", ""},
		{"\x01caf\xe9 noir", ""},
		{"a\v<b>caf\xe9</b>", ""},
		{"A\vcaf\xe9 <br>", ""},
		{"BMW\v news <p>hi</p>", ""},
		{"<o:p>" + strings.Repeat("\x01", 50), ""},
		{"<my-app>" + strings.Repeat("\x01", 50), ""},
		{"<p>" + strings.Repeat("\x01", 50), ""},
		{"\xef\xbb\xbf\n<!DOCTYPE html>" + strings.Repeat("\x01", 50), ""},
		{"\x1b$B$\"$$\x1b(B", ""},
		{"text" + zeros, ""},
		{zeros + "text\x1a", ""},
		{"\x00\xff\xfe" + strings.Repeat("h\x00i\x00", 50), ""},
		{"\x00\x00\xfe\xff" + strings.Repeat("\x00\x00\x00h", 50), ""},
		{strings.Repeat("\x00N\x09N", 20), "text/html; charset=utf-16le"},
		{strings.Repeat("\xef\xf0\xe8\xe2\xe5\xf2 ", 100), "text/html; charset=utf-8"},
	} {
		if _, _, err := decode.Read(strings.NewReader(test.data), test.contentType, 0); err != nil {
			t.Errorf("%.60q: %v", test.data, err)
		}
	}
}

func TestNoInputOfTheCorpusIsRefused(t *testing.T) {
	for _, set := range fixture.Corpus(t) {
		for _, in := range set.Inputs {
			start := strings.ToValidUTF8(in.HTML[:min(len(in.HTML), 8192)], "?")
			for _, encoding := range []string{"utf-8", "windows-1251", "shift_jis", "iso-2022-jp", "utf-16le", "utf-16be"} {
				if _, _, err := decode.Read(bytes.NewReader(encode(t, start, encoding)), "", 0); err != nil {
					t.Errorf("%s:%d in %s: %v", in.Path, in.Line, encoding, err)
				}
			}
		}
	}
}
