package decode_test

import (
	"io"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/decode"
)

// pageIn returns about 100 KB of markup around the test sentence for an encoding.
func pageIn(tb testing.TB, encoding string) []byte {
	tb.Helper()
	text := sentences[0].text
	for _, s := range sentences {
		if strings.Contains(s.encodings+" ", encoding+" ") {
			text = s.text
			break
		}
	}
	row := `<li class="item"><a href="/a/b">` + text + "</a></li>\n"
	return encode(tb, strings.Repeat(row, 100_000/len(row)), encoding)
}

var timedEncodings = []string{"utf-8", "windows-1251", "windows-1252", "shift_jis", "gbk", "euc-kr", "big5", "utf-16le"}

func TestReadAllocatesOnlyTheText(t *testing.T) {
	for _, encoding := range timedEncodings {
		page := string(pageIn(t, encoding))
		for _, test := range []struct{ header, page string }{
			{"text/html; charset=" + encoding, page},
			{"text/html", "<!doctype html><title>a</title><meta charset=" + strings.ToUpper(encoding) + ">" + page},
		} {
			var body strings.Reader
			var r io.Reader = struct{ io.Reader }{&body}
			// The least of a few runs counts, because the race detector empties pools at random.
			least := 100.0
			for range 20 {
				least = min(least, testing.AllocsPerRun(1, func() {
					body.Reset(test.page)
					if _, _, err := decode.Read(r, test.header, 0); err != nil {
						t.Error(err)
					}
				}))
			}
			if least != 1 {
				t.Errorf("%s with the header %q: %v allocations", encoding, test.header, least)
			}
		}
	}
}

// BenchmarkBytes needs no corpus. For real files and against another commit, see scripts/compare.sh.
func BenchmarkBytes(b *testing.B) {
	for _, encoding := range timedEncodings {
		page := pageIn(b, encoding)
		for name, header := range map[string]string{"declared": "text/html; charset=" + encoding, "undeclared": ""} {
			b.Run("encoding="+encoding+"/"+name, func(b *testing.B) {
				b.SetBytes(int64(len(page)))
				for b.Loop() {
					if _, got, err := decode.Bytes(page, header); got != encoding || err != nil {
						b.Fatalf("read as %s: %v", got, err)
					}
				}
			})
		}
	}
}
