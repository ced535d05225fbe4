package input

import (
	"bytes"
	"net/mail"
	"regexp"
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A saved mail and a page saved as a single file (MHTML) are both MIME messages. This file
// recognizes one, and repairs the common flaws that package mail refuses.

const (
	headerName = `[A-Za-z][A-Za-z0-9_.-]*:`
	lineEnd    = `(?:\r\n?|\n)`
)

var (
	// mailStart matches the first header. Before it, an mbox file has a line that starts with
	// "From ", and Apple Mail's .emlx has one with the length of the message.
	mailStart = regexp.MustCompile(`\A(?:((?:>?From [^\r\n]*` + lineEnd + `)+)|([0-9]+) *` + lineEnd + `)?(` + headerName + `)`)

	nextInMbox = regexp.MustCompile(`\nFrom [^\n]*[0-9]:[0-9][^\n]*\n` + headerName)
	headerLine = regexp.MustCompile(`\A(?:[ \t]|[!-9;-~]+:)`)
)

// asMail returns the message that data holds, or nil if it is none.
func (r *Reader) asMail(data []byte) *mail.Message {
	if bytes.HasPrefix(data, []byte(utf16LEMark)) || bytes.HasPrefix(data, []byte(utf16BEMark)) {
		text, _, _ := decode.Bytes(data, "") // With a byte order mark it cannot fail.
		data = []byte(text)
	}
	data = bytes.TrimLeft(bytes.TrimPrefix(data, []byte(utf8Mark)), ascii.Whitespace)
	start := mailStart.FindSubmatch(data[:min(len(data), 1<<10)])
	if start == nil {
		return nil
	}
	isMbox, emlxLength, firstName := len(start[1]) > 0, string(start[2]), start[3]
	data = data[len(start[0])-len(firstName):]
	if length, err := strconv.Atoi(emlxLength); err == nil && length < len(data) && bytes.HasPrefix(data[length:], []byte("<?xml")) {
		data = data[:length] // The rest is a list of the mail's flags.
	}
	data = withLineFeeds(data)
	var next []int
	if isMbox {
		next = nextInMbox.FindIndex(data)
	}
	if next != nil {
		data = data[:next[0]]
	}
	message, err := mail.ReadMessage(bytes.NewReader(withFoldedHeaders(data)))
	if err != nil || !isOfMail(message.Header) {
		return nil
	}
	if next != nil {
		r.Warn("this mbox file holds several mails, and only the first is read")
	}
	return message
}

// isOfMail tells the headers of a mail from text that merely starts with "Note: ...".
func isOfMail(header mail.Header) bool {
	has := func(name string) bool { return header.Get(name) != "" }
	_, senderErr := header.AddressList("From")
	return has("Mime-Version") ||
		has("Content-Type") && (has("From") || has("Subject") || has("Content-Transfer-Encoding")) ||
		strings.HasPrefix(ascii.ToLower(header.Get("Content-Type")), "multipart/") ||
		senderErr == nil && (has("Date") || has("Message-Id") || has("Received") || has("To") && has("Subject"))
}

// withLineFeeds ends every line of a message with LF, since the MIME packages take neither a
// lone CR nor a mixture. A message with a binary part, which a NUL shows, is left as it is.
func withLineFeeds(message []byte) []byte {
	if bytes.IndexByte(bytes.TrimRight(message, endPadding), 0) >= 0 {
		return message
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(message, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

// withFoldedHeaders puts a space before each line among the headers that is no header, which
// makes it a part of the one before. Some programs wrap a long header without that space.
func withFoldedHeaders(message []byte) []byte {
	var folded []byte
	rest := message
	for line := range bytes.Lines(message) {
		if len(bytes.TrimRight(line, "\r\n")) == 0 {
			return append(folded, rest...)
		}
		if !headerLine.Match(line) {
			folded = append(folded, ' ')
		}
		folded, rest = append(folded, line...), rest[len(line):]
	}
	// No blank line ends the headers, so a line that starts with a tag starts the body.
	return bytes.Replace(message, []byte("\n<"), []byte("\n\n<"), 1)
}
