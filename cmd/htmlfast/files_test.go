package main_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestCases(t *testing.T) {
	lines, err := os.ReadFile("testdata/files.jsonl")
	if err != nil || len(lines) == 0 {
		t.Fatal("no cases:", err)
	}
	for line := range strings.Lines(string(lines)) {
		var test struct {
			Name, File, Content, Stdout, Stderr string
			Args                                []string
			Status                              int
		}
		if err := json.Unmarshal([]byte(line), &test); err != nil {
			t.Fatal(err)
		}
		got := runIn(t, folderWith(t, map[string]string{test.File: test.Content}), "", append([]string{"parse", test.File}, test.Args...)...)
		isQuiet := test.Stderr == "" && test.Status == 0
		if got.stdout != test.Stdout || got.status != test.Status || !strings.Contains(got.stderr, test.Stderr) || isQuiet && got.stderr != "" {
			t.Errorf("%s: got %+v", test.Name, got)
		}
	}
}

func TestWhatIsReadAsXHTML(t *testing.T) {
	const page, declaration = `<html><head><title/></head><body>a&nbsp;b</body></html>`, `<?xml version="1.0" encoding="latin1"?>`
	const text, warning = "^a\u00a0b\n$", `<title/> on line 1 .*-xhtml\n$`
	folder := folderWith(t, map[string]string{"a.XHT": page, "a.xhtml.gz": gzipped(t, page), "a.html": page})
	for _, args := range []string{"a.XHT", "a.xhtml.gz", "-xhtml a.html"} {
		runIn(t, folder, "", strings.Fields("parse -format readable "+args)...).expect(t, 0, text, "")
	}
	runIn(t, folder, "", "parse", "-format", "readable", "a.html").expect(t, 0, "^\n$", warning)
	run(t, declaration+page, "parse", "-format", "readable", "-path").expect(t, 0, text, "XHTML document, windows-1252")
	run(t, declaration+page+"<br>", "parse", "-format", "readable").expect(t, 0, "^\n$", warning)
	for _, harmless := range []string{`<iframe src="a"/></iframe>b`, "<script src=a/>b<c</script>", "<svg><title/><g/></svg>"} {
		run(t, harmless, "parse", "-select", "p").expect(t, 0, "", "")
	}
}

// multipart returns a part of a mail that holds other parts.
func multipart(kind, boundary string, parts ...string) string {
	return fmt.Sprintf("Content-Type: multipart/%s; boundary=%s\n\n--%[2]s\n%s\n--%[2]s--\n", kind, boundary, strings.Join(parts, "\n--"+boundary+"\n"))
}

func TestTheXMLDeclarationOfXHTMLCounts(t *testing.T) {
	const meta = `<meta http-equiv="Content-Type" content="text/html; charset=latin2"/>`
	for input, want := range map[string]string{
		`<?xml version="1.1"?><p><title/>a</p>`:                          "a",
		`<?xml version="1.0" encoding="UTF-8"?><p>` + meta + "é</p>":     "é",
		`<?xml version="1.0"?><p>` + meta + "é</p>":                      "é",
		`<?xml version="1.0" encoding="koi8-r"?><p>` + meta + "\xf1</p>": "Я",
		`<?xml version="1.0" encoding="UTF-8"?><p>` + meta + "\xa3</p>":  "Ł", // The bytes are not UTF-8.
	} {
		run(t, input, "parse", "-format", "readable").expect(t, 0, "^"+want+"\n$", "")
	}
}

func TestASelfClosedTagThatHidesTheRestIsNamed(t *testing.T) {
	for input, stderr := range map[string]string{
		"<p>a</p><template/><p>b":         "<template/> on line 1",
		"<video src=a />\n<p>b":           "<video/> on line 1",
		"<video src=a />no video</VIDEO>": "",
		"<p><video src=a /> </p>b":        "",
	} {
		run(t, input, "parse").expect(t, 0, ".", stderr)
	}
}

