// Package detect guesses the encoding of text that declares none.
//
// It decodes a sample in each candidate encoding, and asks of each language that
// is written in that encoding how surprising the result is. The measure is a cost
// in bits: a frequent letter costs few, and a capital inside a word or a control
// character costs many. The cheapest reading wins. A reading that falls far behind is
// dropped, and once only one encoding is left the rest of the sample is not read.
//
// The sample is the words of the text that have a byte beyond ASCII (sample.go). A candidate
// is an encoding, and a reading is the sample taken as one language in one candidate
// (ranking.go). A character's traits are its properties that matter to its neighbours, such
// as being a capital or a vowel (language.go). A fault is a run of invalid UTF-8 (utf8.go).
package detect

import (
	"bytes"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/simd"
)

// A candidate is an encoding, and the languages that are written in it.
type candidate struct {
	name      string
	priorCost cost // the cost that its readings start with; 0 for windows-1252
	languages []*language

	characters *[256]rune // by byte, if the encoding has one byte for each character
}

func newCandidate(name string, priorCost cost, languages []*language) candidate {
	c := candidate{name: name, priorCost: priorCost, languages: languages}
	if codec.IsSingleByte(name) {
		var all [256]byte
		for b := range all {
			all[b] = byte(b)
		}
		c.characters = (*[256]rune)([]rune(codec.Decode(all[:], name)))
	}
	return c
}

// candidates has windows-1252 first. Of two that read equally well, the earlier wins.
var candidates = sync.OnceValue(func() []candidate {
	central, baltic, cyrillic := alphabets(centralLetters), alphabets(balticLetters), alphabets(cyrillicLetters)
	greek, arabic, japanese := alphabets(greekLetters), alphabets(arabicLetters), []*language{japanese()}
	return []candidate{
		newCandidate(codec.Windows1252, 0, alphabets(westernLetters)),
		newCandidate("windows-1251", 10*bit, cyrillic),
		newCandidate("gbk", 10*bit, []*language{simplifiedChinese(), traditionalChinese()}),
		newCandidate("shift_jis", 10*bit, japanese),
		newCandidate("euc-jp", 11*bit, japanese),
		newCandidate("euc-kr", 11*bit, []*language{korean()}),
		newCandidate("big5", 11*bit, []*language{traditionalChinese()}),
		newCandidate("koi8-r", 13*bit, cyrillic),
		newCandidate("koi8-u", 15*bit, cyrillic),
		newCandidate("ibm866", 16*bit, cyrillic),
		newCandidate("iso-8859-5", 16*bit, cyrillic),
		newCandidate("x-mac-cyrillic", 18*bit, cyrillic),
		newCandidate("windows-1253", 14*bit, greek),
		newCandidate("iso-8859-7", 14*bit, greek),
		newCandidate("windows-1255", 14*bit, alphabets(hebrewLetters)),
		newCandidate("windows-1256", 13*bit, arabic),
		newCandidate("iso-8859-6", 17*bit, arabic),
		newCandidate("windows-874", 14*bit, alphabets(thaiLetters)),
		newCandidate("windows-1250", 16*bit, central),
		newCandidate("iso-8859-2", 16*bit, central),
		newCandidate("windows-1254", 16*bit, alphabets(turkishLetters)),
		newCandidate("windows-1257", 20*bit, baltic),
		newCandidate("iso-8859-13", 22*bit, baltic),
		newCandidate("iso-8859-4", 24*bit, baltic),
		newCandidate("windows-1258", 24*bit, alphabets(vietnameseLetters)),
	}
})

// Encoding returns the name of the likeliest encoding of data, which is not UTF-8.
func Encoding(data []byte) string {
	r := newRanking()
	for words := range sample(data) {
		r.add(words)
		if r.isDecided() {
			break
		}
	}
	return r.winner()
}

// FirstLook reports whether data has no byte beyond ASCII. If it has one, FirstLook reports
// whether the few bytes from there on are UTF-8, as in another encoding they seldom are.
func FirstLook(data []byte) (isASCII, mayBeUTF8 bool) {
	high := indexHigh(data)
	if high < 0 {
		return true, false
	}
	start := data[high:min(high+64, len(data))]
	return false, simd.UTF8Prefix(view(start)) > len(start)-utf8.UTFMax
}

// IsISO2022JP reports whether data, which is ASCII, shifts to JIS X 0208 and then
// reads as Japanese. An escape that someone slipped into other text does not.
func IsISO2022JP(data []byte) bool {
	for _, shift := range [...]string{"\x1b$B", "\x1b$@"} {
		start := bytes.Index(data, []byte(shift))
		if start < 0 {
			continue
		}
		part := data[start:min(len(data), start+sampleBytes)]
		japanese, invalid := 0, 0
		for _, r := range codec.Decode(part, codec.ISO2022JP) {
			if r == utf8.RuneError {
				invalid++
			} else if unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Han) {
				japanese++
			}
		}
		if bytes.Contains(part, []byte("\x1b(")) && japanese > 16*invalid {
			return true
		}
	}
	return false
}
