package input

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/internal/ascii"
)

// A saved mail and a page saved as a single file (MHTML) are both MIME messages.

// A part is the HTML of a file, with the Content-Type that came with it.
type part struct {
	body        []byte
	contentType string
	isXHTML     bool
}

// mailStart matches the name of a header, after the line that an mbox file puts first.
var mailStart = regexp.MustCompile(`\A(From [^\r\n]*(?:\r\n?|\n))?[A-Za-z][A-Za-z0-9_.-]*:`)

// asMail returns the message that data holds, or nil if it is none.
func asMail(data []byte) *mail.Message {
	if bytes.HasPrefix(data, []byte(utf16LEMark)) || bytes.HasPrefix(data, []byte(utf16BEMark)) {
		text, _, _ := decode.Bytes(data, "") // With a byte order mark it cannot fail.
		data = []byte(text)
	}
	data = bytes.TrimLeft(bytes.TrimPrefix(data, []byte(utf8Mark)), ascii.Whitespace)
	start := mailStart.FindSubmatchIndex(data[:min(len(data), 1<<10)])
	if start == nil {
		return nil
	}
	message, err := mail.ReadMessage(bytes.NewReader(withLineFeeds(data[max(start[3], 0):])))
	if err != nil {
		return nil
	}
	// Text may start with "Note: ...", so the headers must be those of a mail.
	has := func(name string) bool { return message.Header.Get(name) != "" }
	_, senderErr := message.Header.AddressList("From")
	if has("Mime-Version") || has("Content-Type") && (has("From") || has("Subject") || has("Content-Transfer-Encoding")) ||
		strings.HasPrefix(ascii.ToLower(message.Header.Get("Content-Type")), "multipart/") ||
		senderErr == nil && (has("Date") || has("Message-Id") || has("Received") || has("To") && has("Subject")) {
		return message
	}
	return nil
}

// withLineFeeds ends every line of a message with LF, since the MIME packages take neither a
// lone CR nor a mixture. A message with a binary part, which a NUL shows, is left as it is.
func withLineFeeds(message []byte) []byte {
	if bytes.IndexByte(bytes.TrimRight(message, endPadding), 0) >= 0 {
		return message
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(message, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

// maxNesting is how deep the parts of a message may nest. Real mail seldom has more than four levels.
const maxNesting = 32

var (
	errNoHTMLPart = errors.New("this mail or MHTML file has no HTML part")
	errTooNested  = fmt.Errorf("the parts of this mail or MHTML file nest more than %d deep", maxNesting)
)

// A partSearch looks through a message for its HTML.
type partSearch struct {
	found, attached *part // the first that is meant to be shown, and the first that is an attachment
	others          int   // further parts that are meant to be shown
	isCut           bool
}

// htmlPart returns the HTML that a message shows, or else an HTML attachment.
func (r *Reader) htmlPart(message *mail.Message) (part, error) {
	var s partSearch
	err := s.visit(textproto.MIMEHeader(message.Header), message.Body, 0)
	if s.found == nil {
		s.found = s.attached
	}
	switch {
	case s.found != nil:
	case err != nil:
		return part{}, err
	default:
		return part{}, errNoHTMLPart
	}
	if s.isCut {
		r.Warn("the mail or MHTML file is cut short in its HTML part")
	}
	if s.others > 0 {
		r.Warn(fmt.Sprintf("only the first of the mail's %d HTML parts is read", 1+s.others))
	}
	return *s.found, nil
}

func (s *partSearch) visit(header textproto.MIMEHeader, body io.Reader, depth int) error {
	if depth > maxNesting {
		return errTooNested
	}
	contentType := header.Get("Content-Type")
	kind, _, _ := strings.Cut(ascii.ToLower(contentType), ";")
	switch kind = strings.TrimSpace(kind); {
	case strings.HasPrefix(kind, "multipart/"):
		_, parameters, err := mime.ParseMediaType(contentType)
		if err != nil || parameters["boundary"] == "" {
			return fmt.Errorf("this mail or MHTML file has no valid boundary in %.100q", contentType)
		}
		return s.visitParts(multipart.NewReader(body, parameters["boundary"]), kind, parameters["start"], depth)
	case kind == "message/rfc822" && s.found == nil:
		forwarded, err := mail.ReadMessage(body)
		if err != nil {
			return damaged(err)
		}
		return s.visit(textproto.MIMEHeader(forwarded.Header), forwarded.Body, depth+1)
	case kind == "text/html", kind == "application/xhtml+xml":
		return s.take(header, body, part{contentType: contentType, isXHTML: kind != "text/html"})
	}
	return nil
}

// visitParts takes the kind of multipart, and the Content-ID of the part to start with, if it names one.
func (s *partSearch) visitParts(parts *multipart.Reader, kind, start string, depth int) error {
	before := s.found
	for {
		p, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return damaged(err)
		}
		if before == nil && start != "" && strings.Trim(p.Header.Get("Content-Id"), "<>") == strings.Trim(start, "<>") {
			s.found, start = nil, ""
		}
		if s.found == before || kind == "multipart/mixed" {
			if err := s.visit(p.Header, p, depth+1); err != nil {
				return err
			}
		}
		// In the other kinds, further HTML is a frame of the page or another version of it.
		if s.found != before && kind != "multipart/mixed" && start == "" {
			return nil
		}
	}
}

func (s *partSearch) take(header textproto.MIMEHeader, body io.Reader, p part) error {
	place := &s.found
	if strings.HasPrefix(ascii.ToLower(header.Get("Content-Disposition")), "attachment") {
		place = &s.attached
	} else if s.found != nil {
		s.others++
	}
	if *place != nil {
		return nil
	}
	encoded, err := io.ReadAll(body)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		s.isCut, err = true, nil
	}
	if err == nil {
		p.body, err = transferDecode(encoded, ascii.ToLower(header.Get("Content-Transfer-Encoding")))
	}
	if err != nil {
		return damaged(err)
	}
	*place = &p
	return nil
}

func transferDecode(encoded []byte, transferEncoding string) ([]byte, error) {
	switch strings.TrimSpace(transferEncoding) {
	case "quoted-printable":
		// The reader fails on a line that is longer than its buffer, and on a final '='.
		encoded = bytes.TrimSuffix(bytes.TrimRight(encoded, endPadding), []byte("="))
		return io.ReadAll(quotedprintable.NewReader(bufio.NewReaderSize(bytes.NewReader(encoded), len(encoded)+4096)))
	case "base64":
		// The data ends at its padding. A mailing list may have added a footer after that.
		digits, _, _ := bytes.Cut(bytes.Join(bytes.Fields(bytes.TrimRight(encoded, endPadding)), nil), []byte("="))
		if len(digits)%4 == 1 {
			digits = digits[:len(digits)-1] // It is cut short, and one digit is less than a byte.
		}
		return base64.RawStdEncoding.AppendDecode(nil, digits)
	}
	return encoded, nil
}

func damaged(err error) error { return fmt.Errorf("this mail or MHTML file is damaged: %w", err) }
