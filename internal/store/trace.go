package store

import "sync"

// A Trace says which bytes of a source belong to which node. A tree has no room for that, so a
// second parse, which is slower and takes notes, makes the Trace when it is first asked for.
type Trace struct {
	// Tokens are in the order of the source. What lies between them made no node: a stray
	// end tag, say, or whitespace before the head.
	Tokens []Token

	// Nodes has an entry for each node of the tree that the source parses to.
	Nodes []Extent

	// Indexes keeps what has been worked out about the attributes of single elements.
	Indexes sync.Map
}

// A Token is a tag, a comment, a doctype, or a piece of text, and the node that it belongs to.
// The start tag of a pre or the like includes the newline that the parser drops after it.
type Token struct {
	Span
	Node uint32
	Role Role
}

// A Role is what a token is to its node.
type Role uint8

// The roles.
const (
	Start       Role = iota // a start tag, a comment or a doctype
	Piece                   // a part of a text node
	EndTag                  // an element has several only if it is html or body
	RepeatedTag             // a further start tag that gives html or body more attributes
)

// An Extent is where a node stands.
type Extent struct {
	// First and Last are 1 plus the indices in Tokens of its first and last Start or Piece, and
	// EndTag likewise of its last end tag. 0 means none.
	First, Last, EndTag uint32

	// End is the byte at which an element was closed.
	End uint32

	// IsScattered marks text between whose pieces other bytes stand.
	IsScattered bool
}

// Trace returns the tree's Trace. It calls build the first time.
func (t *Tree) Trace(build func() *Trace) *Trace {
	if t.derived.trace.Load() == nil {
		t.derived.trace.CompareAndSwap(nil, build())
	}
	return t.derived.trace.Load()
}
