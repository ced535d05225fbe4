package detect

import (
	"iter"
	"slices"
	"unicode/utf8"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/simd"
)

const (
	sampleBytes = 4096

	// searchBytes is how much is looked at in words, repeated ones included.
	searchBytes = 128 << 10

	// maxASCIIRun is how much ASCII a word may have on either side of a byte beyond ASCII.
	maxASCIIRun = 24

	highBits = 0x8080808080808080 // of each of eight bytes
)

// sample iterates over the first words of data that are more than ASCII, each followed
// by a space. Plain markup and code so drop out, however long. A word is
// taken once, or a bullet on each line would outvote the text. A plain word that
// follows it comes along, as evidence of the language. Past sampleBytes, only a
// word with a new byte is taken: related encodings differ in a few rare letters.
//
// The words come a few at a time, in a slice that is then used again.
func sample(data []byte) iter.Seq[[]byte] {
	const portion = 24
	return func(yield func([]byte) bool) {
		var words []byte
		var seenBytes [256]bool
		seen := map[string]bool{}
		for read, taken := 0, 0; read < searchBytes && taken+len(words) < 2*sampleBytes; {
			word, rest := nextWord(data)
			if word == nil {
				break
			}
			data, read = rest, read+len(word)
			hasRoom := taken+len(words) < sampleBytes
			if !hasNewByte(&seenBytes, word) && (!hasRoom || seen[string(word)]) || isRepeatedByte(word) || isList(word) {
				continue
			}
			for _, c := range word {
				seenBytes[c] = true
			}
			seen[string(word)] = true
			words = append(append(append(words, word...), plainWordAt(data)...), ' ')
			if len(words) >= portion {
				if !yield(words) {
					return
				}
				words, taken = words[:0], taken+len(words)
			}
		}
		yield(words)
	}
}

// nextWord returns the first word of data that is more than ASCII, or nil, and what follows it.
func nextWord(data []byte) (word, rest []byte) {
	high := indexHigh(data)
	if high < 0 {
		return nil, nil
	}
	start := high
	for start > max(0, high-maxASCIIRun) && !separates(data[start-1]) {
		start--
	}
	end := high + wordLength(data[high:min(len(data), high+sampleBytes)])
	return data[start:end], data[end:]
}

// hasNewByte reports whether word has a byte beyond ASCII that has not been seen.
func hasNewByte(seen *[256]bool, word []byte) bool {
	return slices.ContainsFunc(word, func(c byte) bool { return c >= utf8.RuneSelf && !seen[c] })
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
		if separates(c) || plain > maxASCIIRun {
			return i
		}
	}
	return len(data)
}

// plainWordAt returns the space and the word of ASCII letters that data starts with, if it does.
func plainWordAt(data []byte) []byte {
	end := 1
	for end < min(len(data), maxASCIIRun) && ascii.IsLetter(data[end]) {
		end++
	}
	if end == 1 || data[0] != ' ' || end < len(data) && (!separates(data[end]) || data[end] == '=') {
		return nil
	}
	return data[:end]
}

// indexHigh returns the position of the first byte that is not ASCII, or -1.
func indexHigh(data []byte) int {
	return beyondASCII.Index(view(data))
}

var beyondASCII = func() *simd.Set {
	var members []byte
	for c := utf8.RuneSelf; c <= 0xff; c++ {
		members = append(members, byte(c))
	}
	return simd.NewSet(string(members))
}()

// view returns data as a string without a copy, for a call that does not keep it.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
