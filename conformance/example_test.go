package conformance_test

import (
	"fmt"

	"github.com/htmlfast/htmlfast/conformance"
)

func ExampleCheck() {
	result := conformance.Check(conformance.Input{HTML: "<b>1<plaintext>2", Context: "div"})
	fmt.Printf("diff %q, fallback %v at byte %d\n", result.Diff, result.Fallback.Reason, result.Fallback.Offset)
	// Output: diff "", fallback plaintext at byte 4
}
