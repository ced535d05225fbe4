package store

import "sync"

// A Summary is what a style attribute says about an element's text: one byte for each property.
type Summary [8]byte

type styleSummaries struct {
	lock   sync.RWMutex
	bySpan map[Span]Summary
}

// StyleSummary returns the summary of the style attribute whose value is at s. It calls
// summarize for that value the first time, and remembers the result with the tree.
func (t *Tree) StyleSummary(s Span, summarize func(string) Summary) Summary {
	if t.derived.styles.Load() == nil {
		t.derived.styles.CompareAndSwap(nil, &styleSummaries{bySpan: map[Span]Summary{}})
	}
	styles := t.derived.styles.Load()
	styles.lock.RLock()
	summary, isKnown := styles.bySpan[s]
	styles.lock.RUnlock()
	if !isKnown {
		summary = summarize(t.String(s))
		styles.lock.Lock()
		styles.bySpan[s] = summary
		styles.lock.Unlock()
	}
	return summary
}
