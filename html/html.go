// Package html has the whole API of golang.org/x/net/html, several times faster. To switch,
// change the import path and nothing else. Keep importing golang.org/x/net/html/atom and
// golang.org/x/net/html/charset as they are.
//
// It gives the same trees, tokens and rendered bytes as x/net/html, and an error where that
// gives one. The documentation of x/net/html therefore applies, also its advice on security.
// The data types are aliases, so a Node or a Token passes to and from any library that has
// not switched. Only [Tokenizer] is a type of its own.
//
// # Differences
//
//   - The Parse functions have the limits of package fastpath, which refuses input of more
//     than 256 MiB, and hostile input that would take x/net/html very long.
//   - The nodes of a parse share one block of memory, so keeping one keeps its tree.
//   - A Tokenizer reads further ahead, by up to 16 KB.
//   - A nil reader, writer, node or option, and a tree with a cycle, are errors.
//     x/net/html panics or never returns.
package html

import xhtml "golang.org/x/net/html"

type (
	// A Node is an element, a text or another part of a tree.
	Node = xhtml.Node
	// A NodeType says which of those a Node is.
	NodeType = xhtml.NodeType
	// An Attribute has a key in lower case and a value without character references.
	Attribute = xhtml.Attribute
	// A Token is a tag, a text, a comment or a doctype, with its content decoded.
	Token = xhtml.Token
	// A TokenType says which of those a Token is.
	TokenType = xhtml.TokenType
)

// The types of node. No parser makes a RawNode: [Render] writes its Data as it is.
const (
	ErrorNode    = xhtml.ErrorNode
	TextNode     = xhtml.TextNode
	DocumentNode = xhtml.DocumentNode
	ElementNode  = xhtml.ElementNode
	CommentNode  = xhtml.CommentNode
	DoctypeNode  = xhtml.DoctypeNode
	RawNode      = xhtml.RawNode
)

// The types of token. An ErrorToken ends the input, and [Tokenizer.Err] says why.
const (
	ErrorToken          = xhtml.ErrorToken
	TextToken           = xhtml.TextToken
	StartTagToken       = xhtml.StartTagToken
	EndTagToken         = xhtml.EndTagToken
	SelfClosingTagToken = xhtml.SelfClosingTagToken
	CommentToken        = xhtml.CommentToken
	DoctypeToken        = xhtml.DoctypeToken
)

// ErrBufferExceeded is for a token that reaches the limit of [Tokenizer.SetMaxBuf].
// It is the same value as x/net/html's.
var ErrBufferExceeded = xhtml.ErrBufferExceeded

// EscapeString replaces <, >, &, ', " and CR with character references.
func EscapeString(s string) string { return xhtml.EscapeString(s) }

// UnescapeString replaces every character reference with what it stands for.
func UnescapeString(s string) string { return xhtml.UnescapeString(s) }
