// Package hostile lists markup that costs a careless parser more than linear time
// or memory.
package hostile

import (
	"fmt"
	"strings"
)

// A Shape is one such kind of markup.
type Shape struct {
	Name string

	// Make returns a document of about the given size, or of some 10 kB if that is more.
	Make func(size int) string

	// Refused is set if a megabyte of it is past a budget of the fast path.
	Refused bool
}

func repeat(piece string, size int) string { return strings.Repeat(piece, size/len(piece)) }

// number repeats a format with distinct numbers, in no order.
func number(format string, size int) string {
	var markup []byte
	for i := uint64(0); len(markup) < size; i++ {
		markup = fmt.Appendf(markup, format, 1e6+i*7919%9e6)
	}
	return string(markup)
}

// nest numbers enough start tags to nearly fill the stack of open elements.
func nest(format string) string {
	return number(format, 500*len(fmt.Sprintf(format, 1000000)))
}

func repeated(prefix, piece string) func(int) string {
	return func(size int) string { return prefix + repeat(piece, size) }
}

func numbered(prefix, format, suffix string) func(int) string {
	return func(size int) string { return prefix + number(format, size) + suffix }
}

// halves gives half of the size to a tag's distinct attributes, and half to a piece.
func halves(tag, piece string) func(int) string {
	return func(size int) string { return tag + number(" a%d", size/2) + ">" + repeat(piece, size/2) }
}

var (
	spans      = strings.Repeat("<span>", 500)
	distinct   = nest("<b a=%d>")
	nearTwins  = nest("<b a b c d e f g h i j k l m n o p q r s t u v w x y aa ab ac ad ae z=%d>")
	longPrefix = strings.Repeat("a", 100)
)

// Shapes has every shape that is known to be hard.
var Shapes = []Shape{
	{Name: "p-attributes", Make: numbered("<p", " a%d=x", ">")},
	{Name: "a-attributes", Make: numbered("<a", ` a%d="x"`, ">")},
	{Name: "body-attributes", Make: numbered("", "<body a%d>", "")},
	{Name: "html-attributes", Make: halves("<html", "<html a>")},
	{Name: "large-tag-then-small", Make: halves("<p", "<br a>")},
	{Name: "annotation-attributes", Make: halves("<math><annotation-xml", "<a/>")},
	{Name: "long-name", Make: func(size int) string { return "<" + repeat("a", size/2) + ">" + repeat("</q>", size/2) }},
	{Name: "tags-in-a-tag", Make: repeated("", "<a ")},
	{Name: "unquoted-values", Make: repeated("", "<p a=b>")},

	{Name: "joined-text", Make: repeated("", "x</i>")},
	{Name: "nul", Make: repeated("<svg>", "\x00</i>")},
	{Name: "false-references", Make: repeated("", "&a")},
	{Name: "distinct-references", Make: numbered("", "&a%d;", "")},
	{Name: "endless-name", Make: repeated("&", "a")},
	{Name: "endless-number", Make: repeated("&#", "1")},
	{Name: "false-script-ends", Make: repeated("<script>", "</scrip")},
	{Name: "escaped-script", Make: repeated("<script><!--", "<a-")},
	{Name: "false-comment-ends", Make: repeated("<!--", "a->")},
	{Name: "held-comments", Make: repeated("</body>", "<!--c--> ")},
	{Name: "table", Make: repeated("<table>", "<tr><td>1234567</td><td>cell</td></tr>\r\n")},

	{Name: "stray-end-tags", Make: repeated(spans, "</q>")},
	{Name: "stray-p-end-tags", Make: repeated(spans, "</p>")},
	{Name: "stray-formatting-end-tags", Make: repeated(distinct, "</i>")},
	{Name: "stray-custom-end-tags", Make: repeated(nest("<"+longPrefix+"%d>"), "</"+longPrefix+"0000000>")},
	{Name: "stray-foreign-end-tags", Make: repeated("<svg>"+nest("<aééééééééé%d>"), "</aÉÉÉÉÉÉÉÉÉ0000000>")},
	{Name: "deep-tables", Make: repeated(spans, "<table>")},
	{Name: "deep-templates", Make: repeated(spans, "<template></template>")},
	{Name: "ignored-framesets", Make: repeated(spans+"x", "<frameset>")},

	{Name: "stale-markers", Make: func(size int) string {
		return repeat("<table><td><object></table>", size/2) + repeat("<a>", size/2)
	}},
	{Name: "near-twins", Make: repeated("", nearTwins+strings.Repeat("</b>", 500))},
	{Name: "twins", Make: repeated(distinct, "<b></b>")},
	{Name: "reopened-few", Make: repeated("<p><b><i><u><s>", "<p>x")},
	{Name: "reopened-many", Make: repeated("<p>"+distinct, "<p>x"), Refused: true},
	{Name: "reopened-attributes", Make: halves("<p><b", "<p>x"), Refused: true},

	{Name: "fostered-text", Make: repeated("<table>", "x<tr>")},
	{Name: "fostered-elements", Make: repeated("<table>", "x<br>")},
	{Name: "fostered-and-reopened", Make: repeated("<table><b><i><u><s>", "<tr>x")},
	{Name: "adoptions", Make: repeated("", "<b><p>x</b></p>")},
	{Name: "adoptions-and-reopened", Make: repeated("<b><p></b><p><b><i><u><s>", "<p>x")},
	{Name: "adopted-children", Make: func(size int) string {
		return distinct + "<div>" + repeat("<br>", size) + strings.Repeat("</b>", 500)
	}},
	{Name: "adoptions-down-the-stack", Make: repeated("", distinct[:250*13]+strings.Repeat("<div>", 250)+
		strings.Repeat("</b>", 1000)+strings.Repeat("</div>", 250)+strings.Repeat("</b>", 500)), Refused: true},
	{Name: "adopted-attributes", Make: func(size int) string {
		return "<b" + number(" a%d", size) + ">" + strings.Repeat("<div>", 500) + strings.Repeat("</b>", 100)
	}, Refused: true},
}

// Deep has shapes that nest as deep as they are long, for a raised MaxDepth.
var Deep = []Shape{
	{Name: "fonts", Make: repeated("", "<font size=2>a line of mail<br>\n")},
	{Name: "stray-end-tags", Make: func(size int) string { return repeat("<span>", size/4) + repeat("</q>", size*3/4) }, Refused: true},
	{Name: "distinct-formatting", Make: numbered("", "<font color=%d>", ""), Refused: true},
	{Name: "adoptions", Make: func(size int) string { return "<b>" + repeat("<div>", size/4) + repeat("</b>", size*3/4) }, Refused: true},
	{Name: "forms", Make: func(size int) string { return repeat("<a>x<div>", size/2) }},
}
