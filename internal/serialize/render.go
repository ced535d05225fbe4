package serialize

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
	"github.com/htmlfast/htmlfast/simd"
)

// Render follows x/net/html's Render, whose rules are not a browser's: it escapes other bytes,
// ends a void element with "/>", and goes by names alone. It shares only the buffer with the
// rest of this package.

// The errors that x/net/html has too have its words.
var (
	errErrorNode   = errors.New("html: cannot render an ErrorNode node")
	errUnknownNode = errors.New("html: unknown node type")
	errBothQuotes  = errors.New("doctype contains both quote types, cannot be safely rendered")

	errNilArgument = errors.New("htmlfast: Render needs a writer and a node")
	errCycle       = errors.New("htmlfast: the links of the tree form a cycle")
)

// errAfterPlaintext ends the walk without an error, since no markup can follow a plaintext element.
var errAfterPlaintext = errors.New("nothing follows plaintext")

// Render writes the tree under root to out.
func Render(out io.Writer, root *html.Node) error {
	if out == nil || root == nil {
		return errNilArgument
	}
	w := getWriter(out, &renderEscapes)
	treeErr := w.render(root)
	if treeErr == errAfterPlaintext { //nolint:errorlint // It is never wrapped.
		treeErr = nil
	}
	if treeErr != nil && !isBuffered(out) {
		// x/net/html gives such a writer a buffer of its own, and drops that on an error.
		w.n, w.fields = 0, w.fields[:0]
	}
	if _, err := w.finish(); err != nil {
		return err
	}
	return treeErr
}

// isBuffered reports whether x/net/html would write to out directly.
func isBuffered(out io.Writer) bool {
	_, hasBytes := out.(io.ByteWriter)
	_, hasStrings := out.(io.StringWriter)
	return hasBytes && hasStrings
}

// A renderLevel is a node whose children are being written.
type renderLevel struct {
	node      *html.Node
	isLiteral bool // its text is written without escaping
}

// render is a loop that keeps its own way back up, since hand-built trees can be deeper
// than a stack, and often lack Parent.
func (b *buffer) render(root *html.Node) error {
	var room [32]renderLevel
	open := room[:1] // open[0] stands for whatever is around the root.
	var cycle cycleDetector
	for n := root; b.err == nil; {
		if cycle.closesAt(n, len(open), b.written+b.n) {
			return errCycle
		}
		level, err := renderLevel{}, error(nil)
		switch {
		case n.Type == html.ElementNode:
			level, err = b.renderStartTag(n)
		case n.Type != html.TextNode:
			level, err = b.renderOther(n)
		case open[len(open)-1].isLiteral:
			b.writeInParts(n.Data)
		default:
			b.renderText(n.Data)
		}
		if err != nil {
			return err
		}
		if level.node != nil {
			open = append(open, level)
			if n.FirstChild != nil {
				n = n.FirstChild
				continue
			}
		}

		// Close n if it is open, and then each ancestor whose last child is done.
		for closes := level.node != nil; closes || n.NextSibling == nil && len(open) > 1; closes = false {
			level, open = open[len(open)-1], open[:len(open)-1]
			n = level.node
			if level.isLiteral && n.Data == "plaintext" {
				return errAfterPlaintext
			}
			if n.Type == html.ElementNode {
				b.renderName("</", n.Data, '>')
			}
			cycle.leave(n, len(open))
		}
		if len(open) == 1 {
			break
		}
		n = n.NextSibling
	}
	return nil
}

