package codec

import (
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

var gb18030 = &multiByte{newPairTable(simplifiedchinese.GB18030, isUsualLead, patchGB18030), otherInGB18030}

// patchGB18030 adds the pairs that x/text lacks. Each row is a first and a last pair, and
// the character of the first.
func patchGB18030(table *pairTable) {
	for _, run := range [...]struct {
		first, last uint16
		character   rune
	}{
		// The three user-defined areas are in the private use area.
		{0xaaa1, 0xaffe, 0xe000}, {0xf8a1, 0xfefe, 0xe234}, {0xa140, 0xa7a0, 0xe4c6},

		// So are the unassigned pairs.
		{0xa2ab, 0xa2b0, 0xe766}, {0xa2e4, 0xa2e4, 0xe76d}, {0xa2ef, 0xa2f0, 0xe76e}, {0xa2fd, 0xa2fe, 0xe770},
		{0xa4f4, 0xa4fe, 0xe772}, {0xa5f7, 0xa5fe, 0xe77d}, {0xa6b9, 0xa6c0, 0xe785}, {0xa6f6, 0xa6fe, 0xe797},
		{0xa7c2, 0xa7d0, 0xe7a0}, {0xa7f2, 0xa7fe, 0xe7af}, {0xa896, 0xa8a0, 0xe7bc}, {0xa8c1, 0xa8c4, 0xe7c9},
		{0xa8ea, 0xa8fe, 0xe7cd}, {0xa958, 0xa958, 0xe7e2}, {0xa95b, 0xa95b, 0xe7e3}, {0xa95d, 0xa95f, 0xe7e4},
		{0xa997, 0xa9a3, 0xe7f4}, {0xa9f0, 0xa9fe, 0xe801}, {0xd7fa, 0xd7fe, 0xe810}, {0xfe51, 0xfe53, 0xe816},
		{0xfe6c, 0xfe6c, 0xe831}, {0xfe76, 0xfe76, 0xe83b}, {0xfe91, 0xfe91, 0xe855},

		// Later editions gave these real characters: a letter, vertical punctuation, and ideographs.
		{0xa8bc, 0xa8bc, 0x1e3f},
		{0xa6d9, 0xa6d9, 0xfe10}, {0xa6da, 0xa6da, 0xfe12}, {0xa6db, 0xa6db, 0xfe11}, {0xa6dc, 0xa6df, 0xfe13},
		{0xa6ec, 0xa6ed, 0xfe17}, {0xa6f3, 0xa6f3, 0xfe19},
		{0xfe59, 0xfe59, 0x9fb4}, {0xfe61, 0xfe61, 0x9fb5}, {0xfe66, 0xfe67, 0x9fb6}, {0xfe6d, 0xfe6d, 0x9fb8},
		{0xfe7e, 0xfe7e, 0x9fb9}, {0xfe90, 0xfe90, 0x9fba}, {0xfea0, 0xfea0, 0x9fbb},
	} {
		table.setRange(run.first, run.last, run.character)
	}
	table[pairIndex(0xa3, 0xa0)] = pack('\u3000') // The standard takes this one out of its user-defined area.
}

// https://encoding.spec.whatwg.org/#gb18030-decoder
func otherInGB18030(b *Buffer, data []byte) int {
	switch {
	case data[0] == 0x80:
		return b.single('€')
	case !isUsualLead(data[0]):
		return b.single(invalid)
	case len(data) == 1 || !ascii.IsDigit(data[1]):
		return b.badSequence(data, 1)
	case len(data) > 2 && !isUsualLead(data[2]), len(data) > 3 && !ascii.IsDigit(data[3]):
		return b.single(invalid) // The bytes after the first are read again.
	case len(data) < 4:
		b.add(invalid)
		return len(data)
	}
	b.add(fourByteCharacter(((int(data[0]-0x81)*10+int(data[1]-'0'))*126+int(data[2]-0x81))*10 + int(data[3]-'0')))
	return 4
}

// fourByteCharacter takes the number of a four-byte sequence, which the standard calls its pointer.
// https://encoding.spec.whatwg.org/#index-gb18030-ranges-code-point
func fourByteCharacter(pointer int) rune {
	const firstSupplementary, lastSupplementary = 189000, 1237575
	switch {
	case pointer < basicPointers:
		return rune(basicPlaneInGB18030()[pointer])
	case firstSupplementary <= pointer && pointer <= lastSupplementary:
		return 0x10000 + rune(pointer-firstSupplementary)
	}
	return invalid
}

// basicPointers is how many four-byte sequences stand for characters up to U+FFFF.
const basicPointers = 39420

var basicPlaneInGB18030 = sync.OnceValue(func() *[basicPointers]uint16 {
	table, lookUp := new([basicPointers]uint16), newLookup(simplifiedchinese.GB18030)
	for p := range table {
		r := lookUp(byte(0x81+p/12600), byte('0'+p/1260%10), byte(0x81+p/10%126), byte('0'+p%10))
		if r == invalid {
			r = utf8.RuneError // Every one of these is valid, so this is U+FFFD itself.
		}
		table[p] = uint16(r)
	}
	table[7457] = 0xe7c7 // The standard's one exception to its ranges.
	return table
})
