package main

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/decode/internal/declared"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// The command writes UTF-8. The functions here make its output say so.

const utf8Meta = `<meta charset="utf-8">`

// relabelled replaces the label at a span of text, if that names another encoding than UTF-8.
func relabelled(text string, label declared.Span) string {
	if name := codec.Name(label.In(text)); name == "" || name == codec.UTF8 {
		return text
	}
	return text[:label.Start] + codec.UTF8 + text[label.End:]
}

// relabelMeta corrects the attributes of a meta element, and reports whether it changed any.
func relabelMeta(attributes []html.Attribute) (changed bool) {
	isContentType := slices.ContainsFunc(attributes, func(a html.Attribute) bool {
		return a.Key == "http-equiv" && ascii.EqualFold(a.Val, "content-type")
	})
	for i, a := range attributes {
		switch {
		case a.Key == "charset":
			attributes[i].Val = relabelled(a.Val, declared.Span{End: len(a.Val)})
		case a.Key == "content" && isContentType:
			attributes[i].Val = relabelled(a.Val, declared.InContent(a.Val))
		}
		changed = changed || attributes[i].Val != a.Val
	}
	return changed
}

// relabelNoscript corrects the meta tags in the text of a noscript element.
func relabelNoscript(text string) string {
	var out strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(text))
	for read := 0; ; {
		kind := tokens.Next()
		if kind == html.ErrorToken {
			return out.String() + text[read:]
		}
		markup := text[read:][:len(tokens.Raw())]
		read += len(markup)
		if kind == html.StartTagToken || kind == html.SelfClosingTagToken {
			if tag := tokens.Token(); tag.DataAtom == atom.Noscript {
				tokens.NextIsNotRawText()
			} else if tag.DataAtom == atom.Meta && relabelMeta(tag.Attr) {
				markup = tag.String()
			}
		}
		out.WriteString(markup)
	}
}

// relabelXML corrects markup that is an XML declaration.
func relabelXML(markup string) string {
	if !strings.HasPrefix(markup, "<?xml") {
		return markup
	}
	return relabelled(markup, declared.InXML(markup))
}

// withDeclaration adds a meta tag to the head of a page that needs one and has
// none where a browser looks.
func withDeclaration(page string) string {
	if !strings.ContainsFunc(page, func(r rune) bool { return r >= utf8.RuneSelf }) || declared.Early([]byte(page)) != "" {
		return page
	}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for read := 0; tokens.Next() != html.ErrorToken; {
		read += len(tokens.Raw())
		if name, _ := tokens.TagName(); atom.Lookup(name) == atom.Head {
			return page[:read] + utf8Meta + page[read:]
		}
	}
	return page
}

// withMarkIfMisread is the last resort, for such text as a leading U+FEFF or the
// escapes of ISO-2022-JP: a byte order mark overrules everything.
func withMarkIfMisread(markup string) string {
	if reopened, _, _ := decodeAs([]byte(markup), ""); reopened != markup {
		return "\ufeff" + markup
	}
	return markup
}
