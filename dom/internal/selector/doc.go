// Package selector matches the formulas of package syntax against a compact tree.
//
// # Finding candidates
//
// A query scans the records of a subtree for the tag or the attribute that the
// last compound needs (plan.go, scan.go, filter.go), and tests only those elements in full
// (match.go). There is no index, so there is nothing to build or to allocate.
//
// # Staying linear
//
// A search, such as "has an ancestor that is a div", can be answered in two ways.
// A walk answers it for one element (walk.go, position.go, text.go), and remembers
// enough to go on from there for the next. A table answers it for every element,
// in one pass over the tree (table.go, automaton.go).
//
// Walks count their steps (budget.go). A few steps for each candidate are free.
// When the rest add up to the price of a table, the search under way gets one and
// never walks again. So each search costs a bounded number of passes, however they
// are nested. The tree keeps the count and the tables, so the bound also holds
// for a loop of calls.
//
// # Terms
//
// A node is an index into the tree's Nodes. Node 0 is the document, which never
// matches, so 0 also means "none". The scope is the node that a call starts from.
// Recursion follows the formula, never the tree.
package selector
