package simd_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/guard"
	"github.com/htmlfast/htmlfast/simd"
)

// checkIndexText compares IndexText with loops over the bits of text and the bytes of s.
func checkIndexText(t *testing.T, text simd.Bitmap, s string) {
	t.Helper()
	const base, earlier, stale = 1000, 7, math.MaxUint64
	wantPositions := []int32{earlier}
	for i := range 64 * len(text) {
		if text[i/64]&(1<<(i%64)) != 0 {
			wantPositions = append(wantPositions, base+int32(i))
		}
	}
	words := (len(s) + 63) / 64
	wantQuotes := make(simd.Bitmap, 1+words)
	wantQuotes[0] = stale
	for i := range len(s) {
		if s[i] == '"' {
			wantQuotes[1+i/64] |= 1 << (i % 64)
		}
	}

	// Each slice has one entry already, all the room that it needs, and one entry past that.
	room := 1 + 64*max(words, len(text))
	positionsRoom := slices.Repeat([]int32{earlier}, room+1)
	quotesRoom := slices.Repeat(simd.Bitmap{stale}, 1+words+1)
	positions, quotes := simd.IndexText(positionsRoom[:1], quotesRoom[:1], text, s, base)
	if !slices.Equal(positions, wantPositions) || !slices.Equal(quotes, wantQuotes) {
		t.Fatalf("IndexText(%x, %q) = %v, %x; want %v, %x", text, s, positions, quotes, wantPositions, wantQuotes)
	}
	if positionsRoom[room] != earlier || quotesRoom[1+words] != stale {
		t.Fatalf("IndexText(%x, %q) wrote past its room", text, s)
	}
}

func TestIndexTextOnEveryNumberOfBitsInABlock(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for n := range 65 {
			s := strings.Repeat(strings.Repeat("<", n)+strings.Repeat(`"`, 64-n), 3)
			checkIndexText(t, simd.ScanText(nil, s), s)
			checkIndexText(t, simd.ScanText(nil, s[n/2:]), s[n/2:])
		}
	})
}

func TestIndexTextReadsNothingOutsideTheInput(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		page, rng := guard.NewPage(t), rand.New(rand.NewPCG(3, 3))
		for n := range 330 {
			page.Each(randomText(rng, n, `<"`), func(s string) { checkIndexText(t, simd.ScanText(nil, s), s) })
		}
	})
}

func TestIndexTextTakesABitmapOfAnyLength(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for words := range 4 {
			for _, length := range []int{0, 1, 64, 100} {
				checkIndexText(t, slices.Repeat(simd.Bitmap{math.MaxUint64}, words), strings.Repeat(`"`, length))
			}
		}
	})
}
