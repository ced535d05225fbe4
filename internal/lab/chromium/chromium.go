// Package chromium lets a test ask a headless Chromium, on a local page and
// without a network.
package chromium

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// variable names the browser's executable. If it is set, a missing browser is a failure.
const variable = "HTMLFAST_CHROMIUM"

// Ask runs a script that defines the function answer, and returns what that gives
// for each question. Both travel as JSON. It skips the test if there is no browser, or if
// neither the exhaustive level nor a browser is asked for.
func Ask[Answer, Question any](t *testing.T, script string, questions []Question) []Answer {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root without it.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, find(t), append(args, writePage(t, script, questions))...)
	cmd.Stderr = &log
	dump, err := cmd.Output()
	_, body, _ := bytes.Cut(dump, []byte("<body>"))
	var answers []Answer
	if err == nil {
		err = json.NewDecoder(bytes.NewReader(body)).Decode(&answers)
	}
	if err != nil || len(answers) != len(questions) {
		t.Fatalf("Chromium answered %d of %d questions: %v\n%s", len(answers), len(questions), err, log.String())
	}
	return answers
}

// SkipUnlessWanted skips a test as Ask would, before it has prepared its questions.
func SkipUnlessWanted(t *testing.T) {
	t.Helper()
	find(t)
}

func find(t *testing.T) string {
	t.Helper()
	if path := os.Getenv(variable); path != "" {
		return path
	}
	if !effort.Exhaustive() {
		t.Skipf("set %s, or name Chromium in %s", effort.Variable, variable)
	}
	for _, name := range []string{"chromium", "chromium-browser"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skipf("no Chromium on PATH; %s can name one", variable)
	return ""
}

// The policy lets the page's own scripts run, and nothing load.
const pageStart = `<!DOCTYPE html><meta charset=utf-8>` +
	`<meta http-equiv=Content-Security-Policy content="default-src 'none'; script-src 'nonce-ask'; style-src 'unsafe-inline'"><body>`

// With these characters escaped, the JSON comes through --dump-dom unchanged.
const report = `document.body.textContent = JSON.stringify(questions.map((q) => answer(q))).replace(/[<>&\u00a0]/g,
	(c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"))`

func writePage[Question any](t *testing.T, script string, questions []Question) string {
	t.Helper()
	data, err := json.Marshal(questions) // This escapes '<', so nothing can end the script.
	if err != nil {
		t.Fatal(err)
	}
	content := pageStart
	for _, code := range []string{"const questions = " + string(data), script, report} {
		content += "<script nonce=ask>" + code + "</script>"
	}
	page := filepath.Join(t.TempDir(), "questions.html")
	if err := os.WriteFile(page, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return page
}
