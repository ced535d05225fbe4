package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Diff compares two trees: every field of every node, the order of attributes,
// and all five links. It returns "" if they are equal, and otherwise a go-cmp
// diff of the nodes around the first difference.
func Diff(want, got *html.Node) string {
	return diffForests([]*html.Node{want}, []*html.Node{got})
}

func diffForests(want, got []*html.Node) string {
	return diffRecords(flatten(want), flatten(got))
}

// A record is a node as a value. Document order and Depth stand for the links.
type record struct {
	Depth      int
	Type       html.NodeType
	Data       string
	Atom       atom.Atom
	Namespace  string
	Attr       []html.Attribute
	EmptyAttr  bool   // Attr is empty but not nil
	WrongLinks string // the links that disagree with the node's place; for a root, those it has
}

func (r *record) same(o *record) bool {
	return r.Depth == o.Depth && r.Type == o.Type && r.Data == o.Data && r.Atom == o.Atom &&
		r.Namespace == o.Namespace && slices.Equal(r.Attr, o.Attr) &&
		r.EmptyAttr == o.EmptyAttr && r.WrongLinks == o.WrongLinks
}

// flatten lists the nodes of some trees in document order.
func flatten(roots []*html.Node) []record {
	var f flattener
	for _, f.root = range roots {
		if f.root != nil {
			f.visit(f.root, nil, nil, 0)
		}
	}
	return f.records
}

type flattener struct {
	root    *html.Node
	records []record
}

// visit records n, which the walk reached through parent and previous. It goes
// no further, and reports false, if n does not link back to them: so no cycle
// can trap it.
func (f *flattener) visit(n, parent, previous *html.Node, depth int) bool {
	at := len(f.records)
	f.records = append(f.records, record{
		Depth: depth, Type: n.Type, Data: n.Data, Atom: n.DataAtom, Namespace: n.Namespace,
		Attr: n.Attr, EmptyAttr: n.Attr != nil && len(n.Attr) == 0,
	})
	expect := func(ok bool, link string) {
		if !ok {
			f.records[at].WrongLinks = strings.TrimSpace(f.records[at].WrongLinks + " " + link)
		}
	}
	expect(n.Parent == parent, "Parent")
	expect(n.PrevSibling == previous, "PrevSibling")
	expect(depth > 0 || n.NextSibling == nil, "NextSibling")
	if depth > 0 && (n == f.root || f.records[at].WrongLinks != "") {
		return false
	}
	var last *html.Node
	for child := n.FirstChild; child != nil && f.visit(child, n, last, depth+1); child = child.NextSibling {
		last = child
	}
	expect(n.LastChild == last, "LastChild")
	return true
}

func diffRecords(want, got []record) string {
	first := 0
	for first < min(len(want), len(got)) && want[first].same(&got[first]) {
		first++
	}
	if first == len(want) && first == len(got) {
		return ""
	}
	const before, after = 2, 6
	around := func(records []record) []record {
		return records[max(first-before, 0):min(first+after, len(records))]
	}
	return fmt.Sprintf("differs at node %d (-want +got):\n%s", first, cmp.Diff(around(want), around(got)))
}
