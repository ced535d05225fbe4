package simd_test

import (
	"fmt"
	"slices"

	"github.com/htmlfast/htmlfast/simd"
)

func ExampleSet() {
	const row = "tea,\"3 kg\"\nmilk,2\n"
	csv := simd.NewSet(",\"\n")
	fmt.Println(csv.Index(row))
	fmt.Println(slices.Collect(csv.All(row)))
	// Output:
	// 3
	// [3 4 9 10 15 17]
}

func ExampleScanText() {
	const markup = "<b>Fish &amp; chips</b>"
	bitmap := simd.ScanText(nil, markup)
	for i := bitmap.Next(0); i >= 0; i = bitmap.Next(i + 1) {
		fmt.Printf("%d %c\n", i, markup[i])
	}
	// Output:
	// 0 <
	// 8 &
	// 19 <
}
