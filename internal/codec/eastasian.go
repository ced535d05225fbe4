package codec

import (
	"sync"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/traditionalchinese"
)

var multiBytes = map[string]*multiByte{
	"gbk":       gb18030, // https://encoding.spec.whatwg.org/#gbk-decoder
	"gb18030":   gb18030,
	"big5":      {newPairTable(traditionalchinese.Big5, isUsualLead, nil), otherInBig5},
	"euc-kr":    {newPairTable(korean.EUCKR, isUsualLead, nil), otherInEUCKR},
	"euc-jp":    {eucJPPairs, otherInEUCJP},
	"shift_jis": {newPairTable(japanese.ShiftJIS, isShiftJISLead, addUserDefinedToShiftJIS), otherInShiftJIS},
}

func isUsualLead(c byte) bool { return between(0x81, c, 0xfe) }

// https://encoding.spec.whatwg.org/#euc-kr-decoder
func otherInEUCKR(b *Buffer, data []byte) int {
	if !isUsualLead(data[0]) {
		return b.single(invalid)
	}
	return b.badSequence(data, 1)
}

// longInBig5 has the pairs that give a character beyond U+FFFF, or a letter and its accent.
var longInBig5 = sync.OnceValue(func() map[[2]byte]string {
	long := map[[2]byte]string{
		{0x88, 0x62}: "\u00ca\u0304", {0x88, 0x64}: "\u00ca\u030c", {0x88, 0xa3}: "\u00ea\u0304", {0x88, 0xa5}: "\u00ea\u030c",
	}
	lookUp := newLookup(traditionalchinese.Big5)
	for code := 0x8100; code < 0xff00; code++ {
		if r := lookUp(byte(code>>8), byte(code)); r > 0xffff {
			long[[2]byte{byte(code >> 8), byte(code)}] = string(r)
		}
	}
	return long
})

// https://encoding.spec.whatwg.org/#big5-decoder
func otherInBig5(b *Buffer, data []byte) int {
	if !isUsualLead(data[0]) || len(data) == 1 {
		return b.single(invalid)
	}
	if text, ok := longInBig5()[[2]byte(data)]; ok {
		b.text = append(b.text, text...)
		return 2
	}
	return b.badSequence(data, 1)
}

const firstHalfWidthKatakana = '\uff61'

func isShiftJISLead(c byte) bool { return between(0x81, c, 0x9f) || between(0xe0, c, 0xfc) }

// addUserDefinedToShiftJIS maps ten rows to the private use area, which x/text does not.
func addUserDefinedToShiftJIS(table *pairTable) {
	table.setRange(0xf040, 0xf9fc, '\ue000')
}

// https://encoding.spec.whatwg.org/#shift_jis-decoder
func otherInShiftJIS(b *Buffer, data []byte) int {
	switch c := data[0]; {
	case c == 0x80:
		return b.single(0x80)
	case between(0xa1, c, 0xdf):
		return b.single(firstHalfWidthKatakana + rune(c-0xa1))
	case isShiftJISLead(c):
		return b.badSequence(data, 1)
	}
	return b.single(invalid)
}

// In EUC-JP these bytes announce a half-width katakana, and a character of JIS X 0212.
const katakanaLead, jis0212Lead = 0x8e, 0x8f

func isEUCByte(c byte) bool { return between(0xa1, c, 0xfe) }

var eucJPPairs = newPairTable(japanese.EUCJP, func(c byte) bool { return c == katakanaLead || isEUCByte(c) }, nil)

// jis0212 is indexed by the two bytes that follow jis0212Lead, less 0xa1.
var jis0212 = sync.OnceValue(func() *[94][94]rune {
	table, lookUp := new([94][94]rune), newLookup(japanese.EUCJP)
	for row := range table {
		for cell := range table[row] {
			table[row][cell] = lookUp(jis0212Lead, byte(0xa1+row), byte(0xa1+cell))
		}
	}
	return table
})

// https://encoding.spec.whatwg.org/#euc-jp-decoder
func otherInEUCJP(b *Buffer, data []byte) int {
	switch c := data[0]; {
	case c == jis0212Lead && len(data) > 1 && isEUCByte(data[1]):
		if len(data) > 2 && isEUCByte(data[2]) {
			b.add(jis0212()[data[1]-0xa1][data[2]-0xa1])
			return 3
		}
		return b.badSequence(data, 2)
	case c == jis0212Lead, c == katakanaLead, isEUCByte(c):
		return b.badSequence(data, 1)
	}
	return b.single(invalid)
}
