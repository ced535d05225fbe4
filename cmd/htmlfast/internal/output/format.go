// Package output is the command's printing: the forms in which a chosen node is written.
package output

import (
	"bufio"
	"bytes"
	"encoding/json"
	"strings"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/choose"
	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
)

// A Printer is where the nodes of one file go.
type Printer struct {
	Out            *bufio.Writer // it keeps its first error, so no write needs a check
	File           string
	IsOneOfSeveral bool
	Links          *choose.Links
	Doctype        string // as the file has it
	Sanitized      string // the markup of the tree, if that has come from a sanitizer
}

// A Format prints a document node or a chosen element.
type Format struct {
	Print func(*Printer, dom.Node) error

	NeedsHeading    bool // among several files, each gets a line with its name
	ShowsAttributes bool // links must be made absolute in the tree
	ShowsSource     bool // the tree must have been through RestoreComments
	WritesBack      bool // the file itself is written, with its edits, so there is no Print
}

// FormatNames lists the keys of Formats for a message.
const FormatNames = "tree, html, source, text, readable, visible, markdown or json"

// Formats are those that -format names.
var Formats = map[string]Format{
	"tree": {NeedsHeading: true, ShowsAttributes: true, Print: func(p *Printer, n dom.Node) error {
		printTree(p.Out, n, 0)
		return nil
	}},
	"html":     {Print: printHTML, ShowsAttributes: true, ShowsSource: true},
	"source":   {WritesBack: true},
	"json":     {Print: printJSON, ShowsAttributes: true},
	"markdown": {Print: textFormat(dom.Node.Markdown).Print, ShowsAttributes: true},
	"text":     textFormat(dom.Node.Text),
	"readable": textFormat(dom.Node.InnerText),
	"visible":  textFormat(dom.Node.VisibleText),
}

func printLine(out *bufio.Writer, line string) {
	_, _ = out.WriteString(line)
	_ = out.WriteByte('\n')
}

func textFormat(text func(dom.Node) string) Format {
	return Format{Print: func(p *Printer, n dom.Node) error {
		printLine(p.Out, text(n))
		return nil
	}}
}

func printHTML(p *Printer, n dom.Node) error {
	if p.Sanitized != "" && n.Type() == html.DocumentNode {
		printLine(p.Out, p.Sanitized) // The promises are about these very bytes.
		return nil
	}
	markup := decode.DeclareUTF8(bareComments.Replace(withDoctype(n, p.Doctype)))
	if n.Type() != html.DocumentNode {
		markup = strings.TrimPrefix(markup, "\ufeff") // An element is for pasting into another page.
	}
	printLine(p.Out, markup)
	return nil
}

// withDoctype is n.OuterHTML with the doctype of the source, if that has more than a name.
// Its exact form decides how a browser renders the page.
func withDoctype(n dom.Node, doctype string) string {
	var out strings.Builder
	_ = n.WriteOuterHTML(&out) // For a large tree this needs far less memory than OuterHTML. A Builder never fails.
	markup, before := out.String(), 0
	for child := range n.Children() {
		if child.Type() == html.ElementNode || len(strings.Fields(strings.TrimSuffix(doctype, ">"))) <= 2 {
			break
		}
		if child.Type() == html.DoctypeNode {
			return markup[:before] + strings.TrimSuffix(doctype, ">") + ">" + markup[before+len(child.OuterHTML()):]
		}
		before += len(child.OuterHTML())
	}
	return markup
}

var lineEnds = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")

// Attribute returns the format that prints the value of an attribute, if the element has it.
// Line ends become spaces, so that no part of a value can pass for another value.
func Attribute(name string) Format {
	return Format{Print: func(p *Printer, n dom.Node) error {
		if value, ok := p.Links.Attr(n, name); ok {
			if strings.IndexByte(value, '\n') >= 0 || strings.IndexByte(value, '\r') >= 0 {
				value = lineEnds.Replace(value)
			}
			printLine(p.Out, value)
		}
		return nil
	}}
}

// FileField is the field by which a record names its file, if there are several.
const FileField = "file"

// Records returns the format that prints a JSON object with the fields in their order.
func Records(fields []choose.Field) Format {
	return Format{Print: func(p *Printer, n dom.Node) error {
		var line bytes.Buffer
		encoder := json.NewEncoder(&line)
		encoder.SetEscapeHTML(false) // A link stays readable.
		add := func(separator byte, value *string) {
			line.WriteByte(separator)
			_ = encoder.Encode(value) // A string or nil never fails.
			line.Truncate(line.Len() - len("\n"))
		}
		separator := byte('{')
		if p.IsOneOfSeveral {
			add(separator, new(FileField))
			add(':', &p.File)
			separator = ','
		}
		for _, f := range fields {
			add(separator, &f.Name)
			if value, ok := f.Value(n, p.Links); ok {
				add(':', &value)
			} else {
				add(':', nil)
			}
			separator = ','
		}
		printLine(p.Out, line.String()+"}")
		return nil
	}}
}
