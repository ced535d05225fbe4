package interop_test

import (
	"io"
	"testing"

	"github.com/tdewolff/parse/v2"
	lexer "github.com/tdewolff/parse/v2/html"
	xhtml "golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// BenchmarkToken is Next and Token.
func BenchmarkToken(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		pair := workload(b, set.Inputs).Tokens()
		reportSpeeds(b, set.Bytes, pair.Theirs, pair.Ours)
	})
}

// BenchmarkTagAttr takes the name and the attributes of each tag. tdewolff's lexer does less
// than the others: it decodes no value, drops no duplicate, and holds the whole input.
func BenchmarkTagAttr(b *testing.B) {
	fixture.EachSet(b, func(b *testing.B, set fixture.Set) {
		work := workload(b, set.Inputs)
		reportSpeeds(b, set.Bytes,
			work.Each("xnet", func(r io.Reader) error { return takeAttributes(xhtml.NewTokenizer(r)) }),
			work.Each("tdewolff", lexAttributes),
			work.Each("htmlfast", func(r io.Reader) error { return takeAttributes(html.NewTokenizer(r)) }),
		)
	})
}

type tokenizer interface {
	Next() html.TokenType
	TagName() ([]byte, bool)
	TagAttr() ([]byte, []byte, bool)
}

func takeAttributes[Z tokenizer](z Z) error {
	for z.Next() != html.ErrorToken {
		for _, more := z.TagName(); more; {
			_, _, more = z.TagAttr()
		}
	}
	return nil
}

func lexAttributes(r io.Reader) error {
	for l := lexer.NewLexer(parse.NewInput(r)); ; {
		switch kind, _ := l.Next(); kind {
		case lexer.ErrorToken:
			return nil
		case lexer.StartTagToken, lexer.EndTagToken:
			l.Text()
		case lexer.AttributeToken:
			l.AttrKey()
			l.AttrVal()
		default:
		}
	}
}
