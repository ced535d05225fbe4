// Package detect guesses the encoding of text that declares none.
//
// It decodes a sample in each candidate encoding, and asks of each language that
// is written in that encoding how surprising the result is. The measure is a cost
// in bits: a frequent letter costs few, and a capital inside a word or a control
// character costs many. The cheapest reading wins.
package detect

import (
	"bytes"
	"math"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
)

// A candidate is an encoding, and the languages that are written in it.
type candidate struct {
	name      string
	handicap  cost // how much better than windows-1252 it must read
	languages []*language
}

// candidates has windows-1252 first. Of two that read equally well, the earlier wins.
var candidates = sync.OnceValue(func() []candidate {
	central, baltic, cyrillic := alphabets(centralLetters), alphabets(balticLetters), alphabets(cyrillicLetters)
	greek, arabic, japanese := alphabets(greekLetters), alphabets(arabicLetters), []*language{japanese()}
	return []candidate{
		{codec.Windows1252, 0, alphabets(westernLetters)},
		{"windows-1251", 10 * bit, cyrillic},
		{"gbk", 10 * bit, []*language{simplifiedChinese(), traditionalChinese()}},
		{"shift_jis", 10 * bit, japanese},
		{"euc-jp", 11 * bit, japanese},
		{"euc-kr", 11 * bit, []*language{korean()}},
		{"big5", 11 * bit, []*language{traditionalChinese()}},
		{"koi8-r", 13 * bit, cyrillic},
		{"koi8-u", 15 * bit, cyrillic},
		{"ibm866", 16 * bit, cyrillic},
		{"iso-8859-5", 16 * bit, cyrillic},
		{"x-mac-cyrillic", 18 * bit, cyrillic},
		{"windows-1253", 14 * bit, greek},
		{"iso-8859-7", 14 * bit, greek},
		{"windows-1255", 14 * bit, alphabets(hebrewLetters)},
		{"windows-1256", 13 * bit, arabic},
		{"iso-8859-6", 17 * bit, arabic},
		{"windows-874", 14 * bit, alphabets(thaiLetters)},
		{"windows-1250", 16 * bit, central},
		{"iso-8859-2", 16 * bit, central},
		{"windows-1254", 16 * bit, alphabets(turkishLetters)},
		{"windows-1257", 20 * bit, baltic},
		{"iso-8859-13", 22 * bit, baltic},
		{"iso-8859-4", 24 * bit, baltic},
		{"windows-1258", 24 * bit, alphabets(vietnameseLetters)},
	}
})

// Encoding returns the name of the likeliest encoding of data, which [IsUTF8] has turned down.
func Encoding(data []byte) string {
	if indexHigh(data) >= 0 {
		name, _ := cheapest(sample(data))
		return name
	}
	if isISO2022JP(data) {
		return iso2022JP
	}
	return codec.UTF8
}

func cheapest(words []byte) (name string, least cost) {
	least = math.MaxInt32
	var western string
	for i, c := range candidates() {
		text := codec.Decode(words, c.name)
		if i == 0 {
			western = text
		}
		winner := c.name
		if text == western { // Nothing speaks against windows-1252, whatever the language.
			winner = codec.Windows1252
		}
		for _, l := range c.languages {
			if total := c.handicap + l.read(text, least-c.handicap); total < least {
				name, least = winner, total
			}
		}
	}
	return name, least
}

// IsUTF8 reports whether data is more than ASCII, and is UTF-8 apart from some
// stray bytes or a cut.
func IsUTF8(data []byte) bool {
	if utf8.Valid(data) {
		return indexHigh(data) >= 0
	}
	switch characters, faults := countUTF8(data); {
	case characters < faults:
		return false
	case characters >= 4*faults:
		return true
	}
	// Other encodings form this much UTF-8 by chance, as „Fuß“ does in windows-1252.
	words := sample(data)
	_, least := cheapest(words)
	text := strings.ToValidUTF8(string(words), string(utf8.RuneError))
	least += invalidCost // The first fault is free.
	for _, c := range candidates() {
		for _, l := range c.languages {
			if l.read(text, least) < least {
				return true
			}
		}
	}
	return false
}

// countUTF8 counts the valid characters beyond ASCII, and the runs of invalid bytes.
func countUTF8(data []byte) (characters, faults int) {
	inFault := false
	for i := indexHigh(data); i >= 0; i = indexHigh(data) {
		_, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			characters++
		} else if i > 0 || !inFault {
			faults++
		}
		data, inFault = data[i+size:], size == 1
	}
	return characters, faults
}

const iso2022JP = "iso-2022-jp"

// isISO2022JP reports whether data, which is ASCII, shifts to JIS X 0208 and then
// reads as Japanese. An escape that someone slipped into other text does not.
func isISO2022JP(data []byte) bool {
	for _, shift := range [...]string{"\x1b$B", "\x1b$@"} {
		start := bytes.Index(data, []byte(shift))
		if start < 0 {
			continue
		}
		part := data[start:min(len(data), start+sampleBytes)]
		japanese, invalid := 0, 0
		for _, r := range codec.Decode(part, iso2022JP) {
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
