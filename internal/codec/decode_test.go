package codec

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

func allNames() []string {
	names := append(strings.Fields(singleByteNames), UTF8, UTF16LE, UTF16BE, ISO2022JP)
	return append(names, slices.Sorted(maps.Keys(multiBytes))...)
}

func TestEveryNameIsThatOfALabel(t *testing.T) {
	names := allNames()
	for _, name := range names {
		if Name(strings.ToUpper(name)) != name {
			t.Errorf("the label %s names %q", name, Name(name))
		}
	}
	// The standard has 40 encodings, of which one is Replacement.
	if len(names) != 39 {
		t.Errorf("there are decoders for %d encodings", len(names))
	}
}

func TestWhereChromiumIsWrong(t *testing.T) {
	for _, test := range []struct{ name, data, want string }{
		{"big5", "\x88\x62\x88\x64\x88\xa3\x88\xa5", "\u00ca\u0304\u00ca\u030c\u00ea\u0304\u00ea\u030c"},
		{"euc-jp", "\x8f\xc2a\xa4\xa2", "\ufffdaあ"},
		{ISO2022JP, "\x1b(\xda>", "\ufffd(\ufffd>"},
		{ISO2022JP, "\x1b$B\x1b$", "\ufffd\ufffd"},
	} {
		if got := Decode([]byte(test.data), test.name); got != test.want {
			t.Errorf("%q in %s: got %+q, want %+q", test.data, test.name, got, test.want)
		}
	}
}

func TestReplacesTellsALossFromARealReplacementCharacter(t *testing.T) {
	for _, test := range []struct {
		name, data string
		want       bool
	}{
		{UTF8, "\ufffd", false}, {UTF8, "a\xff", true},
		{UTF16LE, "\xfd\xff", false}, {UTF16LE, "\x00\xd8a\x00", true}, {UTF16BE, "\x00a\x00", true},
		{UTF32LE, "\xfd\xff\x00\x00", false}, {UTF32BE, "\x00\x11\x00\x00", true},
		{"gb18030", "\x84\x31\xa4\x37", false}, {"gb18030", "\x81>", true}, {"gbk", "\x84\x31\xa4\x37", false},
		{"windows-1253", "\xaa", true}, {"shift_jis", "\xa0", true},
	} {
		data := []byte(test.data)
		if got := Replaces(data, test.name); got != test.want || !strings.ContainsRune(Decode(data, test.name), utf8.RuneError) {
			t.Errorf("%q in %s: Replaces is %v, and the text %+q", data, test.name, got, Decode(data, test.name))
		}
	}
}

// Long texts cross the stretches of the quick loops at every phase.
func TestLongTextsComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range allNames() {
		source, err := htmlindex.Get(name)
		if err != nil {
			t.Fatal(err)
		}
		var words []string
		for word := range strings.FieldsSeq("a <p> twenty-bytes-of-text é Я Ω א ع ก € 中 日本語 한글 ｱ 😀") {
			if _, err := source.NewEncoder().String(word); err == nil {
				words = append(words, word)
			}
		}
		for range 4 {
			var text strings.Builder
			for text.Len() < 3*chunkSize {
				text.WriteString(words[random.IntN(len(words))])
			}
			data, err := source.NewEncoder().Bytes([]byte(text.String()))
			if name == ISO2022JP && err == nil {
				// The encoder may widen a katakana, so its own decoder says what the text is.
				decoded, _ := source.NewDecoder().Bytes(data)
				text.Reset()
				text.Write(decoded)
			}
			if err != nil || Decode(data, name) != text.String() || Replaces(data, name) {
				t.Fatalf("%s: the text does not come back: %v", name, err)
			}
		}
	}
}

// x/text's decoder of UTF-8 follows the standard.
func TestDamagedUTF8(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 2000 {
		data := bytes.Repeat([]byte("aé€😀"), 1+random.IntN(60))
		for range random.IntN(4) {
			data[random.IntN(len(data))] = "a\x80\x90\xa0\xbf\xc0\xc2\xe0\xed\xf0\xf4\xff"[random.IntN(12)]
		}
		data = data[:len(data)-random.IntN(4)]
		want, _ := unicode.UTF8.NewDecoder().Bytes(data)
		if got := Decode(data, UTF8); got != string(want) {
			t.Fatalf("%q gives %q, want %q", data, got, want)
		}
	}
}

// Each of these bytes triples, which is the most that the room allows for.
func TestTheLargestGrowth(t *testing.T) {
	for name, c := range map[string]byte{"windows-874": 0xa1, "shift_jis": 0xb1, "gbk": 0x80, UTF8: 0xff} {
		data := bytes.Repeat([]byte{c}, 2*chunkSize+5)
		if text := string(new(Buffer).Decode(data, name)); text != strings.Repeat(Decode(data[:1], name), len(data)) || len(text) != 3*len(data) {
			t.Errorf("%s: %d bytes became %d", name, len(data), len(text))
		}
	}
}
