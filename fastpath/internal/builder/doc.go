// Package builder is the fast path: the tokenizer and the insertion modes, which
// build the compact tree in one pass. Its names are the standard's wherever that has one.
// https://html.spec.whatwg.org/multipage/parsing.html
//
// # Terms of our own
//
// A mark is a '<', '&', CR or NUL in the source: a byte at which plain text ends.
// Package marks lists their positions before the parse starts.
//
// A step reads one token of any form and applies the standard's rule for it
// (tokenize.go, dispatch.go). Steps alone can parse everything.
//
// The hot loop is a shortcut for the tokens that need no recovery rule, which are
// nearly all (hotloop.go). It looks each tag up in a table of entries (tagentry.go).
// When a token needs more, the loop returns, one step takes that token, and the loop
// starts again. A test checks that steps alone build the same tree.
//
// A state is a few bits on each open element, such as "a p is in scope" (state.go).
// They answer the commonest questions about the stack without a search.
//
// A word is eight bytes of the source in a uint64, the first in the low bits (word.go).
// A span is a range of the source or of the decoded text; see store.Span.
//
// A name is plain if it has only lower-case letters and hyphens, and so needs no change.
// An unknown tag is one that package tag has no ID for. Its name is kept in a
// store.NameRecord.
//
// "The stack" is the stack of open elements, and "the list" is the list of active
// formatting elements. Searches of both, and clones, are charged to budgets (budget.go).
//
// Nodes are stored in the order in which they are made. A rule that moves one records
// that in links beside the array (links.go), and the array is put back in document
// order at the end (layout.go).
//
// A parse for source ranges goes by steps alone, and notes where each token went (trace.go).
//
// To give up is to end the parse with a Cause (stop.go). The caller then returns an error, or
// hands the input to x/net/html if the forecast, an upper bound on what that parser would spend
// on it, is low enough (forecast.go).
//
// A comment that starts with "Departure:" marks a place where we follow x/net/html
// against the standard.
package builder
