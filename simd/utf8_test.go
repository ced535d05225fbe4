package simd_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
	"github.com/htmlfast/htmlfast/internal/lab/guard"
	"github.com/htmlfast/htmlfast/simd"
)

func checkUTF8Prefix(t *testing.T, s string) {
	got, want := simd.UTF8Prefix(s), len(s)
	if !utf8.ValidString(s) {
		for want = 0; ; {
			r, size := utf8.DecodeRuneInString(s[want:])
			if r == utf8.RuneError && size == 1 {
				break
			}
			want += size
		}
	}
	if got != want {
		t.Fatalf("UTF8Prefix(%q) = %d, want %d", s, got, want)
	}
	if clone, ok := simd.CloneUTF8(s); ok != (want == len(s)) || ok && clone != s {
		t.Fatalf("CloneUTF8(%q) = %q, %t", s, clone, ok)
	}
}

// The kernels start after 32 bytes and take 128 at a time, so this has two blocks and a tail.
const utf8Length = 32 + 2*128 + 8

// checkAt puts a sequence into ASCII at an offset.
func checkAt(t *testing.T, offset int, sequence ...byte) {
	var text [utf8Length]byte
	copy(text[offset:], sequence)
	checkUTF8Prefix(t, string(text[:]))
}

// boundaries are the bytes on both sides of each place where the rules of UTF-8 change.
const boundaries = "\x00\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xe1\xec\xed\xee\xef\xf0\xf1\xf3\xf4\xf5\xff"

func TestUTF8PrefixOnEveryShortSequenceAtEveryOffset(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		stride := 1
		if !effort.Exhaustive() {
			stride = 31
		}
		for offset := 28; offset < 32+128+4; offset += stride {
			for pair := 0; pair < 1<<16; pair += stride {
				checkAt(t, offset, byte(pair>>8), byte(pair))
			}
			// After a lead of three or four bytes, each further byte is one of the boundaries.
			for _, lead := range []byte(boundaries[12:]) {
				for _, second := range []byte(boundaries[1:11]) {
					for _, rest := range []string{"a", "\x80", "\xbf", "\xc2\x80", "\x80a", "\x80\x80", "\xbf\xbf", "\x80\xc2\x80", "\x80\x80\x80"} {
						checkAt(t, offset, append([]byte{lead, second}, rest...)...)
					}
				}
			}
		}
	})
}

func TestUTF8PrefixOnEverySequenceOfBoundaries(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		const n = len(boundaries)
		for code := range n * n * n * n {
			if effort.Exhaustive() || code%29 == 0 {
				checkAt(t, 28+code%137, boundaries[code%n], boundaries[code/n%n], boundaries[code/n/n%n], boundaries[code/n/n/n])
			}
		}
	})
}

func TestUTF8PrefixBetweenGuardPages(t *testing.T) {
	page := guard.NewPage(t)
	eachKernel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 1))
		for size := range 1400 {
			var text strings.Builder
			for text.Len() < size {
				text.WriteString([]string{"a", "é", "€", "😀", "\ufffd", "sixteen of ASCII"}[random.IntN(6)])
			}
			damaged := []byte(text.String() + "a")
			damaged[random.IntN(len(damaged))] = boundaries[random.IntN(len(boundaries))]
			for _, s := range []string{text.String()[:size], string(damaged)} {
				page.Each(s, func(placed string) { checkUTF8Prefix(t, placed) })
			}
		}
	})
}
