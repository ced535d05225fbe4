package serialize

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// renderStartTag writes all of a start tag, and leaves its '>' in the buffer. name is
// ascii.Word of the element's name.
func (b *buffer) renderStartTag(n *html.Node, name uint64) {
	dst := b.window()
	dst[0] = '<'
	if len(n.Data) <= 8 {
		binary.LittleEndian.PutUint64(dst[1:], name)
		b.advance(len("<") + len(n.Data))
	} else {
		b.advance(len("<"))
		b.write(n.Data)
	}
	for i := range n.Attr {
		a := &n.Attr[i]
		prefetchAfterAttribute(a)
		prefetchAfterString(a.Val)
		key, value := a.Key, a.Val
		if len(key) > shortName || a.Namespace != "" || len(value) > len(b.bytes)-b.n-2*headroom {
			b.renderLongAttribute(a)
			continue
		}
		dst, at := b.window(), len(` ="`)+len(key)
		dst[0] = ' '
		switch n := len(key); { // Two moves that overlap are quicker than a call of copy.
		case 4 <= n && n <= 8:
			copy(dst[1:5], key[:4])
			copy(dst[n-3:][:4], key[n-4:][:4])
		case 2 <= n && n < 4:
			copy(dst[1:3], key[:2])
			dst[n] = key[n-1]
		default:
			copy(dst[1:], key)
		}
		dst[at-2], dst[at-1] = '=', '"'
		start := b.n + at
		b.addField(start, len(value), true)
		b.n = start + len(value) + len(`"`)
		b.put(b.n-1, `"`)
		b.put(start, value)
	}
	b.window()[0] = '>'
	b.n++
}

func (b *buffer) renderLongAttribute(a *html.Attribute) {
	if a.Namespace == "" {
		b.longAttribute(a.Key, a.Val)
	} else {
		b.longAttribute(a.Namespace+":"+a.Key, a.Val)
	}
}

// needsOwnEnd has at least the tags for which endUnusualStartTag does something.
var needsOwnEnd = func() (table [256]bool) {
	for id := range table {
		table[id] = tag.ID(id).Is(tag.Void | tag.Literal | tag.DropsNewline)
	}
	return table
}()

// A contentKind says what follows a start tag.
type contentKind uint8

const (
	escapedContent contentKind = iota
	literalContent             // its text is written as it is
	noContent                  // the element is void, and has no end tag either
)

// endUnusualStartTag does what some names call for once the start tag has been written.
func (b *buffer) endUnusualStartTag(n *html.Node) (contentKind, error) {
	switch n.Data {
	case "area", "base", "br", "col", "embed", "hr", "img", "input", "keygen", "link", "meta", "param", "source", "track", "wbr":
		b.n -= len(">")
		if n.FirstChild != nil {
			return noContent, fmt.Errorf("html: void element <%s> has child nodes", n.Data)
		}
		dst := b.window()
		dst[0], dst[1] = '/', '>'
		b.advance(len("/>"))
		return noContent, nil
	case "listing", "pre", "textarea":
		// A parser drops one newline here.
		if first := n.FirstChild; first != nil && first.Type == html.TextNode && strings.HasPrefix(first.Data, "\n") {
			b.write("\n")
		}
	case "iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp":
		if isHTML, err := staysHTML(n); isHTML || err != nil {
			return literalContent, err
		}
	}
	return escapedContent, nil
}

// renderEndTag takes an element's name, and ascii.Word of that.
func (b *buffer) renderEndTag(name string, word uint64) {
	if len(name) > 8 {
		b.write("</")
		b.write(name)
		b.write(">")
		return
	}
	dst := b.window()
	dst[0], dst[1] = '<', '/'
	binary.LittleEndian.PutUint64(dst[2:], word)
	dst[len("</")+len(name)] = '>'
	b.advance(len("</>") + len(name))
}

// staysHTML reports whether a parser that reads the output would make n an HTML element,
// as far as x/net/html's Render tells: wherever an ancestor is foreign and its child has
// another namespace, that ancestor must be an HTML integration point.
func staysHTML(n *html.Node) (bool, error) {
	if n.Namespace != "" {
		return false, nil
	}
	var cycle cycleDetector
	for ; n.Parent != nil; n = n.Parent {
		if cycle.closesAt(n, 0, 0) {
			return false, errCycle
		}
		if parent := n.Parent; parent.Namespace != "" && parent.Namespace != n.Namespace && !isHTMLIntegrationPoint(parent) {
			return false, nil
		}
	}
	return true, nil
}

func isHTMLIntegrationPoint(n *html.Node) bool {
	switch id := tag.Exact(n.Data); {
	case n.Type != html.ElementNode:
		return false
	case n.Namespace == tag.InMath.String() && id == tag.AnnotationXML:
		return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == "encoding" && tag.IsHTMLEncoding(a.Val) })
	default:
		return n.Namespace == tag.InSVG.String() && id.HostsHTML()
	}
}
