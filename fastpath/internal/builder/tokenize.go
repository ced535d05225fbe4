package builder

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A token is a start or end tag.
type token struct {
	tagFlags
	id     tag.ID
	offset uint32     // of the '<', or store.NoOffset if the tag is implied
	name   store.Span // as written
	attrs  store.Span // a range of tree.Attrs
	seen   uint64     // a bit for the hash of each attribute name
}

// The tagFlags note what is unusual about a tag. Most tags have none.
type tagFlags uint8

const (
	endsInValue tagFlags = 1 << iota // an unquoted value runs up to the '>'
	mixedCase                        // a name in the tag may have capitals
	hasNUL                           // a name in the tag has one
	mayRepeat                        // two attributes may have the same name
)

// has reports whether any of the given flags is set.
func (f tagFlags) has(flags tagFlags) bool { return f&flags != 0 }

// step reads the token at b.pos, whatever its form, and applies the rules to it.
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
func (b *Builder) step() {
	b.tokenStart = b.pos
	switch rest := b.tree.Source[b.pos:]; {
	case !markup.Starts(rest):
		b.characters(b.readText())
	case ascii.IsLetter(rest[1]):
		b.readStartTag()
	case rest[1] == '!':
		b.readDeclaration()
	case rest[1] == '?':
		b.readBogusComment(b.pos + len("<"))
	case rest == "</":
		b.characters(b.readRest(markup.OrdinaryText))
	case ascii.IsLetter(rest[2]):
		if b.readEndTag() {
			b.endTag()
		}
	default:
		// Departure: in the standard, "</>" is nothing rather than an empty comment.
		b.readBogusComment(b.pos + len("</"))
	}
	b.checkSearchBudget()
}

// readText reads up to the next markup.
func (b *Builder) readText() textRun {
	start := b.pos
	text, end := b.decodeUpTo(start, len(b.tree.Source), markup.OrdinaryText, true)
	b.pos = end
	return textRun{text, uint32(start)}
}

// readRest reads all that is left as text.
func (b *Builder) readRest(where markup.TextKind) textRun {
	start := b.pos
	b.pos = len(b.tree.Source)
	return b.decodeRun(start, b.pos, where)
}

// readRawText reads the content of a script, a title or the like, up to its end tag.
func (b *Builder) readRawText(id tag.ID) textRun {
	where := markup.TextIn(id)
	src, start, plain := b.tree.Source, b.pos, true
	content := rawtext.NewScanner(id)
	mark := b.marks.Seek(b.mark, start)
	first := mark
	for ; b.marks.At(mark) < len(src); mark++ {
		if c := src[b.marks.At(mark)]; c != '<' {
			plain = plain && c == '&' && where == markup.LiteralText
		} else if content.EndsAt(src, b.marks.At(mark)) {
			break
		}
	}
	end := b.marks.At(mark)
	b.mark = mark
	b.pos = end
	if plain {
		return textRun{store.SpanOf(start, end), uint32(start)}
	}
	b.mark = first
	return b.decodeRun(start, end, where)
}

// ignoreStartTag ignores the current token.
// Departure: x/net/html still reads what follows a script or the like as raw text.
func (b *Builder) ignoreStartTag() {
	if id := b.token.id; id == tag.Plaintext {
		b.characters(b.readRest(markup.LiteralText))
	} else if id.Is(tag.Literal | tag.Escapable) {
		b.characters(b.readRawText(id))
	}
}

// readTagName starts b.token with the name at src[start], and returns where the name ends.
func (b *Builder) readTagName(start int) int {
	src := b.tree.Source
	b.token = token{offset: uint32(b.pos)}
	end := b.plainNameEnd(start)
	for ; end < len(src) && !ascii.EndsTagName(src[end]); end++ {
		b.noteNameByte(src[end])
	}
	var id tag.ID
	if b.token.has(mixedCase) {
		id = tag.Fold(src[start:end])
	} else {
		id = tag.Exact(src[start:end])
	}
	b.token.id, b.token.name = id, store.SpanOf(start, end)
	if b.token.has(hasNUL) {
		b.token.name = b.replaceNULs(b.token.name, replacement)
	}
	return end
}

// noteNameByte takes note of anything unusual about a byte of a name.
func (b *Builder) noteNameByte(c byte) {
	if ascii.IsUpper(c) {
		b.token.tagFlags |= mixedCase
	} else if c == 0 {
		b.token.tagFlags |= hasNUL
	}
}

func (b *Builder) readStartTag() {
	t := &b.tree
	attrs, nodes, additions := len(t.Attrs), len(t.Nodes), len(b.additions)
	nameEnd := b.readTagName(b.pos + len("<"))
	if b.token.id == tag.Unknown {
		b.addRecord(store.NameRecord(b.token.name))
	}
	if b.readAttributes(nameEnd) {
		b.mostAttrs, b.longestName = max(b.mostAttrs, b.token.attrs.Len()), max(b.longestName, b.token.name.Len())
		b.startTag()
	}
	if len(t.Nodes) == nodes && len(b.additions) == additions {
		t.Attrs = t.Attrs[:attrs] // The tag was ignored.
	}
}

// readEndTag reads an end tag into b.token, and reports false if the input ends inside it.
func (b *Builder) readEndTag() bool {
	src := b.tree.Source
	if b.notes != nil {
		b.notes.endTagStart = b.pos
	}
	end := b.readTagName(b.pos + len("</"))
	if end < len(src) && src[end] == '>' {
		b.pos = end + 1
		return true
	}
	attrs := len(b.tree.Attrs)
	complete := b.readAttributes(end)
	b.tree.Attrs, b.token.attrs = b.tree.Attrs[:attrs], store.Span{}
	return complete
}

// readDeclaration reads what starts with "<!".
func (b *Builder) readDeclaration() {
	src, start := b.tree.Source, b.pos+len("<!")
	switch rest := src[start:]; {
	case strings.HasPrefix(rest, "--"):
		b.comment(b.readComment(start + len("--")))
	case ascii.HasPrefixFold(rest, "doctype"):
		// Departure: the standard decodes no references in a doctype, and replaces NUL.
		b.doctype(b.readUpTo(ascii.SkipSpace(src, start+len("doctype")), ">", markup.OrdinaryText).Span)
	case strings.HasPrefix(rest, "[CDATA[") && b.current().namespace != tag.InHTML:
		// Departure: the standard decodes no references in CDATA.
		b.characters(b.readUpTo(start+len("[CDATA["), "]]>", markup.EscapableText))
	default:
		b.readBogusComment(start)
	}
}

// readUpTo reads the text from start to the closer, or to the end if there is none.
func (b *Builder) readUpTo(start int, closer string, where markup.TextKind) textRun {
	content, rest, _ := strings.Cut(b.tree.Source[start:], closer)
	b.pos = len(b.tree.Source) - len(rest)
	return b.decodeRun(start, start+len(content), where)
}

func (b *Builder) readBogusComment(start int) {
	b.comment(b.readUpTo(start, ">", markup.EscapableText).Span)
}

func (b *Builder) readComment(start int) store.Span {
	length, used := rawtext.CommentExtent(b.tree.Source[start:])
	b.pos = start + used
	// Departure: the standard decodes no references in comments.
	return b.decode(start, start+length, markup.EscapableText)
}
