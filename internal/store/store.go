// Package store is the storage of the compact tree: two arrays of small records
// without pointers, and the two strings that the records refer to.
package store

import (
	"sync/atomic"
	"unsafe"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Tree holds its nodes in document order, so a subtree is a range of Nodes.
// Node 0 is the document.
type Tree struct {
	Nodes []Node
	Attrs []Attr

	// Source is the input, and Decoded the text that is not a slice of it.
	Source, Decoded string

	Parsing

	// Generation counts the calls of Reset, so that an editor can tell that its tree has ended.
	Generation uint32

	lines   atomic.Pointer[lineIndex]
	derived derived
}

// Parsing records how a tree came to be.
type Parsing struct {
	// Context is the name of a fragment's context, and "" for a document.
	Context string

	// ScriptingOff records that noscript content was parsed as markup.
	ScriptingOff bool

	// ForeignContext records that the tree is the content of an SVG or MathML element.
	ForeignContext bool

	// Quirks records that a browser would put the document in quirks mode, which
	// x/net/html decides by slightly different rules. A fragment never is.
	Quirks bool

	// HasPositions is false for a tree from the fallback, in which no node has an Offset.
	HasPositions bool

	// IsEdited records that the tree is no longer the one that its Source parses to.
	IsEdited bool
}

// A Handle is the underlying type of dom.Tree. It hides a Tree's fields from dom's users, and
// lets our own packages convert between the two without an exported constructor.
type Handle struct{ tree Tree }

// Handle returns t as a Handle. The cast is sound because a Handle is a Tree
// and nothing else.
func (t *Tree) Handle() *Handle { return (*Handle)(unsafe.Pointer(t)) }

// Tree returns the storage behind h.
func (h *Handle) Tree() *Tree { return &h.tree }

// A Span is a half-open range, of text or of Attrs. For text, positions up to len(Source) refer
// to Source, and those from DecodedBase on to Decoded. One position is left out between the
// two, so that a span of one is never adjacent to a span of the other.
type Span struct{ Start, End uint32 }

// SpanOf returns the span from start to end.
func SpanOf(start, end int) Span { return Span{uint32(start), uint32(end)} }

// Len returns the length of the range.
func (s Span) Len() int { return int(s.End - s.Start) }

// A Kind is an html.NodeType in one byte.
type Kind uint8

// The kinds of node that a parser makes.
const (
	Text     = Kind(html.TextNode)
	Document = Kind(html.DocumentNode)
	Element  = Kind(html.ElementNode)
	Comment  = Kind(html.CommentNode)
	Doctype  = Kind(html.DoctypeNode)
)

// Flags are the rare properties of a node.
type Flags uint8

const (
	// Clone marks a copy of a formatting element. x/net/html gives those an Attr
	// slice that is not nil even when it is empty.
	Clone Flags = 1 << iota
	// Evicted marks an element that has left the list of active formatting elements.
	Evicted
	// Continues marks text that is to be joined to the text before it. No finished tree has any.
	Continues
	// Changed marks a node whose text or attributes an edit has changed.
	Changed
	// Added marks a node that an edit has put in.
	Added
)

// NoOffset is the Offset of a node that does not stand in the source.
const NoOffset = ^uint32(0)

// A Node is 24 bytes. Its first child, if it has one, is the next node; its
// next sibling, if it has one, is the node at End.
type Node struct {
	Parent uint32
	End    uint32 // the first node after the subtree; 0 while the element is open

	// Content is the text of a text or comment node, and otherwise a range of
	// Attrs. See records.go for the name of an element or a doctype.
	Content Span

	Offset    uint32
	Kind      Kind
	Tag       tag.ID
	Namespace tag.Namespace
	Flags     Flags
}

// Set overwrites n with an open node in the HTML namespace. A composite literal
// would be assembled on the stack and copied with loads wider than its stores,
// which stalls the CPU for longer than the rest of a token takes.
func (n *Node) Set(kind Kind, id tag.ID, parent uint32, content Span, offset uint32) {
	n.Parent, n.End, n.Content, n.Offset = parent, 0, content, offset
	n.Kind, n.Tag, n.Namespace, n.Flags = kind, id, tag.InHTML, 0
}

// A Label is a node's Kind, Tag, Namespace and Flags, to be written with one store.
// The casts are sound because those four bytes are adjacent and aligned.
type Label uint32

// LabelOf returns the label of a node without flags.
func LabelOf(kind Kind, id tag.ID, ns tag.Namespace) Label {
	n := Node{Kind: kind, Tag: id, Namespace: ns}
	return *(*Label)(unsafe.Pointer(&n.Kind))
}

// Write is Set for a caller that has the label, and may know the End.
func (n *Node) Write(label Label, parent, end uint32, content Span, offset uint32) {
	n.Parent, n.End, n.Content, n.Offset = parent, end, content, offset
	*(*Label)(unsafe.Pointer(&n.Kind)) = label
}

// An Attr has a qualified name such as "xlink:href" for its key.
type Attr struct{ Key, Value Span }

// DecodedBase returns where spans start to refer to Decoded.
func (t *Tree) DecodedBase() uint32 { return uint32(len(t.Source)) + 1 }

// String returns the text of a span.
func (t *Tree) String(s Span) string {
	if base := t.DecodedBase(); s.Start >= base {
		return t.Decoded[s.Start-base : s.End-base]
	}
	return t.Source[s.Start:s.End]
}

// isText reports whether s lies inside Source or inside Decoded.
func (t *Tree) isText(s Span) bool {
	base := t.DecodedBase()
	return s.Start <= s.End && (s.End < base || s.Start >= base && uint64(s.End-base) <= uint64(len(t.Decoded)))
}

// From returns the text of a span and all that follows it in the same string.
func (t *Tree) From(s Span) string {
	if base := t.DecodedBase(); s.Start >= base {
		return t.Decoded[s.Start-base:]
	}
	return t.Source[s.Start:]
}

// Reset empties t and keeps its arrays for reuse.
func (t *Tree) Reset(source string) {
	t.Nodes, t.Attrs = t.Nodes[:0], t.Attrs[:0]
	t.Source, t.Decoded = source, ""
	t.Generation++
	if t.lines.Load() != nil {
		t.lines.Store(nil)
	}
	t.derived = derived{}
}

// Detach moves the content of t to a new Tree, whose arrays are its own and have
// little room to spare. t is then good only for Reset.
func (t *Tree) Detach() *Tree {
	return &Tree{
		Nodes: detach(&t.Nodes), Attrs: detach(&t.Attrs),
		Source: t.Source, Decoded: t.Decoded, Parsing: t.Parsing,
	}
}

// detach copies an array, unless it is nearly full and too large to be worth reusing.
func detach[T Node | Attr](array *[]T) []T {
	const large = 1 << 18
	s := *array
	if len(s) < large || cap(s)-len(s) > len(s)/4 {
		return append([]T(nil), s...)
	}
	*array = nil
	return s
}
