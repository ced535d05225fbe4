package detect

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/simd"
)

// IsUTF8 reports whether data, which is not valid UTF-8, is UTF-8 apart from some stray
// bytes or a truncated character.
func IsUTF8(data []byte) bool {
	if isPlainlyLegacy(data) {
		return false
	}
	switch characters, faults := countUTF8(data); {
	case characters < faults:
		return false
	case characters >= 4*faults:
		return true
	}
	return readsBestAsUTF8(data)
}

// readsBestAsUTF8 decides where the counts cannot. Other encodings form some UTF-8 by chance,
// as „Fuß“ does in windows-1252.
func readsBestAsUTF8(data []byte) bool {
	// The lead that ends the comparison early. It is larger than maxCostGap, because the faults
	// of a damaged page may all be at its start.
	const decisive = 40 * invalidCost
	legacy, asUTF8 := newRanking(), ranking{readings: slices.Clone(utf8Readings())}
	for words := range sample(data) {
		legacy.add(words)
		asUTF8.add(bytes.ToValidUTF8(words, []byte(string(utf8.RuneError))))
		if lead := legacy.best().total - asUTF8.best().total; max(lead, -lead) > decisive {
			break
		}
	}
	return asUTF8.best().total < legacy.best().total
}

// utf8Readings has a UTF-8 reading for each language. Each starts at -invalidCost, so that its
// first fault costs nothing.
var utf8Readings = sync.OnceValue(func() (all []reading) {
	c := &candidate{name: codec.UTF8}
	for _, r := range allReadings() {
		if !slices.ContainsFunc(all, func(other reading) bool { return other.language == r.language }) {
			all = append(all, reading{candidate: c, language: r.language, total: -invalidCost})
		}
	}
	return all
})

// isPlainlyLegacy reports whether a long text is clearly not UTF-8, judging by small windows
// spread over all of it. That saves the full count, which is slow where every other byte is a
// fault.
func isPlainlyLegacy(data []byte) bool {
	const windows, size, enoughFaults = 32, 128, 48
	if len(data) < 2*windows*size {
		return false
	}
	allCharacters, allFaults := 0, 0
	for i := range windows {
		start, end := i*(len(data)/windows), (i+1)*(len(data)/windows)
		start += max(indexHigh(data[start:end]), 0)
		window := data[start:min(start+size, end)]
		characters, faults := countUTF8(window)
		allCharacters, allFaults = allCharacters+characters, allFaults+faults
	}
	// Each window may cut a character at both ends.
	allFaults -= 2 * windows
	return allFaults >= enoughFaults && 3*allCharacters < 2*allFaults
}

// countUTF8 counts the valid characters beyond ASCII, and the runs of invalid bytes.
func countUTF8(data []byte) (characters, faults int) {
	for inFault := false; len(data) > 0; inFault = true {
		valid := simd.UTF8Prefix(view(data))
		characters += countLeads(data[:valid])
		if valid == len(data) {
			break
		}
		if valid > 0 || !inFault {
			faults++
		}
		data = data[valid+1:]
	}
	return characters, faults
}

// countLeads counts the bytes whose two top bits are set. In valid UTF-8 each starts a character.
func countLeads(data []byte) (count int) {
	for ; len(data) >= 8; data = data[8:] {
		word := binary.LittleEndian.Uint64(data)
		count += bits.OnesCount64(word & (word << 1) & highBits)
	}
	for _, c := range data {
		count += int(c >> 7 & (c >> 6))
	}
	return count
}
