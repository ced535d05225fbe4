package htmlfast_test

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

const module = "github.com/htmlfast/htmlfast/"

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list %v: %v", args, err)
	}
	return strings.Fields(string(out))
}

func dependencies(t *testing.T, pkg string) []string {
	t.Helper()
	return goList(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", pkg)
}

func TestImportsOfTheLibrary(t *testing.T) {
	effort.SkipIfShort(t)
	const core = `|golang.org/x/net/html(/atom)?|golang.org/x/sys/cpu`
	for pkg, allowed := range map[string]string{
		"./simd":     `(simd|internal/.*)` + core,
		"./dom":      `(simd|dom.*|internal/.*)` + core,
		"./fastpath": `(simd|dom.*|fastpath.*|internal/.*)` + core,
		"./html":     `(simd|dom.*|fastpath.*|html|internal/.*)` + core,
		"./links":    `(simd|dom.*|links|internal/.*)|golang.org/x/(text/.*|net/idna)|github.com/(nlnwa/whatwg-url/.*|bits-and-blooms/bitset)` + core,
		"./sanitize": `(simd|dom.*|fastpath.*|sanitize|internal/.*)` + core,
		"./decode":   `(simd|dom.*|fastpath.*|html|decode.*|internal/.*)|golang.org/x/text/.*` + core,
	} {
		pattern := regexp.MustCompile("^(" + module + allowed + ")$")
		for _, path := range dependencies(t, pkg) {
			if !pattern.MatchString(path) || strings.HasPrefix(path, module+"internal/bench/") {
				t.Errorf("%s imports %s", pkg, path)
			}
		}
	}
}

func TestImportsOfWhatShips(t *testing.T) {
	effort.SkipIfShort(t)
	isTestGear := func(path string) bool { return strings.HasPrefix(path, module+"internal/lab/") }
	shipped := slices.DeleteFunc(goList(t, "./..."), func(path string) bool {
		return isTestGear(path) || strings.HasPrefix(path, module+"scripts/")
	})
	imports := goList(t, append([]string{"-f", "{{range .Imports}}{{$.ImportPath}}:{{.}} {{end}}"}, shipped...)...)
	for _, pair := range imports {
		if from, to, _ := strings.Cut(pair, ":"); isTestGear(to) {
			t.Errorf("%s imports %s, which is only for tests", from, to)
		}
	}
}

// The command does to a tree only what any user of the library can do.
func TestImportsOfTheCommand(t *testing.T) {
	effort.SkipIfShort(t)
	if slices.Contains(goList(t, "-f", `{{join .Imports " "}}`, "./cmd/..."), module+"internal/store") {
		t.Error("the command imports internal/store")
	}
}

// What needs goquery or cascadia belongs in the interop module.
func TestImportsOfTheTests(t *testing.T) {
	effort.SkipIfShort(t)
	for _, path := range goList(t, "-deps", "-test", "./...") {
		if strings.Contains(path, "goquery") || strings.Contains(path, "cascadia") {
			t.Errorf("the module depends on %s", path)
		}
	}
}
