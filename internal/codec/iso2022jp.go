package codec

// A characterSet is what the last escape sequence of ISO-2022-JP has chosen.
type characterSet uint8

const (
	asciiSet characterSet = iota
	romanSet              // ASCII with a yen sign and an overline
	katakanaSet
	jis0208Set // two bytes for each character
)

const escape = 0x1b

// decodeISO2022JP is https://encoding.spec.whatwg.org/#iso-2022-jp-decoder. With all the
// input at hand, it looks ahead where the standard has a state for each byte of a sequence.
func (b *Buffer) decodeISO2022JP(data []byte) {
	set, justEscaped, pairs := asciiSet, false, eucJPPairs()
	for len(data) > 0 {
		if next, ok := escapeAt(data); ok {
			if justEscaped { // The standard makes two escapes in a row an error.
				b.add(invalid)
			}
			set, justEscaped, data = next, true, data[3:]
			continue
		}
		c, size := data[0], 1
		justEscaped = false
		switch {
		case set != jis0208Set:
			b.add(set.character(c))
		case !between(0x21, c, 0x7e) || len(data) == 1 || data[1] == escape:
			b.add(invalid)
		case between(0x21, data[1], 0x7e) && pairs[pairIndex(c|0x80, data[1]|0x80)] != 0:
			// EUC-JP has the same characters, with the top bits set.
			b.addPacked(pairs[pairIndex(c|0x80, data[1]|0x80)])
			size = 2
		default:
			b.add(invalid)
			size = 2
		}
		data = data[size:]
	}
}

// escapeAt returns the set that data chooses, if it starts with a valid escape sequence.
func escapeAt(data []byte) (set characterSet, ok bool) {
	if len(data) < 3 || data[0] != escape {
		return 0, false
	}
	switch string(data[1:3]) {
	case "(B":
		return asciiSet, true
	case "(J":
		return romanSet, true
	case "(I":
		return katakanaSet, true
	case "$@", "$B":
		return jis0208Set, true
	}
	return 0, false
}

// character decodes a byte in one of the sets that have one byte for each character.
func (set characterSet) character(c byte) rune {
	const shiftOut, shiftIn = 0x0e, 0x0f
	switch {
	case set == katakanaSet && between(0x21, c, 0x5f):
		return firstHalfWidthKatakana + rune(c-0x21)
	case set == katakanaSet, c >= 0x80, c == shiftOut, c == shiftIn, c == escape:
		return invalid
	case set == romanSet && c == '\\':
		return '¥'
	case set == romanSet && c == '~':
		return '‾'
	}
	return rune(c)
}
