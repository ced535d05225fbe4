package builder

import (
	"unsafe"

	"github.com/htmlfast/htmlfast/internal/marks"
	"github.com/htmlfast/htmlfast/internal/markup"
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
	nameTable  markup.NameTable
	openNames  []nameHash // for each entry of open, the hash of its name once a search needs it

	// Work that is put off until the end. Doing it at once would take nodes out of
	// document order, or copy the same text again and again.
	held      []heldNode
	joins     []amendment // more text for a text node
	additions []amendment // more attributes for html or body
	removals  []removal

	notes *notes // set only during Trace

	// Only a parse that moves nodes uses these.
	links []link
	spare []store.Node // layOut copies the nodes here, and then swaps the two arrays

	// The hot loop's limits. As fields rather than local variables they take up no registers,
	// which the loop needs for the values that change.
	deepest  *openElement // the last entry of open that it may use
	lastMark marks.Cursor // the first mark at which it may not start a round

	words wordReader // last, because it is large
}

// Options are the choices of the caller.
type Options struct {
	Context      Context
	ScriptingOff bool
	MaxDepth     int // open elements allowed, at least 1
	MaxClones    int // the budget for clones, or 0 for the usual one
}

// parseState is the part of a Builder that each parse starts afresh.
type parseState struct {
	pos        int   // the next byte to read
	mark       int   // the number of a mark near pos, where the next search of marks starts
	tokenStart int   // where the text, tag or comment being processed starts
	token      token // the tag being processed
	top        int   // the current node's index in open
	maxDepth   int
	mode       mode

	modeState        state // the mode and the context as bits, which the hot loop tests with the current node's
	context          Context
	head             uint32 // the head element, or 0
	form             uint32 // the form element pointer, or 0
	linked           uint32 // the nodes before this one have links; 0 until a node moves
	quirks           bool
	framesetOK       bool // the frameset-ok flag, which the hot loop does not clear; see Parse
	sawNUL           bool // text may hold a NUL
	fostering        bool // a misplaced token in a table is being processed
	headOrBodyIsLate bool // see prepareForLateHeadOrBody
	htmlIsClosed     bool // see closeRoot

	maxClones  int
	cloned     int   // how much of the budget for clones has been spent
	searchCost int64 // how much of the budget for searches has been spent

	// The largest start tag that a step has read, for the forecast.
	mostAttrs, longestName int

	stop Stop // set by the first rule that gives up, which ends the parse
}

// Tree returns the tree that Parse fills.
func (b *Builder) Tree() *store.Tree { return &b.tree }

// Parse builds the tree from src. It returns the zero Stop if it got to the end.
func (b *Builder) Parse(src string, o Options) Stop {
	b.start(src, o)
	b.parseTokens()
	if b.framesetOK && (b.stop.Cause == AtFrameset || b.stop.Cause == AtForeignFrameset) {
		// The hot loop saves time by not clearing framesetOK, so something that it took
		// may have ruled the frameset out. Only a parse without it can tell.
		b.parseByStepsAlone(src, o)
	}
	if !b.stopped() {
		b.finish()
	}
	return b.stop
}

// parseByStepsAlone reads all of src without the hot loop.
func (b *Builder) parseByStepsAlone(src string, o Options) {
	b.start(src, o)
	for b.more() {
		b.step()
	}
}

func (b *Builder) start(src string, o Options) {
	b.tree.Reset(src)
	b.tree.ScriptingOff, b.tree.ForeignContext, b.tree.Quirks = o.ScriptingOff, o.Context.namespace != tag.InHTML, false
	b.tree.HasPositions = true
	b.parseState = parseState{}
	b.context, b.maxDepth, b.maxClones = o.Context, o.MaxDepth, cloneBudget(src, o)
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
