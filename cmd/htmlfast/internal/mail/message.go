// Package mail finds the HTML in a saved mail, or in a page that is saved as a single file
// (MHTML). Both are MIME messages. It takes the flaws of real mail, which net/mail and
// mime/multipart refuse.
package mail

import (
	"bytes"
	"net/mail"
	"regexp"
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A Message is a mail or an MHTML page.
type Message struct {
	header header
	body   []byte

	hasMark bool // An editor has saved it again as Unicode, with a byte order mark.
	hasNext bool // It is the first of several in an mbox file.
}

const (
	utf8Mark   = "\xef\xbb\xbf"
	endPadding = "\x00\x1a" // Ctrl-Z is how DOS ends a file.

	// maxBanner is how many bytes may stand before the first usual field.
	maxBanner = 16 << 10
)

var (
	mboxStart  = regexp.MustCompile(`\A>?From `)
	nextInMbox = regexp.MustCompile(`\nFrom [^\n]*[0-9]:[0-9][^\n]*\n[A-Za-z][A-Za-z0-9_.-]*:`)
)

// Read returns the message that a file holds, or nil if it is none.
func Read(data []byte) *Message {
	var m Message
	data, m.hasMark = bytes.CutPrefix(data, []byte(utf8Mark))
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		text, _, _ := decode.Bytes(data, "") // With a byte order mark it cannot fail.
		data, m.hasMark = []byte(text), true
	}
	banner, data, ok := cutBanner(bytes.TrimLeft(data, ascii.Whitespace))
	if !ok {
		return nil
	}
	data, isEmlx := withoutEmlxFlags(banner, data)
	data = withLineFeeds(data)
	isMbox := mboxStart.Match(banner)
	if isMbox {
		data, m.hasNext = firstOfMbox(data)
	}
	if bytes.HasPrefix(banner, []byte("+OK")) {
		data = fromPOP3(data)
	}
	m.header, m.body = cutHeader(data)
	kind := m.header.keyword("content-type")
	if isSavedResponse := bytes.HasPrefix(banner, []byte("HTTP/")) && kind == "text/html"; !isSavedResponse && !m.header.isOfMail() {
		return nil
	}
	// After any other banner, lines such as "From:" and "Date:" may well be of a text that quotes a mail.
	isUsualStart := len(banner) == 0 || isEmlx || isMbox || anyField.Match(banner) && !bytes.Contains(withLineFeeds(banner), []byte("\n\n"))
	if !isUsualStart && (!m.HasContentType() || kind == "text/plain") {
		return nil
	}
	return &m
}

// withoutEmlxFlags takes Apple Mail's .emlx, which has the length of the message on its first
// line, and a list of flags after the message.
func withoutEmlxFlags(banner, data []byte) (message []byte, isEmlx bool) {
	firstLine, _, _ := bytes.Cut(withLineFeeds(banner), []byte("\n"))
	length, err := strconv.ParseUint(string(bytes.TrimSpace(firstLine)), 10, 30)
	if err != nil {
		return data, false
	}
	end := int(length) - len(bytes.TrimLeft(banner[len(firstLine):], "\r\n"))
	if 0 <= end && end < len(data) && bytes.HasPrefix(data[end:], []byte("<?xml")) {
		return data[:end], true
	}
	return data, true
}

func firstOfMbox(data []byte) (message []byte, hasNext bool) {
	if next := nextInMbox.FindIndex(data); next != nil {
		return data[:next[0]], true
	}
	return data, false
}

// fromPOP3 drops the line of one dot that ends a mail, and the second dot of any line that starts with two.
func fromPOP3(data []byte) []byte {
	if stuffed, isEnded := bytes.CutSuffix(bytes.TrimRight(data, "\n"), []byte("\n.")); isEnded {
		return bytes.ReplaceAll(stuffed, []byte("\n.."), []byte("\n."))
	}
	return data
}

// HasContentType reports whether the message says what it holds. If not, it is plain text.
func (m *Message) HasContentType() bool { return m.header["content-type"] != "" }

// cutBanner splits data before its first usual field. It reports false if markup comes first.
func cutBanner(data []byte) (banner, rest []byte, ok bool) {
	start := data[:min(len(data), maxBanner)]
	for offset := 0; offset < len(start) && start[0] != '<'; {
		line := start[offset:]
		if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
			line = line[:end+1]
		}
		if usualField.Match(line) {
			return data[:offset], data[offset:], true
		}
		if markup.Match(line) && !likelyField.Match(line) && !mboxStart.Match(line) && !ascii.IsSpace(line[0]) {
			break
		}
		offset += len(line)
	}
	return nil, nil, false
}

// isOfMail tells the header of a mail from text that merely starts with "Date: ...".
func (h header) isOfMail() bool {
	has := func(name string) bool { return h[name] != "" }
	_, senderErr := mail.ParseAddressList(h["from"])
	return has("mime-version") ||
		has("content-type") && (has("from") || has("subject") || has("content-transfer-encoding")) ||
		strings.HasPrefix(h.keyword("content-type"), "multipart/") || h.keyword("content-type") == "message/rfc822" ||
		senderErr == nil && (has("date") || has("message-id") || has("received") || has("to") && has("subject"))
}

// withLineFeeds ends every line of a message with LF, so that a lone CR ends one too.
// A message with a binary part, which a NUL shows, is left as it is.
func withLineFeeds(message []byte) []byte {
	if bytes.IndexByte(bytes.TrimRight(message, endPadding), 0) >= 0 {
		return message
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(message, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}
