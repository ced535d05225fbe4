package measure

import (
	"math/bits"

	"github.com/htmlfast/htmlfast/internal/bench/findfirst"
	"github.com/htmlfast/htmlfast/internal/isa"
	"github.com/htmlfast/htmlfast/simd"
)

// Scanners returns the contenders of the paper's experiment: the baselines, and
// the bitmap on each kernel. Only one may run at a time.
func Scanners() []findfirst.Method {
	methods := findfirst.Methods()
	for _, k := range isa.Available() {
		var bitmap simd.Bitmap
		methods = append(methods, findfirst.Method{Name: "bitmap-" + k.String(), Visit: func(s string) (matches, sum int) {
			isa.With(k, func() { bitmap = simd.ScanText(bitmap[:0], s) })
			return visitBitmap(bitmap, s)
		}})
	}
	return methods
}

//go:noinline
func visitBitmap(bitmap simd.Bitmap, s string) (matches, sum int) {
	for w, word := range bitmap {
		for ; word != 0; word &= word - 1 {
			matches++
			sum += int(s[64*w+bits.TrailingZeros64(word)])
		}
	}
	return matches, sum
}
