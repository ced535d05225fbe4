package decode

import (
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/doctype"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// XHTML rewrites XHTML so that an HTML parser reads it as an XML parser would. Without that,
// <title/> or <script src="a.js"/> swallows the rest of a page.
//
// A self-closed element gets its end tag, and a void one loses it. A CDATA section becomes
// text. In a script or a style, character references are replaced. The text need not be
// well-formed. No line break is added or lost, unless a script has one as a reference. So a
// node's line is that in the original; its offset and column are those in the result.
//
// The entities that the doctype defines are replaced, until their values add up to four times the
// length of the text plus 1 MiB. One in another file is never loaded, and its references stay.
// An element of SVG, MathML or XHTML loses its prefix, and one with xml:lang also gets lang.
//
// HTML's rules for nesting still apply: a div closes a p, and a row gets a tbody.
func XHTML(text string) string {
	text, _ = doctype.ApplySubset(text)
	r := xhtmlRewriter{text: text, prefixes: prefixScope{isDropped: map[string]bool{}}}
	r.out.Grow(len(text) + len(text)/16)
	for r.read < len(text) {
		r.rewriteTokens()
	}
	return r.out.String()
}

type xhtmlRewriter struct {
	text string
	read int
	out  strings.Builder

	prefixes     prefixScope
	foreign      foreignStack
	inText       bool // a title or a textarea is open, in which HTML has no comments
	textElements int  // how many open elements hold only text to HTML, as iframe and title do

	// This keeps a search that has failed from being made again, which would be quadratic.
	lacksInstructionEnd bool
}

// rewriteTokens goes on to the end of the text, or past something that XML ends elsewhere
// than HTML does. A new Tokenizer must then take over.
func (r *xhtmlRewriter) rewriteTokens() {
	tokens := html.NewTokenizer(strings.NewReader(r.text[r.read:]))
	tokens.AllowCDATA(true)
	for {
		kind := tokens.Next()
		tokens.NextIsNotRawText()
		start := r.read
		r.read += len(tokens.Raw())
		raw, end := r.text[start:r.read], r.read
		switch {
		case kind == html.ErrorToken:
			r.out.WriteString(raw) // It is a tag that the text ends in, or nothing.
			return
		case kind == html.StartTagToken, kind == html.SelfClosingTagToken:
			r.startTag(raw, tokens.Token())
		case kind == html.EndTagToken:
			r.endTag(raw, tokens.Token().Data)
		case kind == html.CommentToken && r.inText && strings.HasPrefix(raw, "<!--"):
			r.out.WriteString(doctype.LineBreaksOf(raw))
		case kind == html.CommentToken && strings.HasPrefix(raw, "<?"):
			r.instruction(raw)
		case kind == html.TextToken && strings.HasPrefix(raw, cdataStart):
			r.out.WriteString(textEscaper.Replace(strings.TrimSuffix(raw[len(cdataStart):], cdataEnd)))
		default:
			r.out.WriteString(raw)
		}
		if r.read != end {
			return
		}
	}
}

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

var textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;")

func (r *xhtmlRewriter) startTag(raw string, t html.Token) {
	r.prefixes.open(t.Attr)
	raw, name := r.prefixes.withoutPrefix(raw, t.Data)
	id := tag.Exact(name)
	namespace := r.foreign.open(name, id, t.Attr) // Even <br/> may end SVG or MathML.
	if namespace == tag.InHTML {
		raw = withLang(raw, t.Attr)
	}
	if t.Type == html.SelfClosingTagToken {
		r.prefixes.close()
		r.foreign.close(name, id)
		if !id.Is(tag.Void) {
			raw = strings.TrimSuffix(raw, "/>") + "></" + name + ">"
		}
	}
	r.out.WriteString(raw)
	// In SVG and MathML, a script or a style is an element like any other.
	if t.Type == html.StartTagToken && namespace == tag.InHTML {
		r.startContent(id, t.Data)
	}
}

// startContent follows the start tag of an HTML element, whose name is given with any prefix.
func (r *xhtmlRewriter) startContent(id tag.ID, name string) {
	switch {
	case id == tag.Script, id == tag.Style:
		r.literalContent(name)
	case id.Is(tag.DropsNewline) && leadingNewline.MatchString(r.text[r.read:]):
		r.out.WriteString("&#10;") // HTML drops this newline, and so keeps the real one.
	}
	r.inText = r.inText || id.Is(tag.Escapable)
	if id.Is(tag.Literal | tag.Escapable) {
		r.textElements++
	}
}

var leadingNewline = regexp.MustCompile(`^((<!\[CDATA\[)?[\n\r]|&#0*10;|&#x0*[aA];)`)

func (r *xhtmlRewriter) endTag(raw, name string) {
	raw, name = r.prefixes.withoutPrefix(raw, name)
	r.prefixes.close()
	id := tag.Exact(name)
	isHTML := r.foreign.close(name, id) == tag.InHTML
	r.inText = r.inText && !id.Is(tag.Escapable)
	if isHTML && id.Is(tag.Literal|tag.Escapable) && r.textElements > 0 {
		r.textElements--
	}
	if id == tag.Br || isHTML && id.Is(tag.Void) {
		raw = doctype.LineBreaksOf(raw) // To HTML, </br> is a second br.
	}
	r.out.WriteString(raw)
}

var (
	// XML knows only these references, and each needs its ';'.
	xmlReference = regexp.MustCompile(`&(amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);`)

	// These could end a script or a style early, or make a parser miss its end.
	literalEnder = regexp.MustCompile(`(?i)</(script|style)`)
	scriptOpener = regexp.MustCompile(`(?i)<script`)
)

// literalContent reads the content of a script or a style, which is plain text to HTML.
func (r *xhtmlRewriter) literalContent(name string) {
	var content strings.Builder
	rest := r.text[r.read:]
	for !ascii.HasPrefixFold(rest, "</"+name) && rest != "" {
		if section, ok := strings.CutPrefix(rest, cdataStart); ok {
			section, rest, _ = strings.Cut(section, cdataEnd)
			content.WriteString(section)
			continue
		}
		end := 1 + strings.IndexByte(rest[1:], '<')
		if end == 0 {
			end = len(rest)
		}
		content.WriteString(xmlReference.ReplaceAllStringFunc(rest[:end], html.UnescapeString))
		rest = rest[end:]
	}
	r.read = len(r.text) - len(rest)

	// In the strings of JavaScript and CSS, a backslash before '/' or '!' changes nothing.
	text := literalEnder.ReplaceAllString(content.String(), `<\/$1`)
	if r.textElements > 0 { // An end tag here could close the noscript or iframe around it.
		text = strings.ReplaceAll(text, "</", `<\/`)
	}
	if scriptOpener.MatchString(text) {
		text = strings.ReplaceAll(text, "<!--", `<\!--`)
	}
	r.out.WriteString(text)
}

// instruction makes all of a processing instruction one comment. HTML ends it at any '>'.
func (r *xhtmlRewriter) instruction(raw string) {
	if !strings.HasSuffix(raw, "?>") && !r.lacksInstructionEnd {
		more, _, found := strings.Cut(r.text[r.read:], "?>")
		if found {
			r.read += len(more) + len("?>")
			raw = strings.ReplaceAll(raw+more, ">", "&gt;") + "?>"
		}
		r.lacksInstructionEnd = !found
	}
	r.out.WriteString(raw)
}
