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
	anyField   = regexp.MustCompile(`\A[^\s:<-][^\s:]*:`)

	// markup matches a tag, but not an address such as <a@example.com> or <https://example.com>.
	markup = regexp.MustCompile(`(?i)<(?:[!?/][a-z-]|[a-z][a-z0-9]*(?:/?>|\s+[a-z:-]+\s*=))`)

	parameterStart = regexp.MustCompile(`\A;?\s*[A-Za-z0-9*-]+=[^=\s]`)
)

// cutHeader splits a mail, a part or a forwarded mail into its header and its body.
//
// A blank line should end the header, and white space should start every line that continues a
// field. Real mail lacks either, so a stray line may be a piece of a field or the start of the body.
// It is of the header if a usual field follows it. Otherwise it starts the body, unless it
// is plain words after a field such as Subject, and a body follows a blank line.
func cutHeader(data []byte) (header, []byte) {
	h := header{}
	var name string                 // of the last field, or "" if that is not a usual one
	var valueStart, valueEnd int    // of that field
	stray, strayIsBody := -1, false // the first stray line since the last usual field
	keep := func() {
		if _, isRepeated := h[name]; !isRepeated && name != "" {
			h[name] = strings.TrimSpace(unfolder.Replace(string(data[valueStart:valueEnd])))
		}
	}
	end, quotes := 0, 0
	for line := range bytes.Lines(data) {
		start := end
		end += len(line)
		if len(bytes.TrimRight(line, "\r\n")) == 0 {
			break
		}
		if field := usualField.FindSubmatch(line); field != nil {
			keep()
			name, valueStart, valueEnd = ascii.ToLower(string(field[1])), start+len(field[0]), end
			stray, strayIsBody, quotes = -1, false, bytes.Count(line, []byte(`"`))
			continue
		}
		isIndented, isMIME := ascii.IsSpace(line[0]), strings.HasPrefix(name, "content-") || name == "mime-version"
		isBody := markup.Match(line) || bytes.HasPrefix(line, []byte("--"))
		switch {
		case stray >= 0:
		case !isBody && (isIndented || isMIME && (quotes%2 == 1 || parameterStart.Match(line))):
			valueEnd, quotes = end, quotes+bytes.Count(line, []byte(`"`))
		case !isBody && anyField.Match(line):
			keep()
			name = ""
		default:
			stray, strayIsBody = start, isMIME
		}
		strayIsBody = strayIsBody || isBody
		if isBody && (!isIndented || isMIME) && (name == "content-type" || h["content-type"] != "") {
			break // What looks like a field from here on is of a part, or is quoted in the text.
		}
	}
	keep()
	if stray >= 0 && (strayIsBody || isBlank(data[end:])) {
		return h, data[stray:]
	}
	return h, data[end:]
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
