package serialize

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/ascii"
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
	// Programs render the children of a node one by one, and every other one is a line break.
	if text, ok := out.(io.StringWriter); ok && root.Type == html.TextNode && root.Data != "" && renderEscapes.stops.Index(root.Data) < 0 {
		_, err := text.WriteString(root.Data)
		return err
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
	name      uint64 // ascii.Word of an element's name
	isLiteral bool   // its text is written without escaping
}

// render is a loop that keeps its own way back up, since hand-built trees can be deeper
// than a stack, and often lack Parent.
func (b *buffer) render(n *html.Node) error {
	var room [32]renderLevel
	open := room[:1] // open[0] stands for whatever is around the root.
	var cycle cycleDetector
	for b.err == nil {
		if cycle.closesAt(n, len(open), b.written+b.n) {
			return errCycle
		}
		next := n.NextSibling
		switch n.Type {
		case html.TextNode:
			b.renderText(n.Data, open[len(open)-1].isLiteral)
		case html.ElementNode:
			name := ascii.Word(n.Data)
			b.renderStartTag(n, name)
			isVoid, isLiteral, err := false, false, error(nil)
			if len(n.Data) > 8 || needsOwnEnd[tag.ByKey(name)] {
				isVoid, isLiteral, err = b.endUnusualStartTag(n)
			}
			if err != nil {
				return err
			}
			if !isVoid {
				open, next = append(open, renderLevel{n, name, isLiteral}), n.FirstChild
			}
		case html.DocumentNode:
			open, next = append(open, renderLevel{node: n}), n.FirstChild
		default:
			if err := b.renderOther(n); err != nil {
				return err
			}
		}

		// Close each node whose last child is done.
		for next == nil && len(open) > 1 {
			level := &open[len(open)-1]
			n, open = level.node, open[:len(open)-1]
			if level.isLiteral && n.Data == "plaintext" {
				return errAfterPlaintext
			}
			if n.Type == html.ElementNode {
				b.renderEndTag(n.Data, level.name)
			}
			cycle.leave(n, len(open))
			next = n.NextSibling
		}
		if len(open) == 1 {
			break
		}
		n = next
	}
	return nil
}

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

// endUnusualStartTag does what some names call for once the start tag has been written.
func (b *buffer) endUnusualStartTag(n *html.Node) (isVoid, isLiteral bool, err error) {
	switch n.Data {
	case "area", "base", "br", "col", "embed", "hr", "img", "input", "keygen", "link", "meta", "param", "source", "track", "wbr":
		b.n -= len(">")
		if n.FirstChild != nil {
			return true, false, fmt.Errorf("html: void element <%s> has child nodes", n.Data)
		}
		dst := b.window()
		dst[0], dst[1] = '/', '>'
		b.advance(len("/>"))
		return true, false, nil
	case "listing", "pre", "textarea":
		// A parser drops one newline here.
		if first := n.FirstChild; first != nil && first.Type == html.TextNode && strings.HasPrefix(first.Data, "\n") {
			b.write("\n")
		}
	case "iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp":
		isLiteral, err = staysHTML(n)
	}
	return false, isLiteral, err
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

func (b *buffer) renderText(s string, isLiteral bool) {
	switch start := b.n; {
	case isLiteral:
		b.writeInParts(s)
	case len(s) > len(b.bytes)-start-headroom:
		b.writeField(s, true)
	default:
		b.addField(start, len(s), true)
		b.n += len(s)
		b.put(start, s)
	}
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

// renderOther writes a node that can have no children and is not text.
func (b *buffer) renderOther(n *html.Node) error {
	switch n.Type {
	case html.CommentNode:
		b.renderComment(n.Data)
	case html.DoctypeNode:
		return b.renderDoctype(n)
	case html.RawNode:
		b.writeInParts(n.Data)
	case html.ErrorNode:
		return errErrorNode
	default:
		return errUnknownNode
	}
	return nil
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
	b.writeField(n.Data, true)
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
