package simd

// The portable kernel treats a uint64 as a vector of eight bytes.
//
// For a 7-bit value v, v+0x7f has its top bit set unless v is zero, and never
// carries into the next byte. So (x^member)+0x7f flags, eight bytes at a time,
// the bytes of x that differ from a member. Larger sets use a table.

const (
	maxFew = 4 // the most members that the arithmetic handles

	eachByte = 0x0101010101010101
	low7     = 0x7f * eachByte
	top      = 0x80 * eachByte

	// Multiplying by gather moves the top bit of byte i to bit 56+i.
	gather = 0x0002040810204081
)

// scanPortable classifies s, a whole number of blocks, into dst.
func (set *Set) scanPortable(dst []uint64, s string) {
	dst = dst[:len(s)/blockSize]
	switch few := set.few; len(few) {
	case 0:
		scanTable(dst, s, &set.member)
	case 1:
		scanOne(dst, s, uint64(few[0])*eachByte)
	default:
		var m [maxFew]uint64
		for i := range m {
			m[i] = uint64(few[i%len(few)]) * eachByte
		}
		scanFour(dst, s, m[0], m[1], m[2], m[3])
	}
}

// scanOne is scanPortable for a set of one byte, which a holds eight times. others gives a bit
// for each byte of x that is not a member.
func scanOne(dst []uint64, s string, a uint64) {
	others := func(x uint64) uint64 {
		return ((x&low7 ^ a) + low7 | x) & top * gather >> 56
	}
	for w := range dst {
		b := s[w*blockSize:][:blockSize]
		dst[w] = ^(others(load(b)) | others(load(b[8:]))<<8 |
			others(load(b[16:]))<<16 | others(load(b[24:]))<<24 |
			others(load(b[32:]))<<32 | others(load(b[40:]))<<40 |
			others(load(b[48:]))<<48 | others(load(b[56:]))<<56)
	}
}

// scanFour is scanOne for up to four members. A smaller set repeats some.
func scanFour(dst []uint64, s string, a, b, c, d uint64) {
	others := func(x uint64) uint64 {
		y := x & low7
		return (((y^a)+low7)&((y^b)+low7)&((y^c)+low7)&((y^d)+low7) | x) & top * gather >> 56
	}
	for w := range dst {
		b := s[w*blockSize:][:blockSize]
		dst[w] = ^(others(load(b)) | others(load(b[8:]))<<8 |
			others(load(b[16:]))<<16 | others(load(b[24:]))<<24 |
			others(load(b[32:]))<<32 | others(load(b[40:]))<<40 |
			others(load(b[48:]))<<48 | others(load(b[56:]))<<56)
	}
}

func scanTable(dst []uint64, s string, member *[256]uint8) {
	for w := range dst {
		var word uint64
		for i := 0; i < blockSize; i += 8 {
			b := s[w*blockSize+i:][:8]
			word = word>>8 | uint64(member[b[0]]|member[b[1]]<<1|member[b[2]]<<2|member[b[3]]<<3|
				member[b[4]]<<4|member[b[5]]<<5|member[b[6]]<<6|member[b[7]]<<7)<<56
		}
		dst[w] = word
	}
}

// indexPortable is Index without assembly. The vector kernels also use it, for strings shorter
// than a vector.
func (set *Set) indexPortable(s string) int {
	member, i := &set.member, 0
	for ; i+8 <= len(s); i += 8 {
		b := s[i:][:8]
		if member[b[0]]|member[b[1]]|member[b[2]]|member[b[3]]|
			member[b[4]]|member[b[5]]|member[b[6]]|member[b[7]] != 0 {
			break
		}
	}
	for ; i < len(s); i++ {
		if member[s[i]] != 0 {
			return i
		}
	}
	return -1
}

// load returns the first eight bytes of s, the first in the low bits on any CPU.
func load(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
