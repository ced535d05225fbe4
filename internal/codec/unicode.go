package codec

import (
	"encoding/binary"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/simd"
)

// repairUTF8 appends data with each invalid sequence replaced. The valid runs between them are
// copied whole, so a bad byte does not slow down the rest.
// https://encoding.spec.whatwg.org/#utf-8-decoder
func (b *Buffer) repairUTF8(data []byte) {
	for {
		valid := simd.UTF8Prefix(view(data))
		b.text, data = append(b.text, data[:valid]...), data[valid:]
		if len(data) == 0 {
			return
		}
		// One U+FFFD stands for as many bytes as could still have become a character.
		size := 1
		for size < len(data) && !utf8.FullRune(data[:size+1]) {
			size++
		}
		b.add(invalid)
		data = data[size:]
	}
}

// decodeUTF16 is https://encoding.spec.whatwg.org/#shared-utf-16-decoder.
func (b *Buffer) decodeUTF16(data []byte, bigEndian bool) {
	unit := func(i int) rune {
		if bigEndian {
			return rune(binary.BigEndian.Uint16(data[i:]))
		}
		return rune(binary.LittleEndian.Uint16(data[i:]))
	}
	for len(data) > 0 {
		data = data[b.plainUnits(data[:min(len(data), chunkSize)], bigEndian):]
		r, size := invalid, len(data) // The input may end inside a unit or a pair.
		switch {
		case len(data) == 0:
			return
		case len(data) < 2:
		case !utf16.IsSurrogate(unit(0)):
			r, size = unit(0), 2
		case unit(0) >= 0xdc00:
			size = 2
		case len(data) < 4:
		case 0xdc00 <= unit(2) && unit(2) <= 0xdfff:
			r, size = utf16.DecodeRune(unit(0), unit(2)), 4
		default:
			size = 2
		}
		b.add(r)
		data = data[size:]
	}
}

// plainUnits decodes four units at a time, up to a surrogate or the last few bytes. It
// returns how many bytes it has used.
func (b *Buffer) plainUnits(data []byte, bigEndian bool) (used int) {
	const lowBytes, beyondASCII = 0x00ff00ff00ff00ff, 0xff80ff80ff80ff80
	out, n, table := b.room(len(data)), 0, basicPlane()
	for ; used+8 <= len(data); used += 8 {
		units := binary.LittleEndian.Uint64(data[used:])
		if bigEndian {
			units = units>>8&lowBytes | units&lowBytes<<8
		}
		if units&beyondASCII == 0 {
			units |= units >> 8 // Each pair of characters is now adjacent.
			out.putWord(n, units&0xffff|units>>16&0xffff0000)
			n += 4
			continue
		}
		c0, c1, c2, c3 := table[uint16(units)], table[uint16(units>>16)], table[uint16(units>>32)], table[uint16(units>>48)]
		if min(c0, c1, c2, c3) == 0 {
			break
		}
		n = out.put(n, c0)
		n = out.put(n, c1)
		n = out.put(n, c2)
		n = out.put(n, c3)
	}
	b.text = b.text[:len(b.text)+n]
	return used
}

// basicPlane has the character of each unit of UTF-16, and 0 for a surrogate.
var basicPlane = sync.OnceValue(func() *[1 << 16]packed {
	table := new([1 << 16]packed)
	for r := range rune(len(table)) {
		if !utf16.IsSurrogate(r) {
			table[r] = pack(r)
		}
	}
	return table
})

func (b *Buffer) decodeUTF32(data []byte, bigEndian bool) {
	for ; len(data) >= 4; data = data[4:] {
		code := binary.LittleEndian.Uint32(data)
		if bigEndian {
			code = binary.BigEndian.Uint32(data)
		}
		if utf8.ValidRune(rune(code)) {
			b.add(rune(code))
		} else {
			b.add(invalid)
		}
	}
	if len(data) > 0 {
		b.add(invalid)
	}
}
