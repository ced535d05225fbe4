package main_test

import (
	"encoding/hex"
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
			Name, File, Content, Hex, Stdout, Stderr string
			Args                                     []string
			Status                                   int
		}
		if err := json.Unmarshal([]byte(line), &test); err != nil {
			t.Fatal(err)
		}
		raw, err := hex.DecodeString(test.Hex)
		if err != nil {
			t.Fatal(err)
		}
		got := runIn(t, folderWith(t, map[string]string{test.File: test.Content + string(raw)}), "", append([]string{"parse", test.File}, test.Args...)...)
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

func TestWarningsAboutXML(t *testing.T) {
	const declaration = `<?xml version="1.0"?>`
	page := func(body string) string {
		return declaration + "<html><head><title/></head>\n<body>" + body + "</body></html>"
	}
	for input, stderr := range map[string]string{
		page("<p><div/></p>"):                            "nest the <div> on line 2",
		page("<table><p/></table>"):                      "nest the <table>",
		page("b<table><tr>a</tr></table>"):               "nest the text",
		page("<div><td>a</td></div>"):                    "nest the <td>",
		page("<form><form/></form>"):                     "nest the <form>",
		page("<h1><h2/></h1>"):                           "nest the <h2>",
		page("<table> <tr><td>a<br/></td></tr></table>"): "",
		page("<noscript><p/></noscript><template><p/></template><svg><title><a/></title><link></link></svg><pre>\na</pre>"): "",
		declaration + "<urlset><url/></urlset>":                                 "<urlset> is XML but not XHTML",
		"<rss><link>a & b</link>":                                               "<rss> is XML but not XHTML",
		`<article xmlns="urn:docbook"/>`:                                        "<article> is XML but not XHTML",
		`<svg xmlns="http://www.w3.org/2000/svg"/>`:                             "",
		page("<table>&#13;<tr/></table>"):                                       "",
		page("<link>a</link>"):                                                  "nest nothing in a <link>",
		`<?xml encoding="UTF-8"><my-card>a</my-card>`:                           "",
		declaration + `<!DOCTYPE html [%other;]><p>&nbsp;&shop;</p>`:            `entity "shop" is not replaced`,
		"<my-card>a</my-card>":                                                  "",
		declaration + `<!DOCTYPE html [<!ENTITY a SYSTEM "a.html">]><p>&a;</p>`: `entity "a" is not replaced`,
	} {
		run(t, input, "parse", "-select", "none").expect(t, 0, "", stderr)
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
