package detect

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

const (
	sampleBytes = 4096

	// searchBytes is how much is looked at in words, repeated ones included.
	searchBytes = 128 << 10

	// reach is how much ASCII is taken on either side of a byte that is none.
	reach = 24
)

// sample returns the first words of data that are more than ASCII, each followed
// by a space. Plain markup and code so drop out, however long. A word is
// taken once, or a bullet on each line would outvote the text. A plain word that
// follows it comes along, as evidence of the language. Past sampleBytes, only a
// word with a new byte is taken: related encodings differ in a few rare letters.
func sample(data []byte) []byte {
	var words []byte
	var seenBytes [256]bool
	seen := map[string]bool{}
	for read := 0; read < searchBytes && len(words) < 2*sampleBytes; {
		high := indexHigh(data)
		if high < 0 {
			break
		}
		start := high
		for start > max(0, high-reach) && !separates(data[start-1]) {
			start--
		}
		end := high + wordLength(data[high:min(len(data), high+sampleBytes)])
		word := data[start:end]
		data, read = data[end:], read+len(word)
		if isLine(word) || isList(word) {
			continue
		}
		if hasNew := noteBytes(&seenBytes, word); hasNew || len(words) < sampleBytes && !seen[string(word)] {
			seen[string(word)] = true
			words = append(append(append(words, word...), plainWordAt(data)...), ' ')
		}
	}
	return words
}

// noteBytes adds the bytes of word to seen, and reports whether one beyond ASCII was new.
func noteBytes(seen *[256]bool, word []byte) (hasNew bool) {
	for _, c := range word {
		hasNew = hasNew || c >= utf8.RuneSelf && !seen[c]
		seen[c] = true
	}
	return hasNew
}

// separates reports whether c ends a word. Such a byte is in no encoding part of
// a longer character.
func separates(c byte) bool { return c < '@' && !ascii.IsDigit(c) }

func wordLength(data []byte) int {
	plain := 0
	for i, c := range data {
		plain++
		if c >= utf8.RuneSelf {
			plain = 0
		}
		if separates(c) || plain > reach {
			return i
		}
	}
	return len(data)
}

// plainWordAt returns the space and the word of ASCII letters that data starts with, if it does.
func plainWordAt(data []byte) []byte {
	end := 1
	for end < min(len(data), reach) && ascii.IsLetter(data[end]) {
		end++
	}
	if end == 1 || data[0] != ' ' || end < len(data) && (!separates(data[end]) || data[end] == '=') {
		return nil
	}
	return data[:end]
}

// indexHigh returns the position of the first byte that is not ASCII, or -1.
func indexHigh(data []byte) int {
	const highBits = 0x8080808080808080
	i := 0
	for len(data)-i >= 8 && binary.LittleEndian.Uint64(data[i:])&highBits == 0 {
		i += 8
	}
	for ; i < len(data); i++ {
		if data[i] >= utf8.RuneSelf {
			return i
		}
	}
	return -1
}