// renderStartTag returns the level for the children of n, or the zero level if n is void.
func (b *buffer) renderStartTag(n *html.Node) (renderLevel, error) {
	b.renderName("<", n.Data, ' ')
	for i := range n.Attr {
		a := &n.Attr[i]
		if a.Namespace != "" {
			b.write(a.Namespace)
			b.write(":")
		}
		b.renderAttribute(a.Key, a.Val)
	}
	// Each of those ends with a space, and the last space gives way to the end of the tag.
	b.bytes[b.n-1] = '>'

	switch n.Data {
	case "area", "base", "br", "col", "embed", "hr", "img", "input", "keygen", "link", "meta", "param", "source", "track", "wbr":
		b.n--
		if n.FirstChild != nil {
			return renderLevel{}, fmt.Errorf("html: void element <%s> has child nodes", n.Data)
		}
		dst := b.window()
		dst[0], dst[1] = '/', '>'
		b.advance(len("/>"))
		return renderLevel{}, nil
	case "listing", "pre", "textarea":
		// A parser drops one newline here.
		if first := n.FirstChild; first != nil && first.Type == html.TextNode && strings.HasPrefix(first.Data, "\n") {
			b.write("\n")
		}
	case "iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp":
		isLiteral, err := staysHTML(n)
		return renderLevel{n, isLiteral}, err
	}
	return renderLevel{node: n}, nil
}

// renderName writes the opener, which has one or two bytes, a name and one more byte. It
// makes room first, so that the last byte is still in the buffer afterwards.
func (b *buffer) renderName(opener, name string, last byte) {
	dst := b.room(len(opener) + len(name) + 1)
	dst[0], dst[1] = '<', '/'
	copy(dst[len(opener):], name)
	dst[len(dst)-1] = last
}

// renderAttribute writes an attribute and a space. The space is still in the buffer afterwards.
func (b *buffer) renderAttribute(key, value string) {
	if len(value) > flushSize {
		b.write(key)
		b.write(`="`)
		b.writeField(value, true)
		b.write(`" `)
		return
	}
	at := len(key) + len(`="`)
	dst := b.room(at + len(value) + len(`" `))
	copy(dst, key)
	dst[at-2], dst[at-1] = '=', '"'
	copy(dst[at:], value)
	dst[len(dst)-2], dst[len(dst)-1] = '"', ' '
	b.addField(b.n-len(dst)+at, len(value), true)
}

func (b *buffer) renderText(s string) {
	if len(s) > flushSize {
		b.writeField(s, true)
		return
	}
	copy(b.room(len(s)), s)
	b.addField(b.n-len(s), len(s), true)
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

// renderOther writes a node that is neither an element nor text. For a document it returns
// the level of its children.
func (b *buffer) renderOther(n *html.Node) (renderLevel, error) {
	switch n.Type {
	case html.DocumentNode:
		return renderLevel{node: n}, nil
	case html.CommentNode:
		b.renderComment(n.Data)
	case html.DoctypeNode:
		return renderLevel{}, b.renderDoctype(n)
	case html.RawNode:
		b.writeInParts(n.Data)
	case html.ErrorNode:
		return renderLevel{}, errErrorNode
	default:
		return renderLevel{}, errUnknownNode
	}
	return renderLevel{}, nil
}

var commentStops = simd.NewSet("&>")

// renderComment escapes each '&', and each '>' that might end the comment: one at its start,
// or after a '-' or a '!'.
func (b *buffer) renderComment(s string) {
	b.write("<!--")
	done := 0
	for i := 0; ; i++ {
		n := commentStops.Index(s[i:])
		if n < 0 {
			break
		}
		i += n
		if s[i] == '&' || i == 0 || s[i-1] == '-' || s[i-1] == '!' {
			b.writeInParts(s[done:i])
			b.write(renderEscapes.references[s[i]])
			done = i + 1
		}
	}
	b.writeInParts(s[done:])
	b.write("-->")
}

func (b *buffer) renderDoctype(n *html.Node) error {
	b.write("<!DOCTYPE ")
	b.renderText(n.Data)
	var public, system string
	for _, a := range n.Attr {
		if a.Key == "public" {
			public = a.Val
		} else if a.Key == "system" {
			system = a.Val
		}
	}
	if public != "" {
		b.write(" PUBLIC")
	} else if system != "" {
		b.write(" SYSTEM")
	}
	for _, identifier := range [...]string{public, system} {
		if identifier == "" {
			continue
		}
		b.write(" ")
		quote := `"`
		if strings.Contains(identifier, quote) {
			quote = `'`
		}
		if strings.Contains(identifier, quote) {
			return errBothQuotes
		}
		b.write(quote + strings.ReplaceAll(identifier, ">", renderEscapes.references['>']) + quote)
	}
	b.write(">")
	return nil
}
