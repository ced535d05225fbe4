package serialize

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The standard writes comments and raw text as they are, even where that ends
// them early and turns the rest into markup. The functions here escape the one
// byte that would, and otherwise change nothing.

func (b *buffer) writeCommentText(s string) {
	for written := 0; ; {
		n := strings.IndexByte(s[written:], '>')
		if n < 0 {
			b.write(s[written:])
			return
		}
		before := s[:written+n]
		b.write(before[written:])
		if before == "" || before == "-" || strings.HasSuffix(before, "--") || strings.HasSuffix(before, "--!") {
			b.write(references['>'])
		} else {
			b.write(">")
		}
		written += n + 1
	}
}

// confineRawText escapes each '<' from start on, which is the content of an
// element, at which a parser would see the element's end tag.
func (b *buffer) confineRawText(start int, id tag.ID) {
	// Only an edited tree has elements in raw text. Their fields go first.
	b.take(start)
	b.putBack()

	b.take(start)
	scanner := rawtext.NewScanner(id)
	for i := 0; id != tag.Plaintext; i++ {
		n := strings.IndexByte(b.plain[i:], '<')
		if n < 0 {
			break
		}
		if i += n; scanner.EndsAt(b.plain, i) {
			b.escapes = append(b.escapes, i)
		}
	}
	b.putBack()
}

// putBack returns what take took to the buffer, in its final form.
func (b *buffer) putBack() {
	if len(b.escapes) == 0 {
		b.n += len(b.plain)
	} else {
		b.write(b.String())
	}
}
