package htmlfast_test

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list %v: %v", args, err)
	}
	return strings.Fields(string(out))
}

func TestImportsOfTheLibrary(t *testing.T) {
	const own, core = `github.com/htmlfast/htmlfast/`, `|golang.org/x/net/html(/atom)?|golang.org/x/sys/cpu`
	for pkg, allowed := range map[string]string{
		"./simd":     own + `(simd|internal/.*)` + core,
		"./dom":      own + `(simd|dom|internal/.*)` + core,
		"./fastpath": own + `(simd|dom|fastpath.*|internal/.*)` + core,
		"./decode":   own + `(simd|decode|internal/.*)|golang.org/x/text/.*` + core,
	} {
		pattern := regexp.MustCompile("^(" + allowed + ")$")
		for _, path := range goList(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", pkg) {
			if !pattern.MatchString(path) || strings.HasPrefix(path, own+"internal/lab/") {
				t.Errorf("%s imports %s", pkg, path)
			}
		}
	}
}

// What needs goquery or cascadia belongs in the interop module.
func TestImportsOfTheTests(t *testing.T) {
	for _, path := range goList(t, "-deps", "-test", "./...") {
		if strings.Contains(path, "goquery") || strings.Contains(path, "cascadia") {
			t.Errorf("the module depends on %s", path)
		}
	}
}
