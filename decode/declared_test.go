package decode_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/decode"
)

func TestCases(t *testing.T) {
	checkCases(t, "testdata/encodings.jsonl")
	checkCases(t, "testdata/decoders.jsonl")
}

func checkCases(t *testing.T, path string) {
	t.Helper()
	lines, err := os.ReadFile(path)
	if err != nil || len(lines) == 0 {
		t.Fatal("no cases:", err)
	}
	for line := range bytes.Lines(lines) {
		var test struct{ Name, Header, Hex, Contains string }
		if err := json.Unmarshal(line, &test); err != nil {
			t.Fatal(err)
		}
		data, err := hex.DecodeString(test.Hex)
		if err != nil {
			t.Fatal(err)
		}
		if text, encoding, err := decode.Bytes(data, test.Header); err != nil || !strings.Contains(text, test.Contains) {
			t.Errorf("%s: got %.80q, %q, %v; want %q in it", test.Name, text, encoding, err, test.Contains)
		}
	}
}

func TestHeaders(t *testing.T) {
	const ignored = "utf-8"
	for header, want := range map[string]string{
		"text/html;charset=gbk":                                    "gbk",
		" TEXT/HTML \t; CHARSET=GBK ":                              "gbk",
		`text/html;charset="g\bk"x`:                                "gbk",
		`text/html;charset="gbk`:                                   "gbk",
		"text/html;charset='gbk'":                                  "gbk",
		"text/html;charset=;charset=gbk;charset=big5":              "gbk",
		`text/html;a=";charset=big5,";charset=gbk`:                 "gbk",
		"text/html;charset=gbk, text/html":                         "gbk",
		"text/html;charset=gbk, */*, nonsense,":                    "gbk",
		"text/html;charset=big5, text/html;charset=gbk":            "gbk",
		"text/html;charset=gbk, text/html;charset=big5, text/html": "gbk",
		"text/html;charset=iso-8859-8-i":                           "iso-8859-8-i",
		"text/plain;charset=gbk, text/html":                        ignored,
		`text/html;charset="";charset=gbk`:                         ignored,
		"text/html;charset =gbk":                                   ignored,
		"text/html;xcharset=gbk":                                   ignored,
		"text/html;charset='gbk":                                   ignored,
		"text/html;charset='":                                      ignored,
		"text/html;charset=\vgbk":                                  ignored,
		"text/html;charset=gb\u212a":                               ignored,
		"text/html;char\u017fet=gbk":                               ignored,
		"html;charset=gbk":                                         ignored,
	} {
		if _, got, err := decode.Bytes([]byte("<p>"), header); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", header, got, err, want)
		}
	}
}

func TestDeclarationsInMarkup(t *testing.T) {
	const xml = "<?xml version='1.0' encoding = 'koi8-r'?>"
	longHead := "<html><head><style>" + strings.Repeat("p{}", 400) + "</style>"
	longBody := "<body>" + strings.Repeat("<p>plain", 200)
	for _, test := range []struct{ name, data, want string }{
		{"XML declaration", xml + "é", "koi8-r"},
		{"meta before XML declaration", xml + "<meta charset=gbk>", "gbk"},
		{"XML declaration after space", "\r\n" + xml + "\xe9", "koi8-r"},
		{"UTF-8 before a misplaced XML declaration", "\r\n" + xml + "é", "utf-8"},
		{"XML declaration that says UTF-16", `<?xml version="1.0" encoding="UTF-16"?>`, "utf-8"},
		{"encoding after an XML declaration", `<?xml version="1.0"?><a encoding="gbk">`, "utf-8"},
		{"meta in noscript", "<noscript><meta charset=gbk></noscript>é", "gbk"},
		{"meta early in the body", "<body><p><meta charset=gbk>é", "gbk"},
		{"meta late in the head", longHead + "<meta charset=gbk>é", "gbk"},
		{"UTF-8 before a deep meta", longBody + "<meta charset=gbk>é", "utf-8"},
		{"deep meta before a guess", longBody + "<meta charset=koi8-r>caf\xe9", "koi8-r"},
		{"deep meta that says UTF-8 of none", longBody + "<meta charset=utf-8>caf\xe9 noir", "windows-1252"},
		{"deep meta with a banned encoding", longBody + "<meta charset=iso-2022-kr>", "utf-8"},
		{"vertical tab in a label", "<meta charset='\vgbk'>", "utf-8"},
		{"Kelvin sign in a label", "<meta charset=gb\u212a>", "utf-8"},
	} {
		if _, got, err := decode.Bytes([]byte(test.data), ""); got != test.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", test.name, got, err, test.want)
		}
	}
}
