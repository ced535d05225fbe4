package codec

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// A multiByte is an East Asian encoding: ASCII, pairs of bytes, and a few other sequences.
type multiByte struct {
	pairs func() *pairTable

	// other decodes the sequence that data starts with, where that is neither ASCII nor a
	// pair in the table. It returns the number of bytes that it has used.
	other func(b *Buffer, data []byte) int
}

// A pairTable has the character of each pair whose first byte is not ASCII, and 0 where there
// is none or it takes four bytes of UTF-8. It also has each ASCII byte, with a trail of 0.
type pairTable [1 << 16]packed

func pairIndex(lead, trail byte) uint16 { return uint16(trail)<<8 | uint16(lead) }

// newPairTable returns a function that fills a table on its first call. It asks source
// about each pair whose lead isLead accepts, and then lets patch correct the result.
func newPairTable(source encoding.Encoding, isLead func(byte) bool, patch func(*pairTable)) func() *pairTable {
	return sync.OnceValue(func() *pairTable {
		table, lookUp := new(pairTable), newLookup(source)
		for c := range rune(utf8.RuneSelf) {
			table[c] = pack(c)
		}
		for code := 0x8000; code <= 0xffff; code++ {
			if lead, trail := byte(code>>8), byte(code); isLead(lead) && trail >= 0x40 {
				table[pairIndex(lead, trail)] = pack(lookUp(lead, trail))
			}
		}
		if patch != nil {
			patch(table)
		}
		return table
	})
}

// newLookup returns a function that gives the one character which x/text has for a sequence,
// or else invalid.
func newLookup(source encoding.Encoding) func(sequence ...byte) rune {
	decoder, in, out := source.NewDecoder(), make([]byte, 4), make([]byte, 16)
	return func(sequence ...byte) rune {
		n, _, _ := decoder.Transform(out, in[:copy(in, sequence)], true) // With room and all its input it never fails.
		if r, size := utf8.DecodeRune(out[:n]); size == n && r != utf8.RuneError {
			return r
		}
		return invalid
	}
}

func (b *Buffer) decodeMultiByte(data []byte, m *multiByte) {
	pairs := m.pairs()
	for len(data) > 0 {
		data = data[b.asciiAndPairs(data[:min(len(data), chunkSize)], pairs):]
		switch {
		case len(data) == 0:
		case data[0] < utf8.RuneSelf:
			b.text, data = append(b.text, data[0]), data[1:]
		case len(data) >= 2 && pairs[pairIndex(data[0], data[1])] != 0:
			b.addPacked(pairs[pairIndex(data[0], data[1])])
			data = data[2:]
		default:
			data = data[m.other(b, data):]
		}
	}
}

// asciiAndPairs decodes up to any other sequence or the last few bytes. It returns how many
// bytes it has used.
func (b *Buffer) asciiAndPairs(data []byte, pairs *pairTable) (used int) {
	out, n := b.room(len(data)), 0
words:
	for used+8 <= len(data) {
		word := binary.LittleEndian.Uint64(data[used:])
		if word&highBits == 0 {
			out.putWord(n, word)
			n, used = n+8, used+8
			continue
		}
		// The word holds at least four characters. Whether each is ASCII or a pair decides no
		// branch, as the CPU could not predict that in text with spaces or tags.
		for range 4 {
			isPair := word >> 7 & 1
			c := pairs[uint16(word&(0xff|-isPair))]
			if c == 0 {
				break words
			}
			n, used, word = out.put(n, c), used+1+int(isPair), word>>8>>(8*isPair&63)
		}
	}
	b.text = b.text[:len(b.text)+n]
	return used
}

// badSequence replaces a sequence whose lead bytes are data[:leads], where the byte after them
// gives no character. If that byte is ASCII it is not used up, so no markup is ever lost.
func (b *Buffer) badSequence(data []byte, leads int) int {
	b.add(invalid)
	if len(data) > leads && data[leads] >= utf8.RuneSelf {
		return leads + 1
	}
	return leads
}

// single appends r, which may be invalid, as the decoding of one byte. It returns 1, the number
// of bytes used.
func (b *Buffer) single(r rune) int {
	b.add(r)
	return 1
}

func between(low, c, high byte) bool { return low <= c && c <= high }

// setRange gives consecutive characters to a rectangle of pairs, row by row. The trail
// bytes run from that of first to that of last, and leave out 0x7f.
func (t *pairTable) setRange(first, last uint16, r rune) {
	for lead := first >> 8; lead <= last>>8; lead++ {
		for trail := first & 0xff; trail <= last&0xff; trail++ {
			if trail != 0x7f {
				t[pairIndex(byte(lead), byte(trail))] = pack(r)
				r++
			}
		}
	}
}
