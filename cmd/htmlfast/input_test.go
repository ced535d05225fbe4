package main_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"
)

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(content)); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot pack the content")
	}
	return packed.String()
}

func TestATitleFirstMakesAPage(t *testing.T) {
	for stdin, want := range map[string]string{
		"<title>t</title><p>a": "a\n",
		"\n<!-- c --><meta name=x><style></style><TITLE>t</TITLE>a": "a\n",
		"<svg><title>t</title></svg>":                               "",
		"<meta charset=utf-8><p>a":                                  "",
	} {
		if got := run(t, stdin, "parse", "-select", "body", "-format", "text"); got != (result{stdout: want}) {
			t.Errorf("%q: %+v, want %q", stdin, got, want)
		}
	}
}

func TestReplacedBytesAreReported(t *testing.T) {
	run(t, "<meta charset=utf-8>caf\xe9", "parse", "-format", "text").expect(t, 0, `^caf\x{fffd}\n$`, "^standard input: .*not valid utf-8.*-charset\n$")
	run(t, "a\x93", "parse", "-format", "text", "-charset", "sjis").expect(t, 0, `^a\x{fffd}\n$`, "not valid shift_jis")
	run(t, "a\x81", "parse", "-format", "text", "-charset", "gb18030").expect(t, 0, `^a\x{fffd}\n$`, "not valid gb18030")
	run(t, "\xff\xfe\x00\xd8a\x00", "parse", "-format", "text").expect(t, 0, `^\x{fffd}a\n$`, "not valid utf-16le")
	for _, valid := range []string{"\ufffd", "\xff\xfe\xfd\xff", "<meta charset=gbk>\x84\x31\xa4\x37"} {
		run(t, valid, "parse", "-format", "text").expect(t, 0, `^\x{fffd}\n$`, "")
	}
}

func TestPaddingIsDropped(t *testing.T) {
	for _, stdin := range []string{
		"\xff\xfeh\x00i\x00\x1a", "\xfe\xff\x00h\x00i\x00", "\xff\xfeh\x00i\x00\x00\x00\x00",
		"\xff\xfe\x00\x00h\x00\x00\x00i\x00\x00\x00\x1a\x00\x00",
		"\x00\x00\x00\xef\xbb\xbfhi", "\x00\xff\xfeh\x00i\x00",
	} {
		if got := run(t, stdin, "parse", "-format", "text"); got != (result{stdout: "hi\n"}) {
			t.Errorf("%q: %+v", stdin, got)
		}
	}
}

func TestGzip(t *testing.T) {
	page := gzipped(t, "<p>caf\xe9")
	for stdin, want := range map[string]string{
		page:                   "^café\n$",
		page + gzipped(t, "s"): "^cafés\n$",
		page + "\x00\x00\x00":  "^café\n$",
		page + "\r\n\x1a":      "^café\n$",
		gzipped(t, ""):         "^\n$",
	} {
		run(t, stdin, "parse", "-format", "text").expect(t, 0, want, "")
	}
	for stdin, message := range map[string]string{
		page[:2]:                            "the gzip data is cut short",
		page[:len(page)-9]:                  "the gzip data is cut short",
		page[:len(page)-1] + "x":            "the gzip data is damaged",
		page + page[:12]:                    "the gzip data is cut short",
		gzipped(t, page):                    "this is gzip data inside gzip data",
		gzipped(t, "\x89PNG\r\n\x1a\n\x00"): "this is a PNG picture",
		strings.Repeat(gzipped(t, strings.Repeat("a", 1<<20)), 257): "input is too large once unpacked: the limit is 256 MiB",
	} {
		run(t, stdin, "parse").expect(t, 1, "", "^htmlfast: standard input: "+message)
	}
	run(t, page+"<p>junk", "parse", "-format", "text").expect(t, 0, "^café\n$", "^standard input: ignoring 7 bytes after the end of the gzip data\n$")
	run(t, page, "parse", "-max-bytes", "6").expect(t, 1, "", "too large: the limit is 6 bytes; -max-bytes")
	run(t, gzipped(t, strings.Repeat("a", 2000)), "parse", "-max-bytes", "1K").expect(t, 1, "", "once unpacked: the limit is 1024 bytes; -max-bytes")
	run(t, page, "check", "-").expect(t, 0, `^inputs: 1 \(7 B\)`, "")
	run(t, "", "check", "a.html", "set.jsonl.gz").expect(t, 1, "^inputs: 1 ", "set.jsonl.gz: .*unpack this set")
}

func TestBinaryFilesAreRefused(t *testing.T) {
	var asPNG, asJPEG, asGIF bytes.Buffer
	picture := image.NewGray(image.Rect(0, 0, 2, 2))
	if err := errors.Join(png.Encode(&asPNG, picture), jpeg.Encode(&asJPEG, picture, nil), gif.Encode(&asGIF, picture, nil)); err != nil {
		t.Fatal(err)
	}
	noise := make([]byte, 5000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // It never fails.
	for stdin, kind := range map[string]string{
		asPNG.String():  "a PNG picture",
		asJPEG.String(): "a JPEG picture",
		asGIF.String():  "a GIF picture",
		"%PDF-1.4\n":    "a PDF document",
		"PK\x03\x04<p>": "a ZIP archive.*",
		"a.html" + strings.Repeat("\x00", 251) + "ustar\x00<p>": "a tar archive",
		string(noise): ".*binary data",
		strings.Repeat("\x00", 5000) + string(noise): ".*binary data",
		strings.Repeat("\x00", 5000):                 "nothing but zero bytes",
	} {
		run(t, stdin, "parse", "-format", "text", "-", "a.html").expect(t, 1, "^a\n$", "^htmlfast: standard input: this is "+kind+", not HTML\n$")
	}
	run(t, asPNG.String(), "check", "-", "a.html").expect(t, 1, "^inputs: 1 ", "a PNG picture")
}

func TestTextIsNotTakenForBinary(t *testing.T) {
	zeros := strings.Repeat("\x00", 5000)
	for _, test := range []struct{ stdin, args, want string }{
		{"BMW", "", "BMW"},
		{"B\x00M\x00W\x00", "", "BMW"},
		{"a\x00b\x08", "", "ab\x08"},
		{"<p>" + strings.Repeat("\x01", 50), "", strings.Repeat("\x01", 50)},
		{"text" + zeros, "", "text"},
		{zeros + "<title>t</title>text\x1a", "-select body", "text"},
		{strings.Repeat("\x00N\x09N", 20), "-charset utf-16le", strings.Repeat("一三", 20)},
	} {
		if got := run(t, test.stdin, strings.Fields("parse -format text "+test.args)...); got != (result{stdout: test.want + "\n"}) {
			t.Errorf("%.40q %s: %+v, want %q", test.stdin, test.args, got, test.want)
		}
	}
}
