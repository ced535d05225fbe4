package edit

// A plan is what the edits of one node come to, once those that later ones undo are left out.
type plan struct {
	edits []*Edit // in the order of the calls

	removed, unwrapped, changesAttributes bool

	// replacement is the last SetText or SetChildren, and inner the edits after it. Without
	// one, inner is all the edits.
	replacement *Edit
	inner       []*Edit
}

func planOf(edits []*Edit) plan {
	p := plan{edits: edits, inner: edits}
	for i, e := range edits {
		switch e.Op {
		case SetAttr, RemoveAttr:
			p.changesAttributes = true
		case SetText, SetChildren:
			p.replacement, p.inner = e, edits[i+1:]
		case Remove:
			p.removed = true
		case Unwrap:
			p.unwrapped = true
		default:
		}
	}
	return p
}

// sortedEdits are the edits in the order of their nodes. Those of one node are in the order of the calls.
type sortedEdits struct {
	edits  []*Edit
	starts []uint32 // for each node, and for one more, the index of its first edit
}

func (s *sortedEdits) of(node uint32) []*Edit { return s.edits[s.starts[node]:s.starts[node+1]] }

// sortByNode is a counting sort, which is linear.
func sortByNode(edits []Edit, nodes int) sortedEdits {
	s := sortedEdits{make([]*Edit, len(edits)), make([]uint32, nodes+1)}
	for i := range edits {
		s.starts[edits[i].Node]++
	}
	for node := range nodes {
		s.starts[node+1] += s.starts[node]
	}
	for i := len(edits) - 1; i >= 0; i-- {
		e := &edits[i]
		s.starts[e.Node]--
		s.edits[s.starts[e.Node]] = e
		if e.Op == leave {
			e.link = s.starts[e.Node]
		}
	}
	return s
}

// cutNode splits the sorted edits after those of the first node.
func cutNode(sorted []*Edit) (first, rest []*Edit) {
	n := 1
	for n < len(sorted) && sorted[n].Node == sorted[0].Node {
		n++
	}
	return sorted[:n], sorted[n:]
}

// addedBytes returns upper bounds on the bytes and the nodes that the sorted edits add. It
// leaves out what a later edit of the same node replaces.
func addedBytes(sorted []*Edit) (bytes int64, nodes int) {
	for len(sorted) > 0 {
		var edits []*Edit
		edits, sorted = cutNode(sorted)
		p := planOf(edits)
		var values map[string]int64 // by name, if that may repeat
		if len(edits) > fewAttributes {
			values = map[string]int64{}
		}
		for i, e := range edits {
			isInside := e.Op == SetText || e.Op == SetChildren || e.Op == AfterBegin || e.Op == BeforeEnd
			if isInside && e != p.replacement && i < len(edits)-len(p.inner) {
				continue
			}
			size := int64(len(e.Name) + len(e.Text))
			if e.Op == SetAttr && values != nil {
				bytes -= values[e.Name]
				values[e.Name] = size
			}
			bytes += size
			if e.content != nil {
				bytes, nodes = bytes+e.content.size, nodes+len(e.content.tree.Nodes)
			} else if e.Op == SetText {
				nodes++
			}
		}
	}
	return bytes, nodes
}
