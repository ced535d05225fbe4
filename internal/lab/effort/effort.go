// Package effort says how much work a test does. There are three levels: the usual one keeps
// "go test ./..." under a minute, -short is for slow builds such as emulated ones, and the
// exhaustive one is for CI.
package effort

import (
	"os"
	"testing"
)

// Variable is the environment variable that asks for the exhaustive level, with any value.
const Variable = "HTMLFAST_EXHAUSTIVE"

// Exhaustive reports whether tests run at their full size, and ask Chromium.
func Exhaustive() bool { return os.Getenv(Variable) != "" }

// Scale returns a number of rounds or a size, given that of the exhaustive level.
func Scale(full int) int {
	switch {
	case Exhaustive():
		return full
	case testing.Short():
		return max(full/100, 1)
	}
	return max(full/10, 1)
}

// SkipIfShort skips a slow test whose result does not depend on the CPU or the build.
func SkipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow, and the same on every CPU")
	}
}
