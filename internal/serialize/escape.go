package serialize

import (
	"strings"
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/rawtext"
	"github.com/htmlfast/htmlfast/internal/tag"
	"github.com/htmlfast/htmlfast/simd"
)

// The bytes to escape in each place. 0xa0 is the second byte of U+00A0.
var (
	inText      = simd.NewSet("&<>\xa0")
	inAttribute = simd.NewSet("&<>\xa0\"")
	inDoctype   = simd.NewSet(">")
)

var references = [256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", 0xa0: "&nbsp;"}

func appendEscaped(dst []byte, s string, set *simd.Set) []byte {
	for {
		i := set.Index(s)
		switch {
		case i < 0:
			return append(dst, s...)
		case s[i] != 0xa0:
			dst = append(append(dst, s[:i]...), references[s[i]]...)
		case i > 0 && s[i-1] == 0xc2:
			dst = append(append(dst, s[:i-1]...), references[s[i]]...)
		default:
			dst = append(dst, s[:i+1]...)
		}
		s = s[i+1:]
	}
}

// The standard writes comments and raw text as they are, even where that ends
// them early and turns the rest into markup. The functions below escape the one
// byte that would, and otherwise change nothing.

func appendCommentText(dst []byte, s string) []byte {
	for written := 0; ; {
		n := strings.IndexByte(s[written:], '>')
		if n < 0 {
			return append(dst, s[written:]...)
		}
		before := s[:written+n]
		dst = append(dst, before[written:]...)
		if before == "" || before == "-" || strings.HasSuffix(before, "--") || strings.HasSuffix(before, "--!") {
			dst = append(dst, references['>']...)
		} else {
			dst = append(dst, '>')
		}
		written += n + 1
	}
}

// confineRawText escapes each '<' in buf[start:], the content of an element, at
// which a parser would see the element's end tag.
func confineRawText(buf []byte, start int, id tag.ID) []byte {
	// The view is sound because buf does not change while it is in use.
	content := unsafe.String(unsafe.SliceData(buf[start:]), len(buf)-start)
	var confined []byte
	scanner, copied := rawtext.NewScanner(id), 0
	for i := 0; id != tag.Plaintext; i++ {
		n := strings.IndexByte(content[i:], '<')
		if n < 0 {
			break
		}
		if i += n; scanner.EndsAt(content, i) {
			confined = append(append(confined, content[copied:i]...), references['<']...)
			copied = i + 1
		}
	}
	if copied == 0 {
		return buf
	}
	confined = append(confined, content[copied:]...)
	return append(buf[:start], confined...)
}
