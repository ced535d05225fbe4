package builder

import (
	"slices"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Nodes are stored in the order in which they were made, which is document order until a rule
// moves one. Before each move, Builder.link gives child and sibling links to the nodes made
// since the previous move. The move itself changes only those links. At the end, layOut follows
// them to put the array back in document order.
//
// A subtree that was opened and closed between two moves is still one range. Only
// its root gets links, and it is copied whole. So the work is for the open
// elements and their children, not for the page.

// A link holds a node's first and last child and its two siblings, among the nodes that have
// links. Index 0, which is no node's child, means none.
type link struct {
	first, last, previous, next uint32

	// The nodes from this one up to end are copied as one range. Children that have
	// links of their own come after that range.
	end uint32
}

// link gives links to the nodes that lack them.
func (b *Builder) link() { b.linkUpTo(uint32(len(b.tree.Nodes))) }

func (b *Builder) linkUpTo(end uint32) {
	nodes := b.tree.Nodes
	if len(b.links) < len(nodes) {
		b.links = slices.Grow(b.links, cap(nodes)-len(b.links))[:cap(nodes)]
	}
	if b.linked == 0 {
		b.links[0], b.linked = link{end: 1}, 1
	}
	for i := b.linked; i < end; i = b.links[i].end {
		b.links[i] = link{end: max(nodes[i].End, i+1)}
		b.attach(i, nodes[i].Parent, 0)
		b.continueText(i)
	}
	b.linked = end
}

// unplaced gives the newest node empty links, so that it is nobody's child yet, and
// returns its index for attach.
func (b *Builder) unplaced() uint32 {
	node := uint32(len(b.tree.Nodes) - 1)
	b.linkUpTo(node)
	b.links[node], b.linked = link{end: node + 1}, node+1
	return node
}

// attach makes a node a child of parent, before another child or else at the end.
func (b *Builder) attach(node, parent, before uint32) {
	toNode := &b.links[parent].last // the link that must point back to the new child
	if before != 0 {
		toNode = &b.links[before].previous
	}
	previous := *toNode
	*toNode = node
	if previous == 0 {
		b.links[parent].first = node
	} else {
		b.links[previous].next = node
	}
	b.links[node].previous, b.links[node].next, b.tree.Nodes[node].Parent = previous, before, parent
}

func (b *Builder) detach(node uint32) {
	l, parent := &b.links[node], &b.links[b.tree.Nodes[node].Parent]
	if l.previous == 0 {
		parent.first = l.next
	} else {
		b.links[l.previous].next = l.next
	}
	if l.next == 0 {
		parent.last = l.previous
	} else {
		b.links[l.next].previous = l.previous
	}
}

// moveChildren gives all children of a furthest block to a clone that has none. A clone
// is never a furthest block itself, so no child moves twice and the cost stays linear.
func (b *Builder) moveChildren(block, clone uint32) {
	from, to := &b.links[block], &b.links[clone]
	to.first, to.last, from.first, from.last = from.first, from.last, 0, 0
	for child := to.first; child != 0; child = b.links[child].next {
		b.tree.Nodes[child].Parent = clone
	}
}

// continueText marks text that has just been attached after text, for layOut to join.
func (b *Builder) continueText(node uint32) {
	nodes := b.tree.Nodes
	if nodes[node].Kind == store.Text && nodes[b.links[node].previous].Kind == store.Text {
		nodes[node].Flags |= store.Continues
	}
}

// mustFoster reports whether a new node goes to the foster parent.
func (b *Builder) mustFoster() bool { return b.fostering && b.current().id.Is(tag.Fosters) }

func (b *Builder) fosterText(r textRun) {
	b.addLeaf(store.Text, 0, r)
	b.fosterNewest()
}

func (b *Builder) fosterNewest() { b.foster(b.unplaced()) }

// foster attaches a node before the innermost table.
// https://html.spec.whatwg.org/multipage/parsing.html#foster-parent
func (b *Builder) foster(node uint32) {
	// Departure: in the standard, an SVG or MathML template does not count.
	i := b.top
	for i > 0 && (!b.open[i].id.Is(tag.TableScope) || b.open[i].id == tag.HTML || b.open[i].node == node) {
		i--
	}
	switch e := b.open[b.searchedTo(i, true)]; e.id {
	case tag.Table:
		b.attach(node, b.tree.Nodes[e.node].Parent, e.node)
		b.continueText(node)
	case tag.Template:
		// Departure: the standard joins text here too.
		b.attach(node, e.node, 0)
	default:
		b.attach(node, e.node, 0)
		b.continueText(node)
	}
}
