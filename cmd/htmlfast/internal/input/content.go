package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/mail"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// clipboardHeader matches what Windows' clipboard puts before HTML, which is then always UTF-8.
var clipboardHeader = regexp.MustCompile(`\A\s*(?:Format:[ A-Za-z]*\s+)?Version: ?[0-9.]+\s+(?:(?:Start|End)(?:HTML|Fragment|Selection): ?-?[0-9]+\s*|SourceURL:[^\r\n<]*\s*)+`)

// htmlIn returns the HTML parts of a mail, and any other file as one part.
func (r *Reader) htmlIn(data []byte, path string) (parts []mail.Part, isMail bool, err error) {
	message := mail.Read(data)
	// A page may start with lines such as "From:" and "Date:". Only the user can tell it from a plain mail.
	isSaidToBeHTML := r.Document || r.Fragment || r.Context != "" || strings.HasPrefix(extension(path), ".htm")
	if message == nil || isSaidToBeHTML && !message.HasContentType() {
		whole := mail.Part{Body: data, IsXHTML: isNamedXHTML(path)}
		if clipboardHeader.Match(data) && utf8.Valid(data) {
			whole.Charset = codec.UTF8
		}
		return []mail.Part{whole}, false, nil
	}
	parts, warnings, err := message.HTML()
	if r.Charset == "" {
		for i, p := range parts {
			var isKnown bool
			if parts[i], isKnown = p.InWebEncoding(); !isKnown {
				warnings = append(warnings, fmt.Sprintf("the charset %.40q of the HTML part is unknown, and is ignored", p.Charset))
			}
		}
	}
	for _, warning := range slices.Compact(warnings) {
		r.Warn(warning)
	}
	return parts, true, err
}

// closed ends the comment and the elements that some markup leaves open, and drops a tag that it
// cuts short, so that none takes in the next part of a mail.
func closed(markup string) string {
	var open []string
	var ends strings.Builder
	count := map[string]int{}
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw := string(tokens.Raw())
		nameBytes, _ := tokens.TagName()
		name := string(nameBytes)
		switch id := tag.Exact(name); {
		case kind == html.CommentToken && strings.HasPrefix(raw, "<!--") && !strings.HasSuffix(raw, "->") && !strings.HasSuffix(raw, "--!>"):
			ends.WriteString("-->")
		case id.Is(tag.Void), isOutermost(name):
			// All parts share one html, head and body.
		case kind == html.StartTagToken && (name != "p" || count[name] == 0): // A p ends the one before.
			open = append(open, name)
			count[name]++
		case kind == html.EndTagToken:
			for before := count[name]; before > 0 && count[name] == before; open = open[:len(open)-1] {
				count[open[len(open)-1]]--
			}
		}
	}
	for _, name := range slices.Backward(open) {
		ends.WriteString("</" + name + ">")
	}
	return markup[:len(markup)-len(tokens.Raw())] + ends.String()
}
