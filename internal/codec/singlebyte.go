package codec

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

// A singleByte is an encoding with one byte for each character.
// https://encoding.spec.whatwg.org/#single-byte-decoder
//
// It has U+FFFD for a byte that stands for nothing. No such encoding has a U+FFFD of its own.
type singleByte [256]packed

const singleByteNames = `ibm866 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-8-i
	iso-8859-10 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined
	windows-874 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258`

var singleBytes = func() map[string]func() *singleByte {
	all := map[string]func() *singleByte{}
	for name := range strings.FieldsSeq(singleByteNames) {
		all[name] = sync.OnceValue(func() *singleByte { return newSingleByte(name) })
	}
	return all
}()

// IsSingleByte reports whether the named encoding has one byte for each character.
func IsSingleByte(name string) bool { return singleBytes[name] != nil }

func newSingleByte(name string) *singleByte {
	source, _ := htmlindex.Get(name) // Each name is also a label.
	table, lookUp := new(singleByte), newLookup(source)
	for c := range 256 {
		r := lookUp(byte(c))
		if r == invalid && c < 0xa0 {
			r = rune(c) // The standard fills these gaps with the control characters, and x/text does not.
		}
		if r == invalid {
			r = utf8.RuneError
		}
		table[c] = pack(r)
	}
	return table
}

func (b *Buffer) decodeSingleBytes(data []byte, table *singleByte) {
	for len(data) > 0 {
		part := data[:min(len(data), chunkSize)]
		data = data[len(part):]
		out, n := b.room(len(part)), 0
		for ; len(part) >= 16; part = part[16:] {
			low, high := binary.LittleEndian.Uint64(part), binary.LittleEndian.Uint64(part[8:])
			if (low|high)&highBits == 0 {
				out.putWord(n, low)
				out.putWord(n+8, high)
				n += 16
				continue
			}
			for i := 0; i < 16; i += 4 {
				n = out.put(n, table[part[i]])
				n = out.put(n, table[part[i+1]])
				n = out.put(n, table[part[i+2]])
				n = out.put(n, table[part[i+3]])
			}
		}
		for _, c := range part {
			n = out.put(n, table[c])
		}
		b.text = b.text[:len(b.text)+n]
	}
}
