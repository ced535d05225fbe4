package htmlfast_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// The hot loops count on these being inlined. A small edit can end that, and
// nothing else would show it but a slower benchmark.
var mustInline = map[string][]string{
	"./simd":               {"Bitmap.Next", "load"},
	"./internal/marks":     {"List.At", "List.Seek", "List.Cursor", "List.Number", "Finder.Next"},
	"./internal/markup":    {"Reader.Word", "Reader.NameBit", "PlainNameStop", "CanFollowLessThan"},
	"./internal/charref":   {"common"},
	"./internal/tag":       {"ID.Is", "ID.Name"},
	"./internal/store":     {"(*Node).Set", "(*Node).Write", "(*Tree).String", "(*Tree).From", "(*pieces).copied"},
	"./internal/serialize": {"(*buffer).advance", "(*buffer).addField", "(*writer).finishTag", "putName", "putText"},
	"./fastpath/internal/builder": {
		"(*wordReader).copyTo", "nextApostrophe", "commonSlot", "(*tagEntry).isNameAt", "(*openElement).neighbour",
	},
}

func TestHotFunctionsAreInlined(t *testing.T) {
	effort.SkipIfShort(t)
	for pkg, functions := range mustInline {
		build := exec.Command("go", "build", "-gcflags=-m", pkg)
		build.Env = append(os.Environ(), "GOARCH=amd64") // The costs differ from one CPU to the next.
		report, err := build.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, report)
		}
		for _, name := range functions {
			if !strings.Contains(string(report), ": can inline "+name+"\n") {
				t.Errorf("%s: %s is not inlined", pkg, name)
			}
		}
	}
}
