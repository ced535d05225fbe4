package store

import (
	"math"
	"slices"
	"unsafe"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/internal/tag"
)

// FromHTML makes t a document with the given children, which come straight from
// x/net/html's parse of t.Source. It reports false if they do not fit the 32-bit fields.
func (t *Tree) FromHTML(children []*html.Node) bool {
	t.Reset(t.Source)
	t.HasPositions = false
	t.Nodes = append(t.Nodes, Node{Kind: Document, Offset: NoOffset})
	c := copier{tree: t}
	for _, child := range children {
		c.subtree(child)
	}
	t.Nodes[0].End = uint32(len(t.Nodes))
	t.Decoded = string(c.text)
	return !c.overflow
}

type copier struct {
	tree     *Tree
	text     []byte
	overflow bool

	// In x/net/html's tree the clones of a formatting element share their strings. shared keeps
	// that so for strings of at least minShared bytes, or a small input could fill memory.
	shared map[stringIdentity]Span
}

// A stringIdentity identifies a string by its address and length. The pointer is only compared,
// never followed.
type stringIdentity struct {
	data   *byte
	length int
}

const minShared = 64

// subtree copies root and its descendants. It does not recurse, because moved nodes can nest
// far deeper than the stack of open elements.
func (c *copier) subtree(root *html.Node) {
	t, parent := c.tree, uint32(0)
	for n := root; !c.overflow; {
		index := uint32(len(t.Nodes))
		c.node(n, parent)
		if n.FirstChild != nil {
			n, parent = n.FirstChild, index
			continue
		}
		t.Nodes[index].End = index + 1
		for n != root && n.NextSibling == nil {
			t.Nodes[parent].End = index + 1
			n, parent = n.Parent, t.Nodes[parent].Parent
		}
		if n == root {
			return
		}
		n = n.NextSibling
	}
}

func (c *copier) node(from *html.Node, parent uint32) {
	t := c.tree
	n := Node{Parent: parent, Kind: Kind(from.Type), Offset: NoOffset}
	if n.HasName() {
		c.nameAndAttributes(&n, from)
	} else {
		n.Content = c.add(from.Data)
	}
	t.Nodes = append(t.Nodes, n)
	c.overflow = c.overflow || max(len(t.Nodes), len(t.Attrs)) >= math.MaxInt32
}

func (c *copier) nameAndAttributes(n *Node, from *html.Node) {
	t := c.tree
	if n.Kind == Element {
		n.Tag = tag.Exact(from.Data)
		n.Namespace, _ = tag.ParseNamespace(from.Namespace)
	}
	if n.Tag == tag.Unknown {
		t.Attrs = append(t.Attrs, NameRecord(c.add(from.Data)))
	}
	if from.Attr != nil && len(from.Attr) == 0 {
		n.Flags = Clone
	}
	n.Content = SpanOf(len(t.Attrs), len(t.Attrs)+len(from.Attr))
	for _, a := range from.Attr {
		if a.Namespace != "" {
			a.Key = a.Namespace + ":" + a.Key
		}
		t.Attrs = append(t.Attrs, Attr{c.addShared(a.Key), c.addShared(a.Val)})
	}
}

func (c *copier) addShared(s string) Span {
	if len(s) < minShared {
		return c.add(s)
	}
	identity := stringIdentity{unsafe.StringData(s), len(s)}
	span, ok := c.shared[identity]
	if !ok {
		if c.shared == nil {
			c.shared = map[stringIdentity]Span{}
		}
		span = c.add(s)
		c.shared[identity] = span
	}
	return span
}

func (c *copier) add(s string) Span {
	if len(s) >= min(math.MaxUint32, math.MaxInt)-len(c.text)-int(c.tree.DecodedBase()) {
		c.overflow = true
		return Span{}
	}
	if len(s) > cap(c.text)-len(c.text) {
		c.text = slices.Grow(c.text, max(len(s), len(c.text)))
	}
	start := int(c.tree.DecodedBase()) + len(c.text)
	c.text = append(c.text, s...)
	return SpanOf(start, start+len(s))
}
