package detect

import (
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
)

// A cost is how surprising something is: the negative logarithm of its probability.
// It is an integer, so that every CPU makes the same guess.
type cost int32

const (
	bit cost = 16

	invalidCost = 26 * bit // a control character, or a byte that the encoding lacks
)

// A symbol is what a language makes of one character.
type symbol struct {
	cost   cost
	traits traits
}

type traits uint16

const (
	latin     traits = 1 << iota // a letter of the Latin script
	other                        // a letter of any other alphabet
	wide                         // a Chinese, Japanese or Korean character
	accented                     // a Latin letter beyond ASCII
	upper                        // a capital
	lower                        // a small letter
	vowel                        // set only in scripts that spell them
	consonant                    // likewise
	final                        // it can only end a word
	medial                       // it cannot end a word
	dependent                    // it cannot start a word
	sign                         // it is not expected inside a word
	digit                        // 0 to 9
	closing                      // it is not expected before a word
	unusable                     // a control character, a private one or U+FFFD

	letter = latin | other | wide
)

// A language gives a cost to any text.
type language struct {
	script  traits // latin, other or wide
	ascii   [utf8.RuneSelf]symbol
	symbols map[rune]symbol
}

// newLanguage returns one that knows only punctuation, and the letters of English.
func newLanguage(script traits) *language {
	l := &language{script: script, symbols: map[rune]symbol{}}
	for c := range rune(utf8.RuneSelf) {
		if c >= '0' { // A smaller one is the same character in every encoding.
			l.set(c, symbol{7 * bit, 0})
		}
	}
	for _, group := range [...]struct {
		characters string
		symbol     symbol
	}{
		{"0123456789", symbol{7 * bit, digit}},
		{"@[\\]^`{|}~", symbol{9 * bit, sign}},
		{"\u00a0", symbol{5 * bit, 0}},
		{"’", symbol{5 * bit, closing}},
		{"–—…", symbol{7 * bit, 0}},
		{"“”«»©", symbol{7 * bit, sign}},
		{"‘„•®°€£™¿¡", symbol{8 * bit, sign}},
		{"·´\u00ad", symbol{9 * bit, 0}},
		{"§№×½¼¾²³ºª±¢¥›‹µ", symbol{10 * bit, sign}},
		{"¹¶†‚÷¨¬¦¯\u200e\u200f", symbol{12 * bit, sign}},
	} {
		for _, r := range group.characters {
			l.set(r, group.symbol)
		}
	}
	l.addLetters(english)
	return l
}

func (l *language) set(r rune, s symbol) {
	if r < utf8.RuneSelf {
		l.ascii[r] = s
	} else {
		l.symbols[r] = s
	}
}

func (l *language) symbol(r rune) symbol {
	if r < utf8.RuneSelf {
		return l.ascii[r]
	}
	if s, ok := l.symbols[r]; ok {
		return s
	}
	switch t := cachedTraitsOf(r); {
	case t&unusable != 0:
		return symbol{invalidCost, sign}
	case t&wide != 0:
		return symbol{20 * bit, t}
	case t&letter == 0:
		return symbol{15 * bit, sign}
	case t&l.script == latin: // Names bring in the letters of other languages.
		return symbol{14 * bit, t}
	default:
		return symbol{17 * bit, t}
	}
}

const (
	vowels = "aeiouyàáâãäåæèéêëìíîïòóôõöøœùúûüýÿāăąēėęěīįıōőūůűųơư" + "аеёиоуыэюяіїєъ" + "αεηιουωάέήίόύώϊϋΐΰ"

	// Thai vowels and tones that are written after a consonant are letters to Unicode.
	dependents = "ьыğąęų" + "ะาำๆ" + "ةى"
)

// knownTraits has 1 plus the traits of each character that has been asked about. Unicode's
// tables are slow to search, and a wrong reading is full of characters that no language lists.
var knownTraits [1 << 16]atomic.Uint32

