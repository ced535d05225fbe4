package decode

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/decode/internal/declared"
	"github.com/htmlfast/htmlfast/internal/codec"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// DeclareUTF8 returns HTML changed so that it can be saved as it is. Text that has been
// decoded is UTF-8, but its meta tag still names the old encoding, and a browser believes that.
//
// Each meta tag and XML declaration that names another encoding is corrected. A whole page
// that is more than ASCII and declares nothing gets <meta charset="utf-8"> at the start of
// its head. Here a whole page is one whose first tag is a doctype or html, as in any serialized
// document. If [Bytes] would still read valid text as something else, it gets a byte order mark.
func DeclareUTF8(text string) string {
	text, headStart := relabel(text)
	isASCII := !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	if headStart > 0 && !isASCII && declared.Early(text) == "" {
		text = text[:headStart] + `<meta charset="utf-8">` + text[headStart:]
	}
	// A leading U+FEFF is misread, and so are the escapes of ISO-2022-JP.
	if reopened, _, _ := Bytes([]byte(text), ""); reopened != text && utf8.ValidString(text) {
		return "\ufeff" + text
	}
	return text
}

// relabel corrects the declarations in text. It also returns where the head's content starts
// in the result: after the doctype and the html and head tags, any of which a page may leave
// out. That is 0 for text with neither a doctype nor an html tag, which is a part of a page.
func relabel(text string) (result string, headStart int) {
	var out strings.Builder
	copied := 0
	replace := func(old declared.Span, with string) {
		out.WriteString(text[copied:old.Start])
		out.WriteString(with)
		copied = old.End
	}
	isBeforeHead := true
	for tokens := (markup.Scanner{Source: text}); declared.Next(&tokens); {
		isStartTag := tokens.Kind == markup.StartTag
		if isBeforeHead && (tokens.Kind == markup.Doctype || isStartTag && (tokens.ID == tag.HTML || tokens.ID == tag.Head && headStart > 0)) {
			headStart = out.Len() + tokens.End - copied
		}
		isBeforeHead = isBeforeHead && (!isStartTag || tokens.ID == tag.HTML)
		switch token := text[tokens.Start:tokens.End]; {
		case tokens.Kind == markup.Comment && strings.HasPrefix(token, "<?xml"):
			if label := declared.InXML(token); isAnother(label.In(token)) {
				replace(declared.Span{Start: tokens.Start + label.Start, End: tokens.Start + label.End}, codec.UTF8)
			}
		case isStartTag && tokens.ID == tag.Meta:
			if corrected, changed := relabelMeta(&tokens); changed {
				replace(declared.Span{Start: tokens.Start, End: tokens.End}, corrected)
			}
		}
	}
	if copied == 0 {
		return text, headStart
	}
	return out.String() + text[copied:], headStart
}

// relabelMeta writes the current token, a meta tag, anew if it names another encoding.
func relabelMeta(tokens *markup.Scanner) (corrected string, changed bool) {
	meta := declared.MetaAt(tokens)
	if meta == (declared.Meta{}) {
		return "", false
	}
	reread := html.NewTokenizer(strings.NewReader(tokens.Source[tokens.Start:tokens.End]))
	end := ">"
	if reread.Next() == html.SelfClosingTagToken {
		end = "/>"
	}
	parts := []string{"<meta"}
	for _, a := range reread.Token().Attr {
		var label declared.Span
		switch {
		case a.Key == "charset":
			label = declared.Span{End: len(a.Val)}
		case a.Key == "content" && meta.Content != (declared.Span{}):
			label = declared.InContent(a.Val)
		}
		if isAnother(label.In(a.Val)) {
			a.Val = a.Val[:label.Start] + codec.UTF8 + a.Val[label.End:]
			changed = true
		}
		parts = append(parts, a.Key+`="`+valueEscaper.Replace(a.Val)+`"`)
	}
	return strings.Join(parts, " ") + end, changed
}

var valueEscaper = strings.NewReplacer("&", "&amp;", `"`, "&quot;", "<", "&lt;", ">", "&gt;", "\u00a0", "&nbsp;")

// isAnother reports whether a label names an encoding other than UTF-8.
func isAnother(label string) bool {
	name := codec.Name(label)
	return name != "" && name != codec.UTF8
}
