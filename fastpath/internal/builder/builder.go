// Package builder is the fast path: the tokenizer and the insertion modes, which
// build the compact tree in one pass.
package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
)

// A Builder is the fast path: it tokenizes and builds the compact tree in one
// pass. Its slices are kept from one parse to the next.
type Builder struct {
	tree store.Tree
	parseState
	scanner
	words wordReader

	decoded    []byte       // becomes tree.Decoded
	published  []byte       // the block that holds earlier values of tree.Decoded
	formatting []formatting // the list of active formatting elements
	templates  []mode       // the stack of template insertion modes
	nameSlots  []uint32     // a hash table for finding duplicate attributes

	// Work that waits so that nodes stay in document order and cost stays linear.
	held      []heldNode
	joins     []amendment // more text for a text node
	additions []amendment // more attributes for html or body
	removals  []removal

	open [maxDepth]openElement // the stack of open elements
}

// parseState is the part of a Builder that each parse starts afresh.
type parseState struct {
	pos        int   // the next byte to read
	tokenStart int   // where the text, tag or comment being processed starts
	token      token // the tag being processed
	top        int   // the current node's index in open
	mode       mode

	obstacles state // what the short road adds to the state of the current node
	context   Context
	head      uint32 // the head element, or 0
	form      uint32 // the form element pointer, or 0
	quirks    bool
	fostering bool // a misplaced token in a table is being processed
	reopened  int  // the budget for reopening that has been spent

	stop Stop // set by the first obstacle, which ends the parse
}

// Tree returns the tree that Parse fills.
func (b *Builder) Tree() *store.Tree { return &b.tree }

// Parse builds the tree from src. It returns the zero Stop if it got to the end.
func (b *Builder) Parse(src string, ctx Context, scriptingOff bool) Stop {
	b.tree.Reset(src)
	b.tree.ScriptingOff, b.tree.Quirks = scriptingOff, false
	b.parseState = parseState{context: ctx}
	b.decoded, b.formatting, b.templates = b.decoded[:0], b.formatting[:0], b.templates[:0]
	b.held, b.joins, b.additions, b.removals = b.held[:0], b.joins[:0], b.additions[:0], b.removals[:0]
	b.scan(src)
	b.words.reset(src)

	b.enterContext()
	b.run()
	if !b.stopped() {
		b.finish()
	}
	return b.stop
}

// text returns the text of a span while the parse is under way. The result may
// be a view of b.decoded. That is sound because a parse only appends to
// b.decoded, and no view outlives the parse.
func (b *Builder) text(s store.Span) string {
	if base := b.tree.DecodedBase(); s.Start >= base {
		view := b.decoded[s.Start-base : s.End-base]
		return unsafe.String(unsafe.SliceData(view), len(view))
	}
	return b.tree.Source[s.Start:s.End]
}

// decodedSince returns the span of b.decoded[start:].
func (b *Builder) decodedSince(start int) store.Span {
	base := b.tree.DecodedBase()
	return store.Span{Start: base + uint32(start), End: base + uint32(len(b.decoded))}
}

// addDecoded appends text to b.decoded, and returns its span.
func (b *Builder) addDecoded(text string) store.Span {
	start := len(b.decoded)
	b.decoded = append(b.decoded, text...)
	return b.decodedSince(start)
}