func cachedTraitsOf(r rune) traits {
	if int(r) >= len(knownTraits) {
		return traitsOf(r)
	}
	entry := knownTraits[r].Load()
	if entry == 0 {
		entry = 1 + uint32(traitsOf(r))
		knownTraits[r].Store(entry)
	}
	return traits(entry - 1)
}

func traitsOf(r rune) traits {
	var t traits
	small := unicode.ToLower(r)
	switch {
	case r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Co):
		return unusable
	case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana):
		return wide
	case '\u0300' <= r && r <= '\u036f':
		return latin | dependent
	case unicode.IsMark(r):
		return other | dependent
	case !unicode.IsLetter(r):
		return 0
	case r < utf8.RuneSelf:
		t = latin
	case unicode.Is(unicode.Latin, r):
		t = latin | accented
	default:
		t = other
	}
	if unicode.IsUpper(r) {
		t |= upper
	} else if unicode.IsLower(r) {
		t |= lower
	}
	if strings.ContainsRune(vowels, small) {
		t |= vowel
	} else if t&(upper|lower) != 0 {
		t |= consonant
	}
	if strings.ContainsRune(dependents, small) {
		t |= dependent
	}
	return t
}

// read returns the cost of text.
func (l *language) read(text []byte) cost {
	var total cost
	var earlier, previous traits
	for _, r := range view(text) {
		s := l.symbol(r)
		total += s.cost + l.following(earlier, previous, s.traits)
		earlier, previous = previous, s.traits
	}
	return total
}

// shapeCost is the part of read's result that depends only on the traits of neighbouring
// characters. It is for a single-byte encoding, and byByte has the traits of each byte.
func (l *language) shapeCost(text []byte, byByte *[256]traits) (total cost) {
	var earlier, previous traits
	for _, c := range text {
		total += l.following(earlier, previous, byByte[c])
		earlier, previous = previous, byByte[c]
	}
	return total
}

// following returns the extra cost of a character with the traits next, after two with the
// traits earlier and previous. It is negative for a likely sequence.
func (l *language) following(earlier, previous, next traits) cost {
	switch {
	case previous&letter == 0 && next&letter == 0:
		return 0
	case previous&letter == 0:
		return l.startingWord(earlier, previous, next)
	case next&letter == 0:
		return when(previous&medial != 0, 5*bit) + when(previous&other != 0 && next&digit != 0, 6*bit)
	case previous&next&letter == 0: // The script changes inside a word.
		if (previous|next)&wide != 0 {
			return 6 * bit
		}
		return 12 * bit
	}
	return when(previous&final != 0, 10*bit) + when(earlier&previous&next&accented != 0, 4*bit) +
		caseCost(earlier, previous, next) + soundCost(earlier, previous, next)
}

func (l *language) startingWord(earlier, previous, next traits) cost {
	return when(next&upper != 0, 2*bit) + when(next&(dependent|final) != 0, 7*bit) +
		when(next&l.script == 0, 2*bit) + when(previous&sign != 0 && earlier&(latin|other) != 0, 6*bit) +
		when(previous&digit != 0 && next&other != 0, 3*bit) + when(previous&closing != 0 && earlier&letter == 0, 8*bit)
}

// caseCost expects a word to be small, or to start with a capital, or to have only capitals.
func caseCost(earlier, previous, next traits) cost {
	switch {
	case previous&lower != 0 && next&upper != 0:
		return 9 * bit
	case previous&next&upper != 0 && earlier&upper == 0:
		return 3 * bit
	case previous&next&upper != 0:
		return bit / 4
	}
	return when(earlier&previous&upper != 0 && next&lower != 0, 7*bit)
}

// soundCost expects vowels and consonants to alternate.
func soundCost(earlier, previous, next traits) cost {
	const sounds = vowel | consonant
	switch same := previous & next & sounds; {
	case previous&sounds == 0 || next&sounds == 0:
		return 0
	case same == 0:
		return -bit / 2
	case earlier&same != 0:
		return 2 * bit
	case same == vowel:
		return 3 * bit / 2
	}
	return bit / 2
}

func when(applies bool, c cost) cost {
	if applies {
		return c
	}
	return 0
}
