package html

import (
	"io"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/rawtext"
)

// Comments, doctypes and CDATA sections. The positions here are offsets in the token.
// If the input ends inside one of these, what there is of it is still a token.

// readOtherMarkup reads what starts with '<' and then c, which is '/', '!' or '?'.
func (z *Tokenizer) readOtherMarkup(c byte) TokenType {
	z.textKind = markup.EscapableText
	if c == '?' {
		return z.readBogusComment(len("<"))
	}
	if c == '!' {
		return z.readDeclaration()
	}
	switch next, ok := z.peek(len("</")); {
	case !ok:
		return z.finalText()
	case ascii.IsLetter(next):
		return z.readTag(EndTagToken, z.start+len("</"))
	}
	// Departure: in the standard, "</>" is nothing rather than an empty comment.
	return z.readBogusComment(len("</"))
}

// readDeclaration reads what starts with "<!".
func (z *Tokenizer) readDeclaration() TokenType {
	const opener = len("<!")
	first, ok := z.peek(opener)
	if !ok {
		z.data = span{z.start + opener, z.end}
		return CommentToken
	}
	// x/net/html always reads a second byte. After "<!>" that shows only if it is the byte
	// that reaches the limit, so in any other case there is no need to wait for it.
	if first == '>' && z.maxBuf != len("<!>")+1 {
		return z.readBogusComment(opener)
	}
	second, ok := z.peek(opener + 1)
	switch {
	case !ok:
		z.data = span{z.start + opener, z.end}
		if first == '>' {
			z.data.end--
		}
		return CommentToken
	case first == '-' && second == '-':
		return z.readComment()
	case z.hasKeyword("doctype", true):
		return z.readDoctype()
	case z.allowCDATA && z.hasKeyword("[CDATA[", false):
		return z.readCDATA()
	case z.err != nil:
		return z.failInKeyword()
	}
	return z.readBogusComment(opener)
}

// hasKeyword reports whether the keyword follows the "<!". If the input ends inside it, the
// bytes are a bogus comment, which will meet that end again. Any other failure stays in z.err.
func (z *Tokenizer) hasKeyword(keyword string, inAnyCase bool) bool {
	for i := range len(keyword) {
		offset := len("<!") + i
		if z.err != nil {
			offset = z.end - z.start // See failInKeyword.
		}
		c, ok := z.peek(offset)
		if !ok && z.err == io.EOF { //nolint:errorlint // x/net/html takes only io.EOF itself for the end.
			z.end, z.err = z.start, nil
		}
		if inAnyCase {
			c = ascii.Lower(c)
		}
		if !ok || c != keyword[i] {
			return false
		}
	}
	return true
}

// failInKeyword ends a token whose keyword was cut short by the reader's error or by the limit.
// x/net/html does not stop there: each rule that is left tries to read one more byte, and
// the token becomes a comment with no text but the last such byte.
func (z *Tokenizer) failInKeyword() TokenType {
	return z.readBogusComment(z.end - z.start)
}

// readUpTo ends the token after the first '>' from an offset on for which ends is true.
// ends gets the bytes from the offset up to that '>', and returns how many of them are the text.
func (z *Tokenizer) readUpTo(offset int, ends func(before string) (length int, ok bool)) (whole bool) {
	for from := offset; ; {
		closer, found := z.find('>', from)
		if !found {
			z.data = span{z.start + offset, z.end}
			return false
		}
		if length, ok := ends(view(z.buf[z.start+offset : z.start+closer])); ok {
			z.end, z.data = z.start+closer+1, span{z.start + offset, z.start + offset + length}
			return true
		}
		from = closer + 1
	}
}

func atFirstCloser(before string) (length int, ok bool) { return len(before), true }

func (z *Tokenizer) readBogusComment(offset int) TokenType {
	z.readUpTo(offset, atFirstCloser)
	return CommentToken
}

// Departure: the standard decodes no references in comments, doctypes and CDATA sections.

func (z *Tokenizer) readComment() TokenType {
	if !z.readUpTo(len("<!--"), rawtext.CommentEnds) {
		z.data.end = z.data.start + len(rawtext.TrimUnfinished(view(z.buf[z.data.start:z.data.end])))
	}
	return CommentToken
}

func (z *Tokenizer) readDoctype() TokenType {
	z.textKind = markup.OrdinaryText
	for offset := len("<!doctype"); ; offset++ {
		switch c, ok := z.peek(offset); {
		case !ok:
			z.data = span{z.end, z.end}
			return DoctypeToken
		case !ascii.IsSpace(c):
			z.readUpTo(offset, atFirstCloser)
			return DoctypeToken
		}
	}
}

func (z *Tokenizer) readCDATA() TokenType {
	z.readUpTo(len("<![CDATA["), func(before string) (int, bool) {
		text, ends := strings.CutSuffix(before, "]]")
		return len(text), ends
	})
	return TextToken
}
