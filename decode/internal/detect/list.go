package detect

import (
	"bytes"
	"slices"
)

// Western pages sometimes list accented letters, in a hint about file names or in a script's
// /[àáâã]/, or draw a line by repeating one sign. No western language spells a word so, but the
// same bytes can be a plausible word in Cyrillic or Chinese. So the sample leaves them out.

const (
	firstLetter = 0xc0
	caseBit     = 0x20

	// bases has the letter under each character of windows-1252 from firstLetter on, and 0 for a sign.
	bases = "aaaaaaaceeeeiiiidnooooo\x00ouuuuyzz" + "aaaaaaaceeeeiiiidnooooo\x00ouuuuyzy"
)

// shortLists are the lists that are too short to be known by their order.
var shortLists = []string{"\xe4\xf6\xfc", "\xe4\xf6\xfc\xdf", "\xc4\xd6\xdc", "\xe6\xf8\xe5", "\xc6\xd8\xc5", "\xe5\xe4\xf6", "\xc5\xc4\xd6"}

func isRepeatedByte(word []byte) bool {
	return len(word) >= 4 && bytes.Count(word, word[:1]) == len(word)
}

// isList reports whether word is forms of one letter, or accented letters in the
// order of the alphabet. The order may start again in the other case.
func isList(word []byte) bool {
	word = bytes.Trim(word, "[]^")
	if slices.Contains(shortLists, string(word)) {
		return true
	}
	oneBase := true
	for i, c := range word {
		if c < firstLetter || baseOf(c) == 0 || bytes.IndexByte(word[:i], c) >= 0 {
			return false
		}
		if i > 0 && baseOf(c) < baseOf(word[i-1]) && (c^word[i-1])&caseBit == 0 {
			return false
		}
		oneBase = oneBase && baseOf(c) == baseOf(word[0])
	}
	return len(word) >= 6 || oneBase && len(word) >= 3
}

func baseOf(letter byte) byte { return bases[letter-firstLetter] }
