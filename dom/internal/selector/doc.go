// Package selector matches the formulas of package syntax against a compact tree.
//
// # Finding candidates
//
// A query scans the records of a subtree for the tag or the attribute that a match must
// have (plan.go, scan.go, filter.go). Only the elements that it finds, the candidates,
// are tested in full (match.go). There is no index, so there is nothing to build or
// to allocate.
//
// # Staying linear
//
// A search is a test that looks at other nodes, such as "has an ancestor that is a div".
// It can be answered in two ways. A walk answers it for one element (walk.go, position.go,
// text.go), and leaves a bookmark from which the walk for the next element can go on. A
// table answers it for every element, in one pass over the tree (table.go, automaton.go).
//
// Walks are quick on real pages, but can be quadratic. So they count their steps
// (budget.go). Each candidate brings a few free steps. When the excess steps, those beyond
// the free ones, are as many as a table would take to build, the search under way gets a
// table and never walks again. So each search takes a bounded number of passes, however
// they are nested. The tree keeps that count and the tables, so the bound also holds for a
// loop of calls.
//
// # Terms
//
// A node is an index into the tree's Nodes. Node 0 is the document, which never
// matches, so 0 also means "none". The scope is the node that a call starts from.
// Recursion follows the formula, never the tree, so a deep tree needs no deep stack.
//
// A step is about the work of visiting one node.
package selector
