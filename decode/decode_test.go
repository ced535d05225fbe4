package decode_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html/charset"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/fastpath"
)

func encode(t testing.TB, text, label string) []byte {
	t.Helper()
	codec, _ := charset.Lookup(label)
	data, err := codec.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOnePageSavedInEveryWay(t *testing.T) {
	const text = "“café”\n€5 ±"
	kilobytes := "<!--" + strings.Repeat("x", 3000) + "-->"
	for _, test := range []struct{ name, start, encoding, contentType string }{
		{"UTF-8 BOM", "\ufeff", "utf-8", ""},
		{"BOM before header and meta", "\ufeff<meta charset=koi8-r>", "utf-8", "text/html; charset=gbk"},
		{"UTF-16LE BOM", "\ufeff", "utf-16le", ""},
		{"UTF-16BE BOM", "\ufeff", "utf-16be", "text/html; charset=utf-16"},
		{"unmarked UTF-16LE", "", "utf-16le", ""},
		{"unmarked UTF-16BE", "\n<meta charset=utf-8>", "utf-16be", "text/html"},
		{"header", "", "macintosh", "text/html; charset=macintosh"},
		{"header before meta", "<meta charset=utf-8>", "gb18030", `TEXT/HTML;CHARSET="GB18030"`},
		{"malformed header", "", "macintosh", "text/html;; charset=mac; charset=x"},
		{"unknown name in the header", "<meta charset=mac>", "macintosh", "text/html; charset=none"},
		{"meta charset", "<META Charset=' gb18030 '/>", "gb18030", ""},
		{"meta content", `<meta content="text/html; charset = 'mac'" http-equiv=Content-Type>`, "macintosh", ""},
		{"late meta", kilobytes + "<meta name=x><meta charset=mac>", "macintosh", ""},
		{"first known meta", "<meta charset=x><meta charset=mac charset=gbk><meta charset=gbk>", "macintosh", ""},
		{"meta that says UTF-16", "<meta charset=utf-16>", "utf-8", ""},
		{"meta that says x-user-defined", "<meta charset=x-user-defined>", "windows-1252", ""},
		{"latin1 means windows-1252", "<meta charset=iso-8859-1>", "windows-1252", ""},
		{"content without http-equiv", "<meta content='charset=gbk'>", "utf-8", ""},
		{"meta in a comment or an attribute", "<!--<meta charset=gbk>--><link a='<meta charset=gbk>'>", "utf-8", ""},
		{"undeclared UTF-8 after ASCII", kilobytes, "utf-8", ""},
		{"undeclared windows-1252 after ASCII", kilobytes, "windows-1252", ""},
	} {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			page := strings.ReplaceAll(test.start+"<p>"+text, "\n", lineEnd)
			got, encoding, err := decode.Bytes(encode(t, page, test.encoding), test.contentType)
			if got != strings.TrimPrefix(page, "\ufeff") || encoding != test.encoding || err != nil {
				t.Errorf("%s: got %.80q, %q, %v", test.name, got, encoding, err)
			}
			if tree, err := fastpath.Document(got); err != nil || tree.Root().Text() != text {
				t.Errorf("%s: the parsed text differs (%v)", test.name, err)
			}
		}
	}
}

func TestBytes(t *testing.T) {
	for _, test := range []struct{ data, text, encoding string }{
		{"", "", "utf-8"},
		{"\xef\xbb\xbf", "", "utf-8"},
		{"\xef\xbb\xbfa\xffb", "a\ufffdb", "utf-8"},
		{"<meta charset=utf-8>\xe9", "<meta charset=utf-8>\ufffd", "utf-8"},
		{"<script>'<meta charset=gbk>'</script>é", "<script>'<meta charset=gbk>'</script>é", "utf-8"},
		{"a\x00b", "a\x00b", "utf-8"},
		{"<p>a\x00b\x00</p>", "<p>a\x00b\x00</p>", "utf-8"},
		{"h\x00i\x00", "hi", "utf-16le"},
		{"<p>café<\x00a\x00", "<p>café<\x00a\x00", "utf-8"},
		{"<\x00p\x00>\x00" + strings.Repeat("\xe5\x65", 9), "<p>日日日日日日日日日", "utf-16le"},
		{"\xe5\x65\x2c\x67\x9e\x8a<\x00b\x00>\x00", "日本語<b>", "utf-16le"},
		{"\xff\xfea\x00b", "a\ufffd", "utf-16le"},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "a", "utf-32le"},
		{"\x00\x00\xfe\xff\x00\x01\xf6\x00", "😀", "utf-32be"},
	} {
		text, encoding, err := decode.Bytes([]byte(test.data), "")
		if text != test.text || encoding != test.encoding || err != nil {
			t.Errorf("%q: got %q, %q, %v; want %q, %q", test.data, text, encoding, err, test.text, test.encoding)
		}
	}
}

func TestBytesAs(t *testing.T) {
	for _, test := range []struct{ data, label, text, encoding string }{
		{"<meta charset=utf-8>\xe9", "Latin1", "<meta charset=utf-8>é", "windows-1252"},
		{"\x81\x8d\x8f\x90\x9d", "\t\n\f\r ASCII ", "\u0081\u008d\u008f\u0090\u009d", "windows-1252"},
		{"\x80\x94\x39\xfc\x36", "gb2312", "€😀", "gbk"},
		{"\xe0", "logical", "א", "iso-8859-8-i"},
		{"\xe0", "visual", "א", "iso-8859-8"},
		{"\x93\xfa", "sjis", "日", "shift_jis"},
		{"\xef\xbb\xbfé", "utf8", "é", "utf-8"},
		{"\xfe\xff\x00a", "utf-16", "a", "utf-16be"},
	} {
		text, encoding, err := decode.BytesAs([]byte(test.data), test.label)
		if text != test.text || encoding != test.encoding || err != nil {
			t.Errorf("%q as %s: got %q, %q, %v", test.data, test.label, text, encoding, err)
		}
	}
}

func TestErrorsNameTheEncoding(t *testing.T) {
	for _, label := range []string{"klingon", "", "iso-2022-kr", "utf-32le", "\vutf-8", "utf-8\u00a0", "\u212aoi8-r"} {
		if _, _, err := decode.BytesAs([]byte("x"), label); err == nil || !strings.Contains(err.Error(), strconv.Quote(label)) {
			t.Errorf("BytesAs %q: got %v", label, err)
		}
	}
	if _, _, err := decode.Bytes([]byte("<meta charset=hz-gb-2312>x"), ""); err == nil || !strings.Contains(err.Error(), "hz-gb-2312") {
		t.Errorf("a banned encoding must not silently drop the page: got %v", err)
	}
}

func TestAnyBytesGiveValidUTF8(t *testing.T) {
	pieces := strings.Split("<|<meta |charset|=|'|\"|>|gbk|utf-16|iso-2022-jp|content=|http-equiv=content-type |\xff|\xfe|\x00|\x1b$B|\xd8", "|")
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() (s string) {
		for range rng.IntN(12) {
			s += pieces[rng.IntN(len(pieces))]
		}
		return s
	}
	for range 20000 {
		data, contentType := random(), random()
		if text, encoding, err := decode.Bytes([]byte(data), contentType); err != nil || encoding == "" || !utf8.ValidString(text) {
			t.Fatalf("%q, %q: got %q, %q, %v", data, contentType, text, encoding, err)
		}
	}
}
