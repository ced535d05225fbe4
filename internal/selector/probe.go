package selector

// A probe rules out that a string occurs in a short text, eight positions at a time.
// It looks for the string's first and last bytes at the right distance, in any case.
type probe struct {
	first, last uint64 // in every byte
	distance    int
}

const (
	lowBits  = 0x0101010101010101
	caseBits = 0x20 * lowBits
	highBits = 0x80 * lowBits
)

func newProbe(s string) probe {
	return probe{uint64(s[0])*lowBits | caseBits, uint64(s[len(s)-1])*lowBits | caseBits, len(s) - 1}
}

// mayOccur reports false only if the string is not in text[:size]. It reads on past
// size, where a find does no harm, so that most texts take one turn of the loop.
func (p *probe) mayOccur(text string, size int) bool {
	const turn = 16
	if len(text) < size+turn {
		return true
	}
	var found uint64
	for i := 0; i+p.distance < size; i += turn {
		firsts, lasts := text[i:i+turn], text[i+p.distance:i+p.distance+turn]
		a := (word(firsts) | caseBits ^ p.first) | (word(lasts) | caseBits ^ p.last)
		b := (word(firsts[8:]) | caseBits ^ p.first) | (word(lasts[8:]) | caseBits ^ p.last)
		found |= (a-lowBits)&^a | (b-lowBits)&^b // A byte of zero sets its high bit.
	}
	return found&highBits != 0
}

// word compiles to one load.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
