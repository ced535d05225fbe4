package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"net/textproto"
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// A part is the HTML of a file.
type part struct {
	body     []byte
	charset  string // the label that came with it, or ""
	isXHTML  bool
	isOfMail bool
	warnings []string
}

// maxNesting is how deep the parts of a message may nest. Real mail seldom has more than four levels.
const maxNesting = 32

var (
	errNoHTMLPart = errors.New("this mail or MHTML file has no HTML part")
	errTooNested  = fmt.Errorf("the parts of this mail or MHTML file nest more than %d deep", maxNesting)
)

func damaged(err error) error { return fmt.Errorf("this mail or MHTML file is damaged: %w", err) }

// A partSearch looks through a message for its HTML.
type partSearch struct {
	found, attached *part // the first that is meant to be shown, and the first that is an attachment
	others          int   // further parts that are meant to be shown
}

// A partPlace says where in a message a part is.
type partPlace struct {
	depth      int
	isAttached bool // it is an attachment, or is inside one
}

// htmlPart returns the HTML that a message shows, or else an HTML attachment.
func (r *Reader) htmlPart(message *mail.Message) (part, error) {
	var s partSearch
	err := s.visit(textproto.MIMEHeader(message.Header), message.Body, partPlace{})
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
	p := *s.found
	p.isOfMail = true
	for _, warning := range p.warnings {
		r.Warn(warning)
	}
	if s.others > 0 {
		r.Warn(fmt.Sprintf("only the first of the mail's %d HTML parts is read", 1+s.others))
	}
	switch {
	case ascii.EqualFold(p.charset, "us-ascii"):
		p.charset = "" // Programs write this by default. It says nothing of any byte beyond ASCII.
	case p.charset != "" && codec.Name(p.charset) == "" && r.Charset == "":
		r.Warn(fmt.Sprintf("the charset %.40q of the HTML part is not one of the web, and is ignored", p.charset))
	}
	return p, nil
}

func (s *partSearch) visit(header textproto.MIMEHeader, body io.Reader, place partPlace) error {
	if place.depth > maxNesting {
		return errTooNested
	}
	place.depth++
	place.isAttached = place.isAttached || strings.HasPrefix(ascii.ToLower(header.Get("Content-Disposition")), "attachment")
	contentType := header.Get("Content-Type")
	kind, _, _ := strings.Cut(ascii.ToLower(contentType), ";")
	switch kind = strings.TrimSpace(kind); {
	case strings.HasPrefix(kind, "multipart/"):
		boundary := parameter(contentType, "boundary")
		if boundary == "" {
			return fmt.Errorf("this mail or MHTML file has no valid boundary in %.100q", contentType)
		}
		return s.visitParts(multipart.NewReader(body, boundary), kind, parameter(contentType, "start"), place)
	case kind == "message/rfc822" && s.found == nil:
		return s.visitForwarded(header, body, place)
	case kind == "text/html", kind == "application/xhtml+xml":
		return s.take(header, body, part{charset: parameter(contentType, "charset"), isXHTML: kind != "text/html"}, place)
	}
	return nil
}

var looseParameter = regexp.MustCompile(`;\s*([A-Za-z]+)\s*=\s*(?:"([^"]*)"|([^;\s]+))`)

// parameter returns the value of a parameter of a Content-Type, or "". Package mime refuses
// the whole header if any value lacks the quotes that it needs, and real mail has many such.
func parameter(contentType, name string) string {
	if _, parameters, err := mime.ParseMediaType(contentType); err == nil {
		return parameters[name]
	}
	for _, match := range looseParameter.FindAllStringSubmatch(contentType, -1) {
		if ascii.EqualFold(match[1], name) {
			return match[2] + match[3]
		}
	}
	return ""
}

func (s *partSearch) visitForwarded(header textproto.MIMEHeader, body io.Reader, place partPlace) error {
	if encoding := transferEncoding(header); encoding == base64Encoding || encoding == quotedPrintable {
		decoded, _, err := readBody(body, encoding)
		if err != nil {
			return damaged(err)
		}
		body = bytes.NewReader(decoded)
	}
	forwarded, err := mail.ReadMessage(body)
	if err != nil {
		return damaged(err)
	}
	return s.visit(textproto.MIMEHeader(forwarded.Header), forwarded.Body, place)
}

// visitParts takes the kind of multipart, and the Content-ID of the part to start with, if it names one.
func (s *partSearch) visitParts(parts *multipart.Reader, kind, start string, place partPlace) error {
	before := s.found
	for isFirst := true; ; isFirst = false {
		p, err := parts.NextRawPart()
		switch {
		case errors.Is(err, io.EOF) && isFirst:
			return damaged(errors.New("no part starts with the boundary that its header names"))
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return damaged(err)
		}
		if kind == "multipart/digest" && p.Header.Get("Content-Type") == "" {
			p.Header.Set("Content-Type", "message/rfc822")
		}
		if before == nil && start != "" && strings.Trim(p.Header.Get("Content-Id"), "<>") == strings.Trim(start, "<>") {
			s.found, start = nil, ""
		}
		if s.found == before || kind == "multipart/mixed" {
			if err := s.visit(p.Header, p, place); err != nil {
				return err
			}
		}
		// In the other kinds, further HTML is a frame of the page or another version of it.
		if s.found != before && kind != "multipart/mixed" && start == "" {
			return nil
		}
	}
}

func (s *partSearch) take(header textproto.MIMEHeader, body io.Reader, p part, place partPlace) (err error) {
	slot := &s.found
	if place.isAttached {
		slot = &s.attached
	} else if s.found != nil {
		s.others++
	}
	if *slot != nil {
		return nil
	}
	p.body, p.warnings, err = readBody(body, transferEncoding(header))
	if err != nil {
		return damaged(err)
	}
	*slot = &p
	return nil
}
