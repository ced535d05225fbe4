package conformance_test

import (
	"fmt"

	"github.com/htmlfast/htmlfast/conformance"
)

func ExampleCheck() {
	result := conformance.Check(conformance.Input{HTML: "<b>1<p>2</b>3", Context: "div"})
	fmt.Printf("diff %q, fallback %v at byte %d\n", result.Diff, result.Fallback.Reason, result.Fallback.Offset)
	// Output: diff "", fallback misnested-formatting at byte 8
}
