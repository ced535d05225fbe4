package declared

import (
	"bytes"
	"iter"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/codec"
)

// prescanBytes is how far a browser looks for a meta tag outside the head.
const prescanBytes = 1024

// Early returns the known label that a browser would find in a page, or "": that
// of the first meta tag in the head or the first kilobyte, or else that of an XML
// declaration at the very start.
func Early(page []byte) string {
	if label := firstMeta(page, true); label != "" {
		return label
	}
	return byXML(page)
}

// Anywhere is [Early] without its limits. A meta tag may stand at any place, and
// an XML declaration may follow white space.
func Anywhere(page []byte) string {
	if label := byXML(bytes.TrimLeft(page, ascii.Whitespace)); label != "" {
		return label
	}
	return firstMeta(page, false)
}

// ByMeta returns the known label in the attributes of a meta element, or "".
func ByMeta(attributes iter.Seq[html.Attribute]) string {
	values := map[string]string{}
	for a := range attributes {
		if _, repeated := values[a.Key]; !repeated {
			values[a.Key] = a.Val
		}
	}
	label := known(values["charset"])
	if content := values["content"]; label == "" && ascii.EqualFold(values["http-equiv"], "content-type") {
		return known(InContent(content).In(content))
	}
	return label
}

func byXML(page []byte) string {
	if !bytes.HasPrefix(page, []byte("<?xml")) {
		return ""
	}
	start, _, _ := bytes.Cut(page[:min(len(page), prescanBytes)], []byte(">"))
	declaration := string(start)
	return inMarkup(known(InXML(declaration).In(declaration)))
}

// inMarkup corrects the labels that markup cannot mean.
// https://html.spec.whatwg.org/multipage/parsing.html#changing-the-encoding-while-parsing
func inMarkup(label string) string {
	switch codec.Name(label) {
	case codec.UTF16LE, codec.UTF16BE: // The label was readable as ASCII.
		return codec.UTF8
	case "x-user-defined":
		return codec.Windows1252
	}
	return label
}

// firstMeta returns the first known label that a meta tag declares, or "".
func firstMeta(page []byte, onlyEarly bool) string {
	tokens := html.NewTokenizer(bytes.NewReader(page))
	inHead := true
	for read, next := 0, -1; inHead || !onlyEarly || read < prescanBytes; {
		if next < read {
			next = nextMeta(page, read)
			if next < 0 {
				break
			}
		}
		kind := tokens.Next()
		if kind == html.ErrorToken {
			break
		}
		read += len(tokens.Raw())
		name, _ := tokens.TagName()
		if name == nil {
			continue
		}
		element, opens := atom.Lookup(name), kind != html.EndTagToken
		inHead = inHead && (BelongsInHead(element) || opens && (element == atom.Html || element == atom.Head))
		switch {
		case opens && element == atom.Noscript:
			tokens.NextIsNotRawText()
		case opens && element == atom.Meta:
			if label := ByMeta(attributesOf(tokens)); label != "" {
				return inMarkup(label)
			}
		}
	}
	return ""
}

// BelongsInHead reports whether a browser that looks for a declaration takes an
// element to be part of the head.
func BelongsInHead(element atom.Atom) bool {
	switch element {
	case atom.Base, atom.Link, atom.Meta, atom.Noscript, atom.Object, atom.Script, atom.Style, atom.Title:
		return true
	default:
		return false
	}
}

// nextMeta returns the position of the first "<meta" at or after i, or -1.
// Looking for that is much quicker than tokenizing a page that declares nothing.
func nextMeta(page []byte, i int) int {
	const meta = "meta"
	for ; ; i++ {
		n := bytes.IndexByte(page[i:], '<')
		i += n
		if n < 0 || len(page)-i <= len(meta) {
			return -1
		}
		if page[i+1]|0x20 == meta[0] && bytes.EqualFold(page[i+1:][:len(meta)], []byte(meta)) {
			return i
		}
	}
}

// attributesOf iterates over the attributes of the tag that tokens has just read.
func attributesOf(tokens *html.Tokenizer) iter.Seq[html.Attribute] {
	return func(yield func(html.Attribute) bool) {
		for more := true; more; {
			var key, value []byte
			key, value, more = tokens.TagAttr()
			if !yield(html.Attribute{Key: string(key), Val: string(value)}) {
				return
			}
		}
	}
}
