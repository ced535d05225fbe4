// Package builder is the fast path: the tokenizer and the insertion modes, which
// build the compact tree in one pass.
package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Builder parses one input at a time. Its slices are kept from one parse to the next.
type Builder struct {
	tree store.Tree
	parseState
	scanner

	open       []openElement // the stack of open elements is open[:top+1]
	formatting []formatting  // the list of active formatting elements
	templates  []mode        // the stack of template insertion modes
	decoded    []byte        // becomes tree.Decoded
	published  []byte        // the block that holds earlier values of tree.Decoded
	nameSlots  []uint32      // a hash table for finding duplicate attributes
	openNames  []nameHash    // a cache beside open

	// Work that waits so that nodes stay in document order and cost stays linear.
	held      []heldNode
	joins     []amendment // more text for a text node
	additions []amendment // more attributes for html or body
	removals  []removal

	// For a parse that moves nodes.
	links []link
	spare []store.Node

	words wordReader // last, because it is large
}

// Options are the choices of the caller.
type Options struct {
	Context      Context
	ScriptingOff bool
	MaxDepth     int // open elements allowed, at least 1
}

// parseState is the part of a Builder that each parse starts afresh.
type parseState struct {
	pos        int   // the next byte to read
	mark       int   // an entry of marks near pos
	tokenStart int   // where the text, tag or comment being processed starts
	token      token // the tag being processed
	top        int   // the current node's index in open
	maxDepth   int
	mode       mode

	modeState        state // what the short road adds to the state of the current node
	context          Context
	head             uint32 // the head element, or 0
	form             uint32 // the form element pointer, or 0
	linked           uint32 // the nodes before this one have links; 0 until a node moves
	quirks           bool
	framesetOK       bool // the short road does not clear it
	sawNUL           bool // text may hold a NUL
	fostering        bool // a misplaced token in a table is being processed
	headOrBodyIsLate bool // a mode for the start of a document has come back
	htmlIsClosed     bool // the html element has been closed

	cloned      int   // the budget for clones that has been spent
	steps       int64 // the budget for searches that has been spent
	mostAttrs   int   // of a start tag that step has read
	longestName int   // likewise

	stop Stop // set by the first obstacle, which ends the parse
}

// Tree returns the tree that Parse fills.
func (b *Builder) Tree() *store.Tree { return &b.tree }

// Parse builds the tree from src. It returns the zero Stop if it got to the end.
func (b *Builder) Parse(src string, o Options) Stop {
	b.start(src, o)
	b.parseTokens()
	if b.framesetOK && (b.stop.Cause == AtFrameset || b.stop.Cause == AtForeignFrameset) {
		// What the short road took may have ruled a frameset out.
		b.parseByStepsAlone(src, o)
	}
	if !b.stopped() {
		b.finish()
	}
	return b.stop
}

// parseByStepsAlone reads all of src without the short road.
func (b *Builder) parseByStepsAlone(src string, o Options) {
	for b.start(src, o); b.more(); {
		b.step()
	}
}

func (b *Builder) start(src string, o Options) {
	b.tree.Reset(src)
	b.tree.ScriptingOff, b.tree.ForeignContext, b.tree.Quirks = o.ScriptingOff, o.Context.namespace != tag.InHTML, false
	b.parseState = parseState{}
	b.context, b.maxDepth = o.Context, o.MaxDepth
	b.decoded, b.formatting, b.templates, b.openNames = b.decoded[:0], b.formatting[:0], b.templates[:0], b.openNames[:0]
	b.held, b.joins, b.additions, b.removals = b.held[:0], b.joins[:0], b.additions[:0], b.removals[:0]
	if b.open == nil {
		b.open = make([]openElement, hotLoopDepth)
	}
	b.scan(src)
	b.words.reset(src)
	b.enterContext()
}

// more reports whether there is another token to process.
func (b *Builder) more() bool { return b.pos < len(b.tree.Source) && !b.stopped() }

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

// addDecoded appends text to b.decoded, and returns its span.
func (b *Builder) addDecoded(text string) store.Span {
	start := len(b.decoded)
	b.decoded = append(b.decoded, text...)
	return b.decodedSince(start)
}

// nextMark returns the first '<', '&', CR or NUL at or after i, or else the length
// of the input. It moves b.mark there.
func (b *Builder) nextMark(i int) int {
	b.mark = b.marks.Seek(b.mark, i)
	return b.marks.At(b.mark)
}
