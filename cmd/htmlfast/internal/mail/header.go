package mail

import (
	"bytes"
	"mime"
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A header holds the first value of each usual field, under its name in lower case.
type header map[string]string

var (
	// usualField matches the start of a line that is surely a field and not text.
	usualField = regexp.MustCompile(`\A(?i)(content-[a-z0-9-]+|x-[a-z0-9_.-]+|mime-version|from|to|cc|reply-to|subject|date|message-id|received|return-path|delivered-to)[ \t]*:`)
	mimeField  = regexp.MustCompile(`\A(?i)(?:content|mime|x)-`)

	// likelyField matches the names of most other fields, and anyField also the "Note:" that may start a text.
	likelyField = regexp.MustCompile(`\A(?i)(?:[a-z][a-z0-9]*-[a-z0-9_.-]+|sender|references|bcc|organization|comments|keywords):`)
	anyField    = regexp.MustCompile(`\A[A-Za-z_][^\s:]*:(?:[^/]|\z)`)

	// markup matches a tag, but not an address such as <a@example.com> or <https://example.com>.
	markup = regexp.MustCompile(`(?i)<(?:[!?/][a-z-]|[a-z][a-z0-9]*(?:\s*/?>|\s+[a-z:-]+\s*=))`)

	parameterStart = regexp.MustCompile(`\A(?i);?\s*(?:charset|boundary|start|type|(?:file)?name|format|delsp|size)[*0-9]*\s*=`)
)

// cutHeader splits a mail, a part or a forwarded mail into its header and its body.
//
// A blank line should end the header, and white space should start every line that continues a
// field. Real mail lacks either, so a doubtful line may be of the header or the start of the body.
// It is of the header if a usual field follows it. Otherwise it starts the body, unless it
// could well be a field or the rest of one, and a body follows a blank line.
func cutHeader(data []byte) (header, []byte) {
	r := headerReader{header: header{}, doubtful: -1}
	end := 0
	for line := range bytes.Lines(data) {
		start := end
		end += len(line)
		if len(bytes.TrimRight(line, "\r\n")) == 0 || !r.take(line, start) {
			break
		}
	}
	r.endField()
	if r.doubtful >= 0 && (r.seemsBody || isBlank(data[end:])) {
		return r.header, data[r.doubtful:]
	}
	return r.header, data[end:]
}

type headerReader struct {
	header      header
	isMultipart bool

	// These are of the current field. The name is "" unless that is a usual one.
	name   string
	value  []byte
	quotes int

	doubtful  int  // where the doubtful lines start, or -1
	hasText   bool // one of them has the form of neither a field nor the rest of one
	seemsBody bool
}

// take reports false if the line, which starts at an offset, is surely of the body.
func (r *headerReader) take(line []byte, offset int) bool {
	field := usualField.FindSubmatch(line)
	if field != nil && r.hasText && r.seemsBody && r.header["content-type"] != "" && !mimeField.Match(line) {
		field = nil // Text has lines such as "Date: Monday" too.
	}
	if field != nil || !r.hasText && likelyField.Match(line) {
		r.endField()
		r.doubtful, r.hasText, r.seemsBody = -1, false, false
		if field != nil {
			r.name = ascii.ToLower(string(field[1]))
			r.extend(line[len(field[0]):])
		}
		return true
	}
	isBody := markup.Match(line) || r.isMultipart && bytes.HasPrefix(line, []byte("--"))
	// No plain words belong in these fields.
	isStrict := r.name == "content-type" || r.name == "content-transfer-encoding" || r.name == "mime-version"
	if !r.hasText && r.isContinuedBy(line, isBody, isStrict) {
		r.extend(line)
		return true
	}
	if r.doubtful < 0 {
		r.doubtful = offset
	}
	isField := !r.hasText && anyField.Match(line)
	r.hasText, r.seemsBody = !isField, r.seemsBody || isBody || isStrict && !isField
	r.endField()
	// Once the body has begun, what looks like a field is of a part, or is quoted in the text.
	return !isBody || isField || r.header["content-type"] == "" || ascii.IsSpace(line[0]) && !isStrict
}

func (r *headerReader) isContinuedBy(line []byte, isBody, isStrict bool) bool {
	if ascii.IsSpace(line[0]) {
		text := bytes.TrimSpace(line)
		return !isBody || !isStrict && (text[0] != '<' || text[len(text)-1] != '>')
	}
	return !isBody && strings.HasPrefix(r.name, "content-") &&
		(r.quotes%2 == 1 || parameterStart.Match(line) || isStrict && isBlank(r.value[:min(len(r.value), 8)]))
}

func (r *headerReader) extend(line []byte) {
	r.value = append(r.value, line...)
	r.isMultipart = r.isMultipart || r.name == "content-type" && bytes.Contains(bytes.ToLower(line), []byte("multipart/"))
	r.quotes += bytes.Count(line, []byte(`"`))
}

func (r *headerReader) endField() {
	if _, isRepeated := r.header[r.name]; !isRepeated && r.name != "" {
		r.header[r.name] = strings.TrimSpace(unfolder.Replace(string(r.value)))
	}
	r.name, r.value, r.quotes = "", r.value[:0], 0
}

var unfolder = strings.NewReplacer("\r", "", "\n ", " ", "\n\t", " ", "\n", " ")

func isBlank(data []byte) bool { return len(bytes.TrimLeft(data, ascii.Whitespace)) == 0 }

var firstWord = regexp.MustCompile(`\A(?:\([^)]*\)|[\s"'])*([a-z0-9.+-]+(?:\s*/\s*[a-z0-9.+-]+)?)`)

// keyword returns what a field starts with, such as "text/html" or "base64", in lower case
// and without any quotes or comment.
func (h header) keyword(field string) string {
	word := firstWord.FindStringSubmatch(ascii.ToLower(h[field]))
	if word == nil {
		return ""
	}
	return strings.Join(strings.Fields(word[1]), "")
}

var commentOrParameter = regexp.MustCompile(`\([^)]*\)|([A-Za-z-]+)\s*=\s*(?:"([^"]*)|([^;\s]+))`)

// parameter returns the value of a parameter of the Content-Type, or "". Package mime refuses the
// whole field for a comment, or for a missing semicolon or quote, and real mail has many such.
func (h header) parameter(name string) string {
	if _, parameters, err := mime.ParseMediaType(h["content-type"]); err == nil {
		return parameters[name]
	}
	for _, match := range commentOrParameter.FindAllStringSubmatch(h["content-type"], 100) {
		if ascii.EqualFold(match[1], name) {
			return match[2] + match[3]
		}
	}
	return ""
}
