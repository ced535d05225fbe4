package markup

import (
	"iter"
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
	for ok := true; ok; {
		_, end, ok = attributeAt(s.Source, end)
	}
	s.End = min(end+1, len(s.Source))
	if kind == StartTag && s.ID.Is(tag.Literal|tag.Escapable) {
		s.RawText = s.ID
	}
	return end < len(s.Source)
}

// An Attribute is an attribute as it is written in the source. Its value, without any quotes,
// is Source[Start:End].
type Attribute struct {
	Name       string
	Start, End int
}

// Attributes iterates over the attributes of the current tag, repeated names included.
func (s *Scanner) Attributes() iter.Seq[Attribute] {
	return func(yield func(Attribute) bool) {
		for a, i, ok := attributeAt(s.Source, s.NameEnd); ok && yield(a); {
			a, i, ok = attributeAt(s.Source, i)
		}
	}
}

// attributeAt reads the next attribute from s[i] on, and returns where the tag goes on. If
// there is none it reports false, with the position of the '>' or else the length of s.
func attributeAt(s string, i int) (a Attribute, next int, ok bool) {
	for i < len(s) && IsSeparator(s[i]) {
		i++
	}
	if i == len(s) || s[i] == '>' {
		return Attribute{}, i, false
	}
	end := NameEnd(s, i, i)
	a.Name = s[i:end]
	a.Start, a.End, next = Value(s, end)
	return a, next, true
}
