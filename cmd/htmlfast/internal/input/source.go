package input

import (
	"bytes"
	"fmt"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/mail"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/codec"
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
	parts, isMail, err := r.htmlIn(data, path)
	if err != nil {
		return Source{}, err
	}
	s, err := r.sourceOfAll(parts)
	if err != nil {
		return Source{}, err
	}
	switch {
	case isMail:
		s.wasIn = "a mail or an MHTML file"
	case bytes.HasPrefix(r.buffer, []byte(gzipMark)):
		s.wasIn = "gzip data"
	}
	s.Context = r.Context
	s.IsDocument = r.Document || !r.Fragment && r.Context == "" && (s.IsDocument || fastpath.IsDocument(s.Markup))
	return s, nil
}

// sourceOfAll decodes each part by itself. Several are joined as UTF-8, and are a document if any is one.
func (r *Reader) sourceOfAll(parts []mail.Part) (Source, error) {
	if len(parts) == 1 {
		return r.sourceOf(parts[0])
	}
	var joined []byte
	isDocument, wasXHTML := false, true
	for i, p := range parts {
		s, err := r.sourceOf(p)
		if err != nil {
			return Source{}, err
		}
		if i < len(parts)-1 {
			s.Markup = closed(s.Markup) + "\n"
		}
		joined, wasXHTML = append(joined, s.Markup...), wasXHTML && s.WasXHTML
		isDocument = isDocument || fastpath.IsDocument(s.Markup)
	}
	return Source{Markup: string(joined), IsDocument: isDocument, Encoding: codec.UTF8, WasXHTML: wasXHTML, original: joined}, nil
}

func (r *Reader) sourceOf(p mail.Part) (Source, error) {
	d, err := r.decode(p.Body, p.Charset)
	isXHTML := r.XHTML || p.IsXHTML || isDeclaredXML(d.text)
	if err == nil && isXHTML && p.Charset == "" {
		// XML takes its encoding from its declaration, and ignores a meta tag.
		if name := xmlEncoding(p.Body); name != "" && name != d.encoding {
			d, err = r.decode(p.Body, name)
		}
	}
	if err != nil {
		return Source{}, err
	}
	if d.isLossy {
		r.Warn(fmt.Sprintf("bytes that are not valid %s became U+FFFD; if the encoding is another, give -charset", d.encoding))
	}
	markup := d.text[len(clipboardHeader.FindString(d.text)):]
	if isXHTML {
		markup = r.fromXHTML(markup)
	}
	return Source{Markup: markup, Encoding: d.encoding, WasXHTML: isXHTML, original: p.Body}, nil
}
