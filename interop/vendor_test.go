package interop_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const userProgram = `package main

import (
	"fmt"
	"strings"

	"github.com/PuerkitoBio/goquery"
	_ "github.com/htmlfast/htmlfast/html"
)

func main() {
	_, err := goquery.NewDocumentFromReader(strings.NewReader(strings.Repeat("<div>", 600)))
	fmt.Println(err)
}
`

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// shellBlocks returns the blocks of shell commands in the manual's section on dependencies.
func shellBlocks(t *testing.T) (blocks []string) {
	t.Helper()
	_, section, _ := strings.Cut(read(t, "../docs/html.md"), "## Putting dependencies on htmlfast")
	for _, rest := range strings.Split(section, "```sh\n")[1:] {
		block, _, _ := strings.Cut(rest, "```")
		blocks = append(blocks, block)
	}
	return blocks
}

// The test runs the commands as the manual has them, in a module of a user's.
func TestTheRecipeForDependencies(t *testing.T) {
	blocks := shellBlocks(t)
	if len(blocks) != 2 {
		t.Fatalf("the manual has %d blocks of commands, want the recipe and its check", len(blocks))
	}
	recipe, check := blocks[0], blocks[1]
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	try := func(script string) (string, error) {
		cmd := exec.Command("sh", "-ec", script)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	run := func(script string) string {
		out, err := try(script)
		if err != nil {
			t.Fatalf("%s: %v\n%s", script, err, out)
		}
		return out
	}
	// Only htmlfast words its error for deep markup so.
	expect := func(when string, switched bool) {
		_, checkErr := try(check)
		if out := run("go run ."); strings.HasPrefix(out, "htmlfast:") != switched || (checkErr == nil) != switched {
			t.Errorf("%s, the program says %q and the check %v", when, out, checkErr)
		}
	}
	write("main.go", userProgram)
	write("go.sum", read(t, "go.sum"))
	write("go.mod", strings.NewReplacer("module github.com/htmlfast/htmlfast/interop", "module example.com/user", "=> ..", "=> "+root).Replace(read(t, "go.mod")))

	inCache := filepath.Join(strings.TrimSpace(run("go list -m -f '{{.Dir}}' github.com/PuerkitoBio/goquery")), "type.go")
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {inCache: filepath.Join(dir, "main.go")}})
	if err != nil {
		t.Fatal(err)
	}
	write("overlay.json", string(overlay))
	if out, err := try("go build -overlay overlay.json ."); err == nil || !strings.Contains(out, "GOMODCACHE") {
		t.Errorf("an overlay in the module cache gives %v: %s", err, out)
	}

	run(recipe)
	expect("after the recipe", true)
	if out := run("go mod vendor"); out != "" {
		t.Errorf("vendoring again says %q", out)
	}
	expect("after vendoring again", false)
}
