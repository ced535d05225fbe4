package interop_test

import (
	"bytes"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// The renderer also links bare addresses, as GitHub does, and lets raw HTML through.
var renderer = goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(goldhtml.WithUnsafe()))

func fragmentOf(tb testing.TB, markup string) dom.Node {
	tb.Helper()
	tree, err := fastpath.Fragment(markup, "div")
	if err != nil {
		tb.Fatal(err)
	}
	return tree.Root()
}

// rendered returns the tree that goldmark makes of Markdown.
func rendered(tb testing.TB, markdown string) dom.Node {
	tb.Helper()
	var out bytes.Buffer
	if err := renderer.Convert([]byte(markdown), &out); err != nil {
		tb.Fatal(err)
	}
	return fragmentOf(tb, out.String())
}

// A meaning is the blocks of a tree, and its words with the formats and the link of each character.
// How emphasis nests, and which format a space has, are no part of it.
type meaning struct {
	strings.Builder
	formats   string // of the last character
	gap       string // the space or the breaks that wait
	inContent bool
}

func meaningOf(root dom.Node) string {
	var m meaning
	m.children(root, nil)
	return m.String()
}

func urlOf(n dom.Node, attribute string) string {
	value, _ := n.Attr(attribute)
	title, _ := n.Attr("title")
	value = strings.NewReplacer("\t", "", "\n", "", "\r", "").Replace(strings.TrimSpace(value)) // as a browser does
	for range 2 {                                                                               // goldmark encodes what is not encoded yet, a stray '%' included.
		if plain, err := url.PathUnescape(value); err == nil {
			value = plain
		}
	}
	return fmt.Sprintf("%q %q", value, title)
}

func (m *meaning) content(text string, formats []string) {
	sorted := slices.Compact(slices.Sorted(slices.Values(formats)))
	if m.inContent {
		m.WriteString(m.gap)
	}
	if joined := strings.Join(sorted, ","); joined != m.formats {
		m.formats = joined
		m.WriteString("{" + joined + "}")
	}
	m.WriteString(text)
	m.gap, m.inContent = "", true
}

func (m *meaning) block(text string) {
	m.WriteString("\n" + text)
	m.gap, m.inContent, m.formats = "", false, ""
}

const paragraph = "<paragraph>"

var formatNames = map[string]string{"em": "em", "i": "em", "strong": "strong", "b": "strong", "del": "del", "s": "del", "code": "code", "sub": "sub", "sup": "sup"}

func (m *meaning) children(parent dom.Node, formats []string) {
	for n := range parent.Children() {
		attr := func(name string) string { value, _ := n.Attr(name); return value }
		switch name := n.Name(); {
		case n.Type() == html.TextNode:
			for _, r := range n.Data() {
				if !unicode.IsSpace(r) {
					m.content(string(r), formats)
				} else if m.gap == "" {
					m.gap = " "
				}
			}
		case n.Type() != html.ElementNode:
		case formatNames[name] != "":
			m.children(n, append(slices.Clip(formats), formatNames[name]))
		case name == "a":
			before := m.Len()
			if m.children(n, append(slices.Clip(formats), urlOf(n, "href"))); m.Len() == before {
				m.content("<empty link "+urlOf(n, "href")+">", slices.DeleteFunc(slices.Clone(formats), isCode))
			}
		case name == "br":
			if m.gap != paragraph { // A break at the edge of a block is left out.
				m.gap = strings.TrimSpace(m.gap) + "<br>"
			}
		case name == "img":
			m.content(fmt.Sprintf("<img %s %q>", urlOf(n, "src"), strings.Join(strings.Fields(attr("alt")), " ")), slices.DeleteFunc(slices.Clone(formats), isCode))
		case name == "input":
			_, isChecked := n.Attr("checked")
			m.content(fmt.Sprint("<task ", isChecked, ">"), nil)
			m.inContent = false
		case name == "pre":
			code, _ := n.FirstChild()
			language, _ := code.Attr("class")
			m.block(fmt.Sprintf("<pre %s %q>", language, strings.TrimSuffix(n.Text(), "\n")))
		case name == "span":
			m.children(n, formats)
		case name == "p" && parent.Name() == "li": // Markdown cannot say of each item whether it has a p.
			m.gap = paragraph
			m.children(n, formats)
			m.gap = paragraph
		default:
			m.block("<" + name + attr("start") + ">")
			m.children(n, formats)
			m.block("</" + name + ">")
		}
	}
}

func isCode(format string) bool { return format == "code" }

// roundTrip describes how the Markdown of some markup differs in meaning from want, or returns "".
func roundTrip(tb testing.TB, markup, want string) (difference string) {
	tb.Helper()
	markdown := fragmentOf(tb, markup).Markdown()
	if got, want := meaningOf(rendered(tb, markdown)), meaningOf(fragmentOf(tb, want)); got != want {
		return fmt.Sprintf("%q\nis %q\nwhich means %q\nand not     %q", markup, markdown, got, want)
	}
	return ""
}
