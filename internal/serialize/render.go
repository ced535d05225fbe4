package serialize

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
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
	errTooDeep     = fmt.Errorf("htmlfast: cannot render a tree that is more than %d nodes deep", maxRenderDepth)
)

// maxRenderDepth keeps the recursion well inside Go's largest stack, which is 1 GB on a
// 64-bit CPU and 250 MB on a 32-bit one. No parser builds a tree that comes near it.
const maxRenderDepth = bits.UintSize / 32 << 20

// errAfterPlaintext ends the walk without an error, since no markup can follow a plaintext element.
var errAfterPlaintext = errors.New("nothing follows plaintext")

// Render writes the tree under root to out.
func Render(out io.Writer, root *html.Node) error {
	if out == nil || root == nil {
		return errNilArgument
	}
	// Programs render the children of a node one by one, and every other one is a line break.
	if root.Type == html.TextNode && isPlainText(root.Data) {
		if text, ok := out.(io.StringWriter); ok {
			_, err := text.WriteString(root.Data)
			return err
		}
	}
	w := getWriter(out, &renderEscapes)
	w.cycle = cycleDetector{limit: 64} // Most small trees are done before the first mark is set.
	treeErr := w.renderSiblings(root, 0, false)
	w.cycle.mark = nil                // It would keep the tree alive.
	if treeErr == errAfterPlaintext { //nolint:errorlint // It is never wrapped.
		treeErr = nil
	}
	if treeErr != nil {
		if _, ok := out.(bufferedWriter); !ok {
			// x/net/html gives such a writer a buffer of its own, and drops that on an error.
			w.n, w.fields = 0, w.fields[:0]
		}
	}
	if _, err := w.finish(); err != nil {
		return err
	}
	return treeErr
}

// isPlainText reports whether s is not empty and needs no escaping. The line breaks that
// stand between elements are known without a search.
func isPlainText(s string) bool {
	return s == "\n" || s == "\n\n" || s != "" && renderEscapes.stops.Index(s) < 0
}

// A bufferedWriter is a writer such as bytes.Buffer, to which x/net/html writes directly.
type bufferedWriter interface {
	io.ByteWriter
	io.StringWriter
}

// renderSiblings writes n and the siblings after it, or at depth 0 the root alone.
// isLiteral says that text among them is written without escaping.
func (b *buffer) renderSiblings(n *html.Node, depth int, isLiteral bool) error {
	if depth > maxRenderDepth {
		return errTooDeep
	}
	for ; n != nil && b.err == nil; n = n.NextSibling {
		if b.cycle.closesAt(n, depth, b.written) {
			return errCycle
		}
		switch n.Type {
		case html.TextNode:
			prefetchAfterString(n.Data)
			if text, start := n.Data, b.n; isLiteral {
				b.writeInParts(text)
			} else if len(text) > len(b.bytes)-start-headroom {
				b.writeField(text, true)
			} else {
				b.addField(start, len(text), true)
				b.n += len(text)
				b.put(start, text)
			}
		case html.ElementNode:
			prefetchAfterNode(n)
			name := ascii.Word(n.Data)
			b.renderStartTag(n, name)
			content := escapedContent
			if len(n.Data) > 8 || needsOwnEnd[tag.ByKey(name)] {
				var err error
				content, err = b.endUnusualStartTag(n)
				if err != nil {
					return err
				}
			}
			if n.FirstChild != nil {
				if err := b.renderSiblings(n.FirstChild, depth+1, content == literalContent); err != nil {
					return err
				}
				b.cycle.leave(n, depth)
			}
			if content == literalContent && n.Data == "plaintext" {
				return errAfterPlaintext
			}
			if content != noContent {
				b.renderEndTag(n.Data, name)
			}
		case html.DocumentNode:
			if err := b.renderSiblings(n.FirstChild, depth+1, false); err != nil {
				return err
			}
			b.cycle.leave(n, depth)
		default:
			if err := b.renderOther(n); err != nil {
				return err
			}
		}
		if depth == 0 {
			break
		}
	}
	return nil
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
		switch a.Key {
		case "public":
			public = a.Val
		case "system":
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
