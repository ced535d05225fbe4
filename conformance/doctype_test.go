package conformance_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/conformance"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// The doctype decides whether a table closes a p. The identifiers to try are the
// strings in x/net's source, so that an upgrade which adds one is noticed.
func TestQuirksModeOfEveryKnownDoctype(t *testing.T) {
	source, err := os.ReadFile(filepath.Join(fixture.XNetTestdata(t), "..", "doctype.go"))
	if err != nil {
		t.Fatal(err)
	}
	literals := regexp.MustCompile(`"([^"\n]{4,})"`).FindAllStringSubmatch(string(source), -1)
	if len(literals) < 55 {
		t.Fatalf("found only %d identifiers in x/net's source", len(literals))
	}
	c := tally{t: t}
	for _, literal := range literals {
		id := literal[1]
		for _, variant := range []string{id, strings.ToUpper(id) + "EN", id[:len(id)-1], id[1:]} {
			for _, form := range []string{`PUBLIC "@"`, `PUBLIC "@" ""`, `PUBLIC "@" "x"`, `SYSTEM "@"`, `PUBLIC "" "@"`} {
				c.check(conformance.Input{HTML: "<!DOCTYPE html " + strings.Replace(form, "@", variant, 1) + "><p><table>"})
			}
		}
	}
	c.require(100)
}
