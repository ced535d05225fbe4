// Package source ties a tree to the markup that it was parsed from. It finds the bytes of a node,
// and writes the markup again with a tree's edits in it.
//
// # Ranges
//
// A start tag, a comment or a doctype is read again from the node's Offset. Where an element or a
// text ends depends on the parser's rules, so that comes from a store.Trace (ranges.go).
//
// # Writing
//
// A splice replaces a range of the source. Edits of attributes are splices inside a start tag
// (starttag.go), and nearly always cannot change the shape of the tree, so they need no more.
//
// For other edits, a writer walks the edited tree (writer.go). A node that still stands where the
// source has it is in place, and keeps its tokens. The tokens of all other old nodes are cut, and
// the nodes that are not in place are written out after the last token that stays.
//
// HTML lets a splice have effects far away: it may take out the tag that ended another element,
// or join two texts into a reference. No rule here foresees those. The result is parsed again,
// and where that tree differs from the edited one (compare.go), more is written out: first an end
// tag, then the nodes at the difference, then ever larger parts around them (repair.go). The
// number of rounds has a bound, so the cost stays linear.
package source
