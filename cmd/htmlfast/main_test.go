package main_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/simd"
)

// The tests run the built binary.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "htmlfast")
	if err == nil {
		binary = filepath.Join(dir, "htmlfast.exe")
		build := exec.Command("go", "build", "-o", binary, ".")
		build.Stderr = os.Stderr
		err = build.Run()
		if err == nil {
			m.Run()
		}
		_ = os.RemoveAll(dir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "building the command:", err)
		os.Exit(1)
	}
}

var files = map[string]string{
	"a.html":             "<p>a",
	"b.html":             "<!doctype html><title>b</title>",
	"-dash.html":         "dash",
	"deep.html":          strings.Repeat("<div>", 600),
	"deeper.html":        strings.Repeat("<b>", 70_000),
	"site/old.html":      "<b>\n<p><plaintext>",
	"site/sub/page.HTM":  "<p>x",
	"site/notes.txt":     "<table>not HTML",
	"site/set.jsonl":     "\ufeff" + `{"name":"row","context":"tbody","html":"<tr><td>x"}` + "\r\n\r\n" + `{"name":"frames","html":"  <frameset>"}` + "\r\n" + `{"html":"<frameset>"}`,
	"broken.jsonl":       `{"html":"<p>"}` + "\nnot JSON\n{}\n" + `{"html":"x","context":"<p>"}` + "\n" + `{"html":"<b>"}`,
	"empty/readme.txt":   "",
	"tests.dat":          "#data\n<td>x\n#errors\n#document-fragment\ntr\n#document\n\n#data\n<frameset>\n#errors\n#document\n",
	"not-html5lib/x.dat": "x",
}

type result struct {
	stdout, stderr string
	status         int
}

