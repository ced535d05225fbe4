// Package fastpath parses HTML into the same tree as golang.org/x/net/html,
// several times faster.
//
// It offers two forms of tree. [Parse], [ParseFragment] and [SetInnerHTML] give
// the *html.Node that goquery, cascadia and html.Render take. [Fragment] and
// [Document] give the read-only tree of package dom, which is faster still.
//
// # The fast path and the fallback
//
// The fast path tokenizes and builds in one pass. It adds nodes and never moves
// one. On markup that makes the standard move nodes, and on a few rare
// constructs, it gives up, and the fallback hands the whole input to x/net/html.
// The tree is the same either way. [Parser.OnFallback] tells when that happens,
// and [Reason] lists why.
//
// # Input
//
// Input is UTF-8, and invalid bytes pass through. Package decode converts other
// encodings. Beyond x/net/html's own errors, input is refused only with
// [ErrTooLarge] and [ErrTooManyNodes].
//
// # Memory
//
// A string or an html.Node never changes once it is handed out. Strings share
// the memory of the input, and the html.Nodes of one parse share one block, so
// keeping one keeps the rest alive.
//
// # Security
//
// This is a parser, not a sanitizer: scripts and event handlers stay in the tree.
// On the fast path, time and memory grow linearly with the input. The fallback
// costs what x/net/html costs, which hostile input can make far more than
// linear, so set [Parser.MaxBytes] low for input that you do not trust.
package fastpath
