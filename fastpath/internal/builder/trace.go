package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// notes are what a parse writes down for a store.Trace. They refer to nodes by the order in
// which those were made, which a move makes different from that of the finished tree.
type notes struct {
	tokens []store.Token // all but those at a node's own Offset
	nodes  []nodeNote

	// These are about the current step.
	closed      []uint32
	endTagStart int // -1 if it has read none
	textEnd     uint32
}

type nodeNote struct {
	closedAt uint32
	offset   uint32 // the node's, while its Offset holds its number
	joinedTo uint32 // the text node that layOut has made this one a part of, or 0
}

func (n *notes) of(node uint32) *nodeNote {
	for int(node) >= len(n.nodes) {
		n.nodes = append(n.nodes, nodeNote{})
	}
	return &n.nodes[node]
}

// Trace parses src by steps alone, and returns where each token went. It returns nil if the
// parse gives up. The tree is of no use afterwards.
func (b *Builder) Trace(src string, o Options) *store.Trace {
	b.notes = new(notes)
	defer func() { b.notes = nil }()
	b.start(src, o)
	for b.more() {
		b.tracedStep()
	}
	if b.stopped() {
		return nil
	}
	b.tokenStart = len(src)
	b.finish()
	return b.traceOfNotes()
}

func (b *Builder) tracedStep() {
	n, src := b.notes, b.tree.Source
	n.closed, n.endTagStart = n.closed[:0], -1
	start, firstNode, firstToken, additions := b.pos, uint32(len(b.tree.Nodes)), len(n.tokens), len(b.additions)
	b.step()
	if pieces := n.tokens[firstToken:]; len(pieces) > 0 && strings.HasPrefix(src[start:], "<![CDATA[") {
		pieces[0].Start, pieces[len(pieces)-1].End = uint32(start), uint32(b.pos)
	}
	if len(b.additions) > additions {
		n.tokens = append(n.tokens, store.Token{Span: store.SpanOf(start, b.pos), Node: b.additions[additions].node, Role: store.RepeatedTag})
	}
	for _, node := range n.closed {
		if node >= firstNode { // It is void or the like, so this step has read all of it.
			n.of(node).closedAt = uint32(b.pos)
		}
	}
	if n.endTagStart >= 0 {
		if token, isWhole := markup.TokenAt(src, n.endTagStart); isWhole {
			b.noteEndTag(token)
		}
	}
}

// noteClosed notes that an element leaves the stack.
func (b *Builder) noteClosed(node uint32) {
	if b.notes != nil {
		b.notes.close(node, b.tokenStart)
	}
}

// close takes the start of the current token. Whitespace at the start of that may have gone into the element.
func (n *notes) close(node uint32, tokenStart int) {
	n.closed = append(n.closed, node)
	if note := n.of(node); note.closedAt == 0 { // The body may have had its end tag long ago.
		note.closedAt = max(uint32(tokenStart), n.textEnd)
	}
}

// notePiece notes text that becomes a text node or joins one. Only whitespace is ever split off
// the start of a run or held back, so any other text ends where the parse now stands.
func (b *Builder) notePiece(node uint32, r textRun) {
	end := uint32(b.pos)
	if b.isBlank(r) {
		end = b.afterSpace(r.offset, r.Len())
	}
	b.notes.tokens = append(b.notes.tokens, store.Token{Span: store.Span{Start: r.offset, End: end}, Node: node, Role: store.Piece})
	b.notes.textEnd = end
}

// noteEndTag gives the end tag that the step has read to the outermost element of its name that
// the step has closed, and to a clone only if there is no other. html and body stay open.
func (b *Builder) noteEndTag(token markup.Token) {
	n, nodes, owner := b.notes, b.tree.Nodes, uint32(0)
	name := b.tree.Source[token.Start+len("</") : token.NameEnd]
	for _, node := range n.closed {
		hasName := ascii.EqualFold(b.name(openElement{node: node, id: nodes[node].Tag}), name)
		if hasName && (owner == 0 || nodes[node].Offset != store.NoOffset || nodes[owner].Offset == store.NoOffset) {
			owner = node
		}
	}
	if body := b.body(); owner == 0 && body > 0 && (b.mode == afterBody || b.mode == afterAfterBody) {
		switch bodyNode := b.open[body].node; token.ID {
		case tag.Body:
			owner = bodyNode
		case tag.HTML:
			owner = b.open[0].node
			n.close(bodyNode, token.Start)
		}
	}
	if owner != 0 {
		n.tokens = append(n.tokens, store.Token{Span: store.SpanOf(token.Start, token.End), Node: owner, Role: store.EndTag})
		n.of(owner).closedAt = uint32(token.End)
	}
}

// numberNodes puts each node's number in its Offset, so that it can be found after layOut.
func (b *Builder) numberNodes() {
	for i := range b.tree.Nodes {
		node := &b.tree.Nodes[i]
		b.notes.of(uint32(i)).offset = node.Offset
		node.Offset = uint32(i)
	}
}

func (b *Builder) traceOfNotes() *store.Trace {
	n, src, nodes := b.notes, b.tree.Source, b.tree.Nodes
	trace := &store.Trace{Tokens: make([]store.Token, 0, len(n.tokens)+len(nodes)), Nodes: make([]store.Extent, len(nodes))}
	finalIndex := make([]uint32, len(n.nodes))
	for i, node := range nodes {
		note := n.nodes[node.Offset]
		finalIndex[node.Offset], trace.Nodes[i].End = uint32(i), cmp.Or(note.closedAt, uint32(len(src)))
		if node.Kind != store.Text && note.offset != store.NoOffset {
			token, _ := markup.TokenAt(src, int(note.offset))
			trace.Tokens = append(trace.Tokens, store.Token{Span: store.SpanOf(token.Start, token.End), Node: uint32(i)})
		}
	}
	for _, token := range n.tokens {
		if token.Node = finalIndex[cmp.Or(n.nodes[token.Node].joinedTo, token.Node)]; token.Node != 0 {
			trace.Tokens = append(trace.Tokens, token)
		}
	}
	slices.SortFunc(trace.Tokens, func(x, y store.Token) int { return cmp.Compare(x.Start, y.Start) })
	for k := range trace.Tokens {
		b.placeToken(trace, k)
	}
	return trace
}

// placeToken enters token k, whose predecessors are done, in the Extent of its node.
func (b *Builder) placeToken(trace *store.Trace, k int) {
	token, number := &trace.Tokens[k], uint32(k+1)
	switch extent := &trace.Nodes[token.Node]; token.Role {
	case store.Start:
		extent.First, extent.Last = number, number
		if node := &b.tree.Nodes[token.Node]; node.Namespace == tag.InHTML && node.Tag.Is(tag.DropsNewline) {
			gap := b.tree.Source[token.End:]
			if k+1 < len(trace.Tokens) {
				gap = gap[:trace.Tokens[k+1].Start-token.End]
			}
			token.End += uint32(len(gap) - len(strings.TrimPrefix(strings.TrimPrefix(gap, "\r"), "\n")))
		}
	case store.Piece:
		extent.IsScattered = extent.IsScattered || extent.Last != 0 && trace.Tokens[extent.Last-1].End != token.Start
		extent.First, extent.Last = cmp.Or(extent.First, number), number
	case store.EndTag:
		extent.EndTag = number
	case store.RepeatedTag:
	}
}
