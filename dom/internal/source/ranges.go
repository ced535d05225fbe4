package source

import (
	"math"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/pooled"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A Range is the bytes from Start up to End.
type Range struct{ Start, End int }

func rangeOf(s store.Span) Range { return Range{int(s.Start), int(s.End)} }

// borrowParser returns a Parser that reads markup as t was read, with no limit that t may be past.
func borrowParser(t *store.Tree) pooled.Parser {
	return pooled.Borrow(pooled.Options{DisableScripting: t.ScriptingOff, MaxBytes: math.MaxInt, MaxDepth: math.MaxInt})
}

// traceOf returns the Trace of t's source, which is empty if there is none.
func traceOf(t *store.Tree) *store.Trace {
	return t.Trace(func() *store.Trace {
		if t.HasPositions {
			p := borrowParser(t)
			defer p.GiveBack()
			if trace := p.Trace(t.Source, t.Context); trace != nil {
				return trace
			}
		}
		return new(store.Trace)
	})
}

// extentOf returns where node i stands, or nil if it has no Offset.
func extentOf(t *store.Tree, i uint32) (*store.Trace, *store.Extent) {
	offset := t.Nodes[i].Offset
	if offset == store.NoOffset {
		return nil, nil
	}
	trace := traceOf(t)
	if t.IsEdited { // Its nodes have other numbers than those of the Trace.
		k, _ := slices.BinarySearchFunc(trace.Tokens, offset, func(token store.Token, offset uint32) int {
			if token.End <= offset {
				return -1
			}
			return 1
		})
		if k == len(trace.Tokens) {
			return nil, nil
		}
		i = trace.Tokens[k].Node
	}
	if int(i) >= len(trace.Nodes) || trace.Nodes[i].First == 0 {
		return nil, nil
	}
	return trace, &trace.Nodes[i]
}

// tokenOf returns the token at a node's Offset.
func tokenOf(t *store.Tree, n *store.Node) (Range, bool) {
	if n.Offset == store.NoOffset {
		return Range{}, false
	}
	token, _ := markup.TokenAt(t.Source, int(n.Offset))
	return Range{token.Start, token.End}, true
}

// Whole returns the range of node i.
func Whole(t *store.Tree, i uint32) (Range, bool) {
	n := &t.Nodes[i]
	if n.Kind != store.Element && n.Flags&store.Changed != 0 {
		return Range{}, false
	}
	if n.Kind != store.Element && n.Kind != store.Text {
		return tokenOf(t, n)
	}
	trace, extent := extentOf(t, i)
	switch {
	case extent == nil || extent.IsScattered:
		return Range{}, false
	case n.Kind == store.Element:
		return Range{int(n.Offset), int(extent.End)}, true
	}
	whole := Range{int(n.Offset), int(trace.Tokens[extent.Last-1].End)}
	if startsInCDATA := trace.Tokens[extent.First-1].Start != n.Offset; startsInCDATA {
		if extent.First != extent.Last {
			return Range{}, false
		}
		whole.End = whole.Start + len(strings.TrimSuffix(t.Source[whole.Start:whole.End], "]]>"))
	}
	return whole, true
}

// StartTag returns the range of the start tag of node i.
func StartTag(t *store.Tree, i uint32) (Range, bool) {
	if t.Nodes[i].Kind != store.Element {
		return Range{}, false
	}
	return tokenOf(t, &t.Nodes[i])
}

// EndTag returns the range of the end tag of node i.
func EndTag(t *store.Tree, i uint32) (Range, bool) {
	if t.Nodes[i].Kind == store.Element {
		if trace, extent := extentOf(t, i); extent != nil && extent.EndTag != 0 {
			return rangeOf(trace.Tokens[extent.EndTag-1].Span), true
		}
	}
	return Range{}, false
}