// run runs the command in a folder that holds files.
func run(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	return runIn(t, folderWith(t, files), stdin, args...)
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func runIn(t *testing.T, folder, stdin string, args ...string) result {
	t.Helper()
	cmd := exec.Command(binary, args...)
	cmd.Dir = folder
	var stdout, stderr strings.Builder
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// expect checks the status, and that each output matches its pattern or, without one, is empty.
func (r result) expect(t *testing.T, status int, stdout, stderr string) {
	t.Helper()
	matches := func(pattern, output string) bool {
		return pattern == "" && output == "" || pattern != "" && regexp.MustCompile("(?s)"+pattern).MatchString(output)
	}
	if r.status != status || !matches(stdout, r.stdout) || !matches(stderr, r.stderr) {
		t.Errorf("status %d, stdout %q, stderr %q\nwant %d, %q, %q", r.status, r.stdout, r.stderr, status, stdout, stderr)
	}
}

func TestOneBadFileDoesNotStopTheRest(t *testing.T) {
	run(t, "", "parse", "-format", "text", "missing.html", "empty", "deeper.html", "a.html").expect(t, 1, "^a\n$",
		"^htmlfast: missing.html: .+\nhtmlfast: empty: no inputs.+\nhtmlfast: deeper.html: elements are nested more than 65536 deep\n$")
	run(t, "", "check", "missing", "empty", "broken.jsonl", "not-html5lib/x.dat", "a.html").expect(t, 1, "^inputs: 3 ",
		"missing: .*empty: no inputs.*broken.jsonl:2: want an object.*broken.jsonl:3: .*no \"html\".*broken.jsonl:4: context.*x.dat: no #data")
	run(t, "", "bench", "-time", "1ms", "missing.html", "deep.html", "a.html").expect(t, 1, "1 inputs", "missing.html: .*deep.html: ")
	run(t, "", "scan", "-time", "1ms", "missing.html", "a.html").expect(t, 1, "a.html: 4 bytes", "missing.html: ")
}

func TestCheck(t *testing.T) {
	run(t, "", "check", "site").expect(t, 0,
		`^inputs: 5 \(53 B\)\ndifferences: 0\nfast path: 40.0% of inputs, 24.5% of bytes\n.*`+
			`\nframeset +2 +22 B +site.set.jsonl:3 "frames", line 1, column 3 \(byte 2\)\n`+
			`plaintext +1 +18 B +site.old.html, line 2, column 4 \(byte 7\)\n$`, "")
	run(t, "", "check", "tests.dat").expect(t, 0, "^inputs: 2 .*frameset +1 +10 B +tests.dat:8,", "")
	run(t, "<frame>", "check", "-context", "frameset", "-").expect(t, 0, "context", "")
	run(t, "", "check", "deep.html").expect(t, 0, "differences: 0", "^deep.html: both parsers refuse it")
}

func TestBench(t *testing.T) {
	row := ` +\d+ +[\d.]+ +[\d.]+x\n`
	run(t, "", "bench", "-time", "5ms", "a.html").expect(t, 0,
		`a.html: 1 inputs, 4 B\n.*MB/s.*x/net/html +\d+ +[\d.]+ +1.0x\n +htmlfast drop-in`+row+` +htmlfast compact`+row+
			` +htmlfast compact \+ 12 selectors`+row+` +htmlfast Read \+ compact \+ 12 selectors`+row+
			` +x/net/html Next`+row+` +htmlfast Next`+row+` +x/net/html Next \+ Token`+row+` +htmlfast Next \+ Token`+row+
			` +x/net/html Render`+row+` +htmlfast Render`+row+"$", "")
}

func TestScan(t *testing.T) {
	run(t, "<a>&\r\n\x00", "scan", "-time", "1ms", "-").expect(t, 0,
		`standard input: 7 bytes, 4 matches\n.*GB/s.*strings.IndexAny.*byte-loop.*bitmap-`+simd.Kernel(), "")
}

func TestHelpAndVersion(t *testing.T) {
	const version = `^htmlfast \S+ \(x/net v[\d.]+, .* kernel \w+\)\n$`
	run(t, "", "help").expect(t, 0, "parse.*check.*bench.*scan.*Example", "")
	run(t, "", "--help").expect(t, 0, "Usage", "")
	run(t, "", "version").expect(t, 0, version, "")
	for _, name := range []string{"parse", "check", "bench", "scan"} {
		run(t, "", "help", name).expect(t, 0, "^Usage: htmlfast "+name+".*Example.*  .*htmlfast "+name+".*Flags:", "")
		run(t, "", name, "-h").expect(t, 0, "^Usage: htmlfast "+name, "")
		run(t, "", name, "-version").expect(t, 0, version, "")
	}
}

func TestWrongCommandLines(t *testing.T) {
	for args, message := range map[string]string{
		"":                              "Usage",
		"prase":                         `unknown command "prase"`,
		"help prase":                    `unknown command "prase"`,
		"parse -x":                      "not defined: -x",
		"parse -format xml":             `"xml".*want tree, html, source, text`,
		"parse -field a":                "want NAME=CSS",
		"parse -field a[b=c]":           "want NAME=CSS",
		"parse -field a=p[":             "bad selector",
		"parse -field a=p@":             "name of an attribute",
		"parse -field a=p -field a=b":   `a field "a" already`,
		"parse -field a=p -attr b":      "-field cannot go with",
		"parse -field a=p -format json": "-field cannot go with",
		"parse -field file=p site":      `the field "file" names the file`,
		"parse -remove p[":              "bad selector",
		"parse -first":                  "-first needs",
		"parse -must-match":             "-must-match needs",
		"parse -base /menu":             "want an absolute URL",
		"parse -base mailto:a":          "want an absolute URL",
		"parse -max-bytes 0":            "want a size",
		"parse -max-bytes 2G":           "want a size",
		"parse -max-bytes 5X":           "want a size",
		"parse -charset klingon":        `unknown encoding "klingon"`,
		"parse -select p[":              `"p\[" for flag -select: bad selector at offset 2: expected`,
		"parse -attr=":                  "want the name of an attribute",
		"parse -attr a -format json":    "-attr cannot go with -format",
		"parse -context <p>":            `"<p>" is not a tag name`,
		"parse -document -fragment":     "-document cannot go with",
		"check":                         "at least one",
		"bench":                         "at least one",
		"scan":                          "at least one",
		"bench -time 0 a.html":          "positive duration",
	} {
		run(t, "", strings.Fields(args)...).expect(t, 2, "", message)
	}
}

func TestFailedOutputIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no /dev/full")
	}
	defer full.Close() //nolint:errcheck // Nothing can be written to it.
	var stderr strings.Builder
	cmd := exec.Command(binary, "parse")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader("x"), full, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	result{"", stderr.String(), cmd.ProcessState.ExitCode()}.expect(t, 1, "", "no space left")
}
