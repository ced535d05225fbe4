// Package fastpath parses HTML into the same tree as golang.org/x/net/html,
// several times faster.
//
// It offers two forms of tree. [Parse], [ParseFragment] and [SetInnerHTML] give
// the *html.Node that goquery, cascadia and html.Render take. [Fragment] and
// [Document] give the compact tree of package dom, which is faster still
// and has selectors and an editor of its own. To switch a whole program from
// x/net/html by its import path, use package html.
//
// # The fast path and the fallback
//
// The fast path tokenizes and builds in one pass, and takes whatever real pages
// do. On a frameset, a plaintext tag or a rare context it gives up, and the fallback
// hands the whole input to x/net/html. The tree is the same either way.
// [Parser.OnFallback] tells when that happens, and [Reason] lists why.
//
// The fast path imitates the x/net version in htmlfast's go.mod, and your own go.mod
// can select another. To learn if their trees differ, add this test:
//
//	func TestHTMLFast(t *testing.T) { conformance.Verify(t) }
//
// # Input
//
// Input is UTF-8, and invalid bytes pass through. Package decode converts other
// encodings. Where x/net/html would give a tree, input is refused only with
// [ErrTooLarge], [ErrTooManyNodes] and [ErrTooComplex].
//
// # Memory
//
// A string or an html.Node never changes once it is handed out. The strings of a
// compact tree share the memory of the input. Those of html.Nodes are copies in
// pieces of 4 KB, so a kept link does not keep its page; a kept node does keep
// its tree.
//
// # Security
//
// Scripts and event handlers stay in the tree. To show the HTML of a stranger, use package sanitize.
// On either path, time and memory are bounded by a multiple of the input's length,
// and input that would cost more is refused. Hostile markup can take a few hundred
// bytes for each of its own, so set [Parser.MaxBytes] for input that you do not trust.
package fastpath
