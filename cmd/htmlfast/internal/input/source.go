package input

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// A Source is decoded markup, and what to parse it as.
type Source struct {
	Markup     string
	IsDocument bool
	Context    string // of a fragment
	Encoding   string // that it was in
	WasXHTML   bool

	original []byte // what was decoded; it lasts until the Reader's next call
	wasIn    string // what the HTML had to be taken out of, or ""
}

// Parse returns the tree of s.
func (s Source) Parse(p *fastpath.Parser) (*dom.Tree, error) {
	if s.IsDocument {
		return p.Document(s.Markup)
	}
	return p.Fragment(s.Markup, s.Context)
}

// Describe says what s is parsed as, and how it was read.
func (s Source) Describe() string {
	kind := "fragment"
	if s.IsDocument {
		kind = "document"
	}
	if s.WasXHTML {
		kind = "XHTML " + kind
	}
	return kind + ", " + s.Encoding
}

// Source reads a file or standard input. Errors do not name the file.
func (r *Reader) Source(path string) (Source, error) {
	data, err := r.Bytes(path)
	if err != nil {
		return Source{}, err
	}
	content, err := r.htmlIn(data, path)
	if err != nil {
		return Source{}, err
	}
	d, err := r.decode(content.body, content.charset)
	isXHTML := r.XHTML || content.isXHTML || isDeclaredXML(d.text)
	if err == nil && isXHTML && content.charset == "" {
		// XML takes its encoding from its declaration, and ignores a meta tag.
		if name := xmlEncoding(content.body); name != "" && name != d.encoding {
			d, err = r.decode(content.body, name)
		}
	}
	if err != nil {
		return Source{}, err
	}
	if d.isLossy {
		r.Warn(fmt.Sprintf("bytes that are not valid %s became U+FFFD; if the encoding is another, give -charset", d.encoding))
	}
	s := Source{Markup: d.text, Context: r.Context, Encoding: d.encoding, WasXHTML: isXHTML, original: content.body}
	switch {
	case content.isOfMail:
		s.wasIn = "a mail or an MHTML file"
	case bytes.HasPrefix(r.buffer, []byte(gzipMark)):
		s.wasIn = "gzip data"
	}
	if isXHTML {
		s.Markup = decode.XHTML(s.Markup)
	}
	s.IsDocument = r.Document || !r.Fragment && r.Context == "" && fastpath.IsDocument(s.Markup)
	return s, nil
}

// htmlIn returns the HTML part of a mail, and any other file whole.
func (r *Reader) htmlIn(data []byte, path string) (part, error) {
	whole := part{body: data, isXHTML: isNamedXHTML(path)}
	message := r.asMail(data)
	if message == nil {
		return whole, nil
	}
	// A page may start with lines such as "From:" and "Date:". Only the user can tell it from a plain mail.
	isSaidToBeHTML := r.Document || r.Fragment || r.Context != "" || strings.HasPrefix(extension(path), ".htm")
	if isSaidToBeHTML && message.Header.Get("Content-Type") == "" {
		return whole, nil
	}
	return r.htmlPart(message)
}
