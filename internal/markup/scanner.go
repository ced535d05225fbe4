package markup

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Scanner finds the tokens of a string, with the same boundaries as a Tokenizer. It decodes
// nothing and allocates nothing, which suits a quick look at the start of a page.
type Scanner struct {
	Source string
	Token  // the current one

	// RawText is the script, title or similar element whose raw text comes next, or else Unknown.
	RawText tag.ID
}

// A Token is the range Source[Start:End].
type Token struct {
	Kind       Kind
	Start, End int
	ID         tag.ID // of a tag
	NameEnd    int    // of a tag
}

// A Kind is a type of token.
type Kind uint8

// The kinds. A self-closing tag is a StartTag, and anything that x/net/html takes for a
// comment, such as <?xml ...?>, is a Comment.
const (
	Text Kind = iota
	StartTag
	EndTag
	Comment
	Doctype
)

// Next moves on to the next token. It reports false at the end, also if that is inside a tag.
func (s *Scanner) Next() bool {
	s.Token = Token{Start: s.End, End: s.textEnd()}
	rest := s.Source[s.Start:]
	switch {
	case s.End > s.Start:
	case rest == "":
		return false
	case ascii.IsLetter(rest[1]):
		return s.readTag(StartTag, s.Start+len("<"))
	case rest == "</":
		s.End = len(s.Source)
	case rest[1] == '/' && ascii.IsLetter(rest[2]):
		return s.readTag(EndTag, s.Start+len("</"))
	case strings.HasPrefix(rest, "<!--"):
		_, used := rawtext.CommentExtent(rest[len("<!--"):])
		s.Kind, s.End = Comment, s.Start+len("<!--")+used
	default:
		_, after, _ := strings.Cut(rest, ">")
		s.Kind, s.End = Comment, len(s.Source)-len(after)
		if ascii.HasPrefixFold(rest, "<!doctype") {
			s.Kind = Doctype
		}
	}
	return true
}

// textEnd returns where any text after the current token ends.
func (s *Scanner) textEnd() int {
	text, id := s.Source[s.End:], s.RawText
	s.RawText = tag.Unknown
	content := rawtext.NewScanner(id)
	for i := 0; id != tag.Plaintext; i++ {
		n := strings.IndexByte(text[i:], '<')
		if n < 0 {
			break
		}
		i += n
		if id == tag.Unknown && Starts(text[i:]) || id != tag.Unknown && content.EndsAt(text, i) {
			return s.End + i
		}
	}
	return len(s.Source)
}

func (s *Scanner) readTag(kind Kind, name int) bool {
	end := name
	for end < len(s.Source) && !ascii.EndsTagName(s.Source[end]) {
		end++
	}
	s.Kind, s.ID, s.NameEnd = kind, tag.Fold(s.Source[name:end]), end
	a := Attribute{Next: end}
	for a.ReadNext(s.Source) {
		continue
	}
	end = a.Next
	s.End = min(end+1, len(s.Source))
	if kind == StartTag && s.ID.Is(tag.Literal|tag.Escapable) {
		s.RawText = s.ID
	}
	return end < len(s.Source)
}

// TokenAt returns the tag, comment or doctype at an offset, and false if the source ends inside a tag.
func TokenAt(source string, offset int) (token Token, isWhole bool) {
	s := Scanner{Source: source, Token: Token{End: offset}}
	isWhole = s.Next()
	return s.Token, isWhole
}

// FirstDoctype returns the doctype that a document starts with, as it is written, or "".
func FirstDoctype(source string) string {
	for s := (Scanner{Source: source}); s.Next() && s.Kind != StartTag; {
		if s.Kind == Doctype {
			return source[s.Start:s.End]
		}
	}
	return ""
}