func TestMail(t *testing.T) {
	const (
		head     = "From: a@example.com\nSubject: b\n"
		plain    = "Content-Type: text/plain\n\nplain"
		page     = "Content-Type: text/html; charset=latin2\nContent-Transfer-Encoding: Quoted-Printable\n\n<p>=A3=F3d=\n=BC"
		other    = "Content-Type: text/html\n\n<p>other"
		attached = "Content-Disposition: attachment\n" + other
		base64   = "Content-Type: text/html\nContent-Transfer-Encoding: base64\n\n"
		quoted   = "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
		mbox     = "From a@example.com Mon Jan 1 10:00:00 2024\n"
	)
	deep := page
	for i := range 40 {
		deep = multipart("mixed", fmt.Sprintf("b%d.", i), deep)
	}
	long := strings.Repeat("a", 10_000)
	for _, test := range []struct {
		mail, stdout, stderr string
		status               int
	}{
		{head + page, "^Łódź\n$", "", 0},
		{"\ufeff\r\nFrom a@example.com Mon Jan 1\n" + head + page, "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", attached, multipart("alternative", "b", plain, multipart("related", "c", page, other))), "^Łódź\n$", "", 0},
		{head + multipart(`related; start="<x>"`, "a", other, "Content-ID: <x>\n"+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", plain, "Content-Type: message/rfc822\n\n"+head+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", plain, attached), "^other\n$", "", 0},
		{head + multipart("mixed", "a", page, other), "^Łódź\n$", "only the first of the mail's 2 HTML parts", 0},
		{strings.TrimSuffix(head+multipart("mixed", "a", page), "\n--a--\n"), "^Łódź\n$", "cut short", 0},
		{head + page + long, "^Łódź" + long + "\n$", "", 0},
		{head + "Content-Type: application/xhtml+xml\nContent-Transfer-Encoding: base64\n\nPHRpdGxl Lz5h\nYg==", "^ab\n$", "", 0},
		{head + base64 + "YQ==\nYg==\n", "^ab\n$", "", 0},
		{head + base64 + "YWJj\nZG", "^abcd\n$", "cut short", 0},
		{head + base64 + "YWJj\n____\nList footer\n", "^abc\n$", "text after the base64 data", 0},
		{head + base64 + "YWJj\n\nList footer\n", "^abc\n$", "text after the base64 data", 0},
		{head + base64 + "YQ==\nList footer\n", "^a\n$", "text after the base64 data", 0},
		{head + quoted + "a\f=C3=A9==\nb", "^a\fé=b\n$", "", 0},
		{head + strings.Replace(page, "Quoted-Printable", `"quoted-printable" (comment)`, 1), "^Łódź\n$", "", 0},
		{head + "Content-Transfer-Encoding: x-uuencode\n" + other, "^other\n$", `unknown transfer encoding "x-uuencode"`, 0},
		{head + "Content-Type: text/html\n<p>a: b", "^a: b\n$", "", 0},
		{head + "a subject, wrapped badly\n" + page, "^Łódź\n$", "", 0},
		{fmt.Sprint(len(head+page), "  \n", head, page, "<?xml?><plist>flags</plist>"), "^Łódź\n$", "", 0},
		{mbox + head + page + "\n\n" + mbox + head + other, "^Łódź\n$", "several mails", 0},
		{head + "Content-Type: multipart/related; type=text/html; boundary=--=_a\n\n----=_a\n" + page + "\n----=_a--\n", "^Łódź\n$", "", 0},
		{head + multipart("digest", "a", "\n"+head+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", "Content-Disposition: attachment\nContent-Type: message/rfc822\n\n"+head+other, page), "^Łódź\n$", "", 0},
		{head + "Content-Type: message/rfc822\nContent-Transfer-Encoding: quoted-printable\n\nContent-Type: text/=\nhtml\n\na", "^a\n$", "", 0},
		{head + "Content-Type: text/html; charset=US-ASCII\n\n<meta charset=koi8-r>\xf1", "^Я\n$", "", 0},
		{head + "Content-Type: text/html; charset=utf-7\n\na", "^a\n$", `charset "utf-7"`, 0},
		{"Note: this is text\n\n<p>a", "^Note: this is text\n\na\n$", "", 0},

		{head + multipart("mixed", "a", plain), "", "has no HTML part", 1},
		{head + "Date: today\n\n<p>a", "", "has no HTML part", 1},
		{head + deep, "", "nest more than 32 deep", 1},
		{head + "Content-Type: multipart/mixed\n\n", "", "no valid boundary", 1},
		{head + base64 + "<p>a", "", "is damaged", 1},
		{head + "Content-Type: multipart/mixed; boundary=a\n\n--b\n" + page, "", "no part starts with the boundary", 1},
	} {
		run(t, test.mail, "parse", "-format", "readable").expect(t, test.status, test.stdout, test.stderr)
	}

	whole := "From a@example.com Mon Jan 1\n" + head + multipart("alternative", "a", plain, page)
	for _, mail := range []string{
		strings.ReplaceAll(whole, "\n", "\r"), strings.ReplaceAll(whole, "\n", "\r\n"), strings.ReplaceAll(whole, "--a\n", "--a\r\n"),
	} {
		run(t, mail, "parse", "-format", "readable").expect(t, 0, "^Łódź\n$", "")
	}
	run(t, head+"Date: today\n\n<p>a", "parse", "-fragment", "-format", "text").expect(t, 0, "^From: a@", "")
	// In UTF-16 the letter č has the byte of a CR.
	run(t, head+"Content-Type: text/html; charset=utf-16le\n\na\x00\r\x01", "parse", "-format", "readable").expect(t, 0, "^ač\n$", "")
}

func TestFoldersArePrintedInOrder(t *testing.T) {
	pages := map[string]string{"notes.txt": "no", "._a.html": "no", "z/last.eml": "MIME-Version: 1.0\nContent-Type: text/html\n\nlast"}
	var want strings.Builder
	for i := range 200 {
		// Some give more output than a worker may hold while it waits for its turn.
		text := strings.Repeat(fmt.Sprint(i, " "), []int{1, 100, 1, 150_000}[i%4*(i%5)%4])
		pages[fmt.Sprintf("%d/%03d.html", i/50, i)] = text
		want.WriteString(text + "\n")
	}
	if got := runIn(t, folderWith(t, pages), "", "parse", "-format", "text", "."); got != (result{stdout: want.String() + "last\n"}) {
		t.Errorf("status %d, stderr %q, %d bytes of output", got.status, got.stderr, len(got.stdout))
	}
	run(t, "", "parse", "-field", "text=p", "site").expect(t, 0, `^{"file":"site.old.html","text":""}\n{"file":"site.sub.page.HTM","text":"x"}\n$`, "")
}

func TestAClosedPipeEndsItQuietly(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal(err)
	}
	defer writer.Close() //nolint:errcheck // Nobody reads it.
	var stderr strings.Builder
	cmd := exec.Command(binary, "parse", "site")
	cmd.Dir, cmd.Stdout, cmd.Stderr = folderWith(t, files), writer, &stderr
	if err := cmd.Run(); err == nil || stderr.Len() > 0 || !strings.Contains(err.Error(), "broken pipe") && cmd.ProcessState.ExitCode() != 141 {
		t.Errorf("got %v and %q", err, stderr.String())
	}
}
