package mail

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
)

// A Part is a piece of HTML in a message.
type Part struct {
	Body    []byte
	Charset string // the label that came with it, or ""
	IsXHTML bool
}

// maxNesting is how deep the parts of a message may nest. Real mail seldom has more than four levels.
const maxNesting = 32

var (
	errNoHTMLPart = errors.New("this mail or MHTML file has no HTML part")
	errTooNested  = fmt.Errorf("the parts of this mail or MHTML file nest more than %d deep", maxNesting)
)

func damaged(what string) error { return errors.New("this mail or MHTML file is damaged: " + what) }

// HTML returns the parts that the message shows, in order. If it has none, they are those
// of the mails that it forwards, or else of its first HTML attachment.
func (m *Message) HTML() (parts []Part, warnings []string, err error) {
	f := m.find(m.header, m.body, place{})
	if len(f.parts) == 0 {
		return nil, nil, cmp.Or(f.flaw, errNoHTMLPart)
	}
	if f.flaw != nil {
		f.warnings = append(f.warnings, "a part is left out, because "+f.flaw.Error())
	}
	if m.hasNext {
		f.warnings = append(f.warnings, "this mbox file holds several mails, and only the first is read")
	}
	return f.parts, f.warnings, nil
}

// A rank says how directly a message shows some HTML. Only the highest that it has is read.
type rank int

const (
	absent rank = iota
	blank
	attached
	forwarded
	inline
)

// A finding is the HTML in one part of a message and in the parts inside it.
type finding struct {
	parts    []Part
	rank     rank
	warnings []string
	flaw     error // the first that may have hidden some HTML
}

// A place says where in a message a part is.
type place struct {
	depth                 int
	inMultipart, isClosed bool // A part is closed if a boundary follows it.
}

func (m *Message) find(h header, body []byte, at place) (f finding) {
	if at.depth > maxNesting {
		return finding{flaw: errTooNested}
	}
	at.depth++
	switch kind := h.keyword("content-type"); {
	case strings.HasPrefix(kind, "multipart/"):
		f = m.findInMultipart(h, body, at)
	case kind == "message/rfc822", kind == "message/global":
		decoded, _, err := decodeBody(body, h)
		if err != nil {
			decoded = body
		}
		_, message, _ := cutBanner(decoded)
		innerHeader, innerBody := cutHeader(message)
		f = m.find(innerHeader, innerBody, at)
		f.rank = min(f.rank, forwarded)
	case kind == "text/html", kind == "application/xhtml+xml":
		f = m.take(h, body, at)
	}
	if disposition := h.keyword("content-disposition"); disposition == "attachment" || disposition == "" && h.parameter("name") != "" {
		f.rank = min(f.rank, attached)
	}
	return f
}

func (m *Message) take(h header, body []byte, at place) finding {
	decoded, warnings, err := decodeBody(body, h)
	if err != nil {
		return finding{flaw: err}
	}
	if at.inMultipart && !at.isClosed {
		warnings = append(warnings, cutShort)
	}
	p := Part{Body: decoded, Charset: h.parameter("charset"), IsXHTML: h.keyword("content-type") != "text/html"}
	// The editor that added the mark converted the bytes beyond ASCII, and left the label as it was.
	if m.hasMark && utf8.RuneCount(body) < len(body) && utf8.Valid(decoded) {
		p.Charset = codec.UTF8
	}
	if isBlank(decoded) {
		return finding{parts: []Part{p}, rank: blank, warnings: warnings}
	}
	return finding{parts: []Part{p}, rank: inline, warnings: warnings}
}

var frameTag, embeddingTag = regexp.MustCompile(`(?i)<frame\s`), regexp.MustCompile(`(?i)<(?:iframe|object|embed)\s`)

// hasFrames reports whether the main page of an MHTML file shows other parts of it.
func hasFrames(page []byte, hasOtherHTML bool) bool {
	page = bytes.ReplaceAll(page, []byte{0}, nil) // That leaves the tags of UTF-16 as ASCII.
	return frameTag.Match(page) || hasOtherHTML && embeddingTag.Match(page)
}

func (m *Message) findInMultipart(h header, body []byte, at place) (all finding) {
	boundary := strings.TrimSpace(h.parameter("boundary"))
	if boundary == "" {
		return finding{flaw: fmt.Errorf("this mail or MHTML file has no valid boundary in %.100q", h["content-type"])}
	}
	parts, isClosed := split(body, boundary)
	if len(parts) == 0 && !isClosed && !isBlank(body) {
		return finding{flaw: damaged("no part starts with the boundary that its header names")}
	}
	kind, start := h.keyword("content-type"), strings.Trim(h.parameter("start"), "<>")
	// In these kinds, further HTML is another version of the page or a frame of it.
	showsOne := kind == "multipart/alternative" || kind == "multipart/related"
	var flaw error
	withHTML := 0
	for i, part := range parts {
		partHeader, partBody := cutHeader(part)
		if kind == "multipart/digest" && partHeader["content-type"] == "" {
			partHeader["content-type"] = "message/rfc822"
		}
		f := m.find(partHeader, partBody, place{at.depth, true, at.isClosed || isClosed || i < len(parts)-1})
		if f.flaw != nil && flaw == nil && bytes.Contains(bytes.ToLower(part), []byte("html")) {
			flaw = f.flaw
		}
		if f.rank == absent {
			continue
		}
		withHTML++
		isStart := start != "" && strings.Trim(partHeader["content-id"], "<>") == start
		switch {
		case f.rank > all.rank, showsOne && f.rank == all.rank && isStart:
			all = f
		case f.rank == all.rank && f.rank > attached && !showsOne:
			all.parts = append(all.parts, f.parts...)
			all.warnings = append(all.warnings, f.warnings...)
		}
	}
	if kind == "multipart/related" && withHTML > 0 && len(parts) > 1 && hasFrames(all.parts[0].Body, withHTML > 1) {
		all.warnings = append(all.warnings, "this MHTML page has frames, and the content of its frames is not read")
	}
	all.flaw = flaw
	return all
}

// split returns the parts of a multipart body, and whether the closing boundary follows the last.
func split(body []byte, boundary string) (parts [][]byte, isClosed bool) {
	delimiter, partStart, end := []byte("--"+boundary), -1, 0
	for line := range bytes.Lines(body) {
		lineStart := end
		end += len(line)
		rest, isDelimiter := bytes.CutPrefix(line, delimiter)
		rest, isClosing := bytes.CutPrefix(rest, []byte("--"))
		if !isDelimiter || !isBlank(bytes.TrimRight(rest, endPadding)) {
			continue
		}
		if partStart >= 0 { // The line end before a boundary belongs to the boundary.
			parts = append(parts, bytes.TrimSuffix(bytes.TrimSuffix(body[partStart:lineStart], []byte("\n")), []byte("\r")))
		}
		if isClosing {
			return parts, true
		}
		partStart = end
	}
	if partStart >= 0 {
		parts = append(parts, body[partStart:])
	}
	return parts, false
}
