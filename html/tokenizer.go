package html

import (
	"io"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Tokenizer splits a stream of HTML in UTF-8 into tokens. To any series of calls it gives
// the answers of x/net/html's Tokenizer; only how far it reads ahead differs.
//
// It reads only when it holds no whole token, and its memory follows the longest token.
// Small strings and Attr slices are cut from shared blocks, so that keeping one keeps at
// most 8 KB alive. Appending to any slice that it returns is safe.
type Tokenizer struct {
	window

	// Next only finds the end of a token. Its content is decoded if the caller asks for it.
	kind     TokenType
	data     span // the text or the tag's name, until that has been handed out
	textKind markup.TextKind
	id       tag.ID
	attrs    attributes
	simple   simpleForm

	rawText    tag.ID // the element whose content the next token is, or else Unknown
	allowCDATA bool

	*memory // nil after the ErrorToken
}

// A simpleForm marks the two commonest tokens, which Token makes without asking which it is.
// The CPU could not predict the answer.
type simpleForm uint8

const (
	notSimple  simpleForm = iota
	simpleText            // there is nothing to decode
	simpleTag             // package tag has the name, and there are no attributes
)

// A span is the range buf[start:end] of a window.
type span struct{ start, end int }

// NewTokenizer returns a Tokenizer for the HTML that r holds.
func NewTokenizer(r io.Reader) *Tokenizer {
	z := new(Tokenizer)
	z.reader, z.readSize = r, firstRead
	z.acquireMemory()
	return z
}

// NewTokenizerFragment returns a Tokenizer for the content of an element with the given
// name. That matters for elements that hold only text, such as script and textarea.
func NewTokenizerFragment(r io.Reader, contextTag string) *Tokenizer {
	z := NewTokenizer(r)
	switch id := tag.Exact(strings.ToLower(contextTag)); {
	case id.Is(tag.Escapable):
		z.rawText = id
	case id.Is(tag.Literal):
		z.rawText = tag.Plaintext // No end tag can end it, as there was no start tag.
	}
	return z
}

// AllowCDATA says whether <![CDATA[x]]> is the text "x", as it is in SVG and MathML.
// By default it is a comment, as in HTML.
func (z *Tokenizer) AllowCDATA(allowCDATA bool) { z.allowCDATA = allowCDATA }

// NextIsNotRawText makes the content of the tag just read, such as <title>, markup instead
// of text. That is right in SVG and MathML, which a Tokenizer does not keep track of.
func (z *Tokenizer) NextIsNotRawText() { z.rawText = tag.Unknown }

// SetMaxBuf ends the input with [ErrBufferExceeded] once n bytes have been read for one token.
// That counts the bytes which show that a text has ended. Zero or less means no limit.
func (z *Tokenizer) SetMaxBuf(n int) {
	z.maxBuf, z.isLimitedOrOver = n, n > 0 || z.err != nil
	z.setLimit()
}

// Err returns the reason for an ErrorToken, and nil for any other. At the end of the input
// it is io.EOF.
func (z *Tokenizer) Err() error {
	if z.kind != ErrorToken {
		return nil
	}
	return z.err
}

// Raw returns the source of the current token. The raw bytes of all tokens, one after
// another, are the input. Any later call of Next, Token or Text may change them.
func (z *Tokenizer) Raw() []byte { return z.lend(z.start, z.end) }

// Buffered returns the bytes that have been read and come after the current token.
func (z *Tokenizer) Buffered() []byte { return z.lend(z.end, len(z.buf)) }

// Next moves on to the next token, and returns its type. If the reader fails, any text
// that came before is a token first.
func (z *Tokenizer) Next() TokenType {
	z.start, z.simple = z.end, notSimple
	if z.rawText != tag.Unknown || z.isLimitedOrOver {
		if kind, done := z.beginUnusualToken(); done {
			z.kind = kind
			return kind
		}
	}

	// Find the next markup, and the byte after its '<' that shows it to be markup.
	i, kind := z.start, markup.PlainText
	for {
		if i+1 >= z.limit {
			var ok bool
			i, ok = z.extend(i)
			if !ok {
				z.kind = z.finalText()
				return z.kind
			}
			continue
		}
		c := z.src.Byte(i)
		if c == '<' && markup.CanFollowLessThan(z.src.Byte(i+1)) {
			break
		}
		kind |= kindAfter[c]
		i = z.textStops.Next(i + 1)
	}

	switch c := z.src.Byte(i + 1); {
	case i > z.start:
		z.end, z.data, z.textKind = i, span{z.start, i}, kind
		z.kind, z.id = TextToken, tag.Unknown
		if kind == markup.PlainText {
			z.simple = simpleText
		}
	case c >= 'A':
		z.kind = z.readTag(StartTagToken, i+len("<"))
	case c == '/' && i+2 < z.limit && ascii.IsLetter(z.src.Byte(i+2)):
		z.kind = z.readTag(EndTagToken, i+len("</"))
	default:
		z.kind = z.readOtherMarkup(c)
	}
	return z.kind
}

// beginUnusualToken is the start of Next after an error, with a limit, or in raw text.
// It reports whether it has read a token.
func (z *Tokenizer) beginUnusualToken() (kind TokenType, done bool) {
	if z.err != nil {
		return z.fail(), true
	}
	z.setLimit()
	if z.rawText == tag.Unknown {
		return ErrorToken, false
	}
	z.readRawText()
	if z.end > z.start {
		return TextToken, true
	}
	if z.err != nil {
		return z.fail(), true
	}
	return ErrorToken, false
}

// fail returns ErrorToken, after which there is no more to scan.
func (z *Tokenizer) fail() TokenType {
	z.releaseMemory()
	return ErrorToken
}

// finalText makes a token of what has been read when the input ends or fails.
func (z *Tokenizer) finalText() TokenType {
	if z.end == z.start {
		return z.fail()
	}
	z.data, z.textKind = span{z.start, z.end}, markup.OrdinaryText
	return TextToken
}

// Token returns the current token. Its strings and its Attr stay valid for good.
// Like Text, TagName and TagAttr, it hands out each part of a token only once.
func (z *Tokenizer) Token() Token {
	if p, s := &z.piece, z.data; z.simple != notSimple && s.start < s.end && s.end-p.start <= len(p.bytes) {
		data := [...]string{simpleText - 1: view(p.bytes[s.start-p.start : s.end-p.start]), simpleTag - 1: z.id.Name()}
		z.data.start = s.end
		return Token{Type: z.kind, DataAtom: z.id.Atom(), Data: data[z.simple-1]}
	}
	// The fields are plain variables until the end. A Token that is filled in place is copied
	// with loads wider than its stores, which stalls the CPU for longer than Next takes.
	var dataAtom atom.Atom
	var data string
	var attrs []Attribute
	switch {
	case z.kind == ErrorToken, z.data.start == z.data.end:
	case !isTag(z.kind):
		data = z.takeString()
	default:
		data, dataAtom = z.id.Name(), z.id.Atom()
		if z.id == tag.Unknown {
			data, dataAtom = z.unknownName(z.buf[z.data.start:z.data.end])
		}
		z.data.start = z.data.end
		if z.attrs.taken < len(z.attrs.list) {
			attrs = z.takeAttributes()
		}
	}
	return Token{Type: z.kind, DataAtom: dataAtom, Data: data, Attr: attrs}
}

func isTag(kind TokenType) bool { return StartTagToken <= kind && kind <= SelfClosingTagToken }

// takeData returns the text or the name of the current token, and after that nothing.
func (z *Tokenizer) takeData() []byte {
	data := z.buf[z.data.start:z.data.end:z.data.end]
	z.data.start = z.data.end
	return data
}
