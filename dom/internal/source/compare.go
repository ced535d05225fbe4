package source

import (
	"iter"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A difference is the first place among the children of a node at which two trees differ.
type difference struct {
	// The nodes from..to of the wanted tree are the child there, or a run of text. They are none
	// if parent has no more children. previous is the child before them, or 0.
	parent, previous, from, to uint32

	got *store.Node // what the other tree has there, or nil

	// isFirst is set if a whole element has matched since the last difference, so that this one
	// is no mere result of that.
	isFirst bool
}

// differences iterates over the differences between two trees, in document order. Adjacent text
// counts as joined. After a difference it goes on with the parent's next sibling.
func differences(want, got *store.Tree) iter.Seq[difference] {
	type pair struct {
		want, got, previous uint32
		earlier             int // the differences before it
	}
	return func(yield func(difference) bool) {
		open, i, j := []pair{{}}, uint32(1), uint32(1)
		for count, isFirst := 0, true; len(open) > 0; {
			p := &open[len(open)-1]
			wantEnd, gotEnd := want.Nodes[p.want].End, got.Nodes[p.got].End
			wantText, afterWant := textRun(want, i, wantEnd)
			gotText, afterGot := textRun(got, j, gotEnd)
			switch {
			case i == wantEnd && j == gotEnd:
				isFirst = isFirst || p.earlier == count
			case afterWant > i && wantText == gotText:
				p.previous, i, j = afterWant-1, afterWant, afterGot
				continue
			case afterWant == i && i < wantEnd && j < gotEnd && isSameNode(want, &want.Nodes[i], got, &got.Nodes[j]):
				p.previous = i
				if want.Nodes[i].Kind == store.Element {
					open = append(open, pair{want: i, got: j, earlier: count})
				}
				i, j = i+1, j+1
				continue
			default:
				d := difference{parent: p.want, previous: p.previous, from: i, to: afterWant, isFirst: isFirst}
				if afterWant == i && i < wantEnd {
					d.to = want.Nodes[i].End
				}
				if j < gotEnd {
					d.got = &got.Nodes[j]
				}
				if !yield(d) {
					return
				}
				count, isFirst = count+1, false
			}
			open, i, j = open[:len(open)-1], wantEnd, gotEnd
		}
	}
}

func areEqual(a, b *store.Tree) bool {
	for range differences(a, b) {
		return false
	}
	return true
}

// textRun joins the text nodes from i on, among siblings that end at end. It also returns the node after them.
func textRun(t *store.Tree, i, end uint32) (text string, next uint32) {
	for next = i; next < end && t.Nodes[next].Kind == store.Text; {
		next++
	}
	if next == i+1 {
		return t.String(t.Nodes[i].Content), next
	}
	var joined strings.Builder
	for _, n := range t.Nodes[i:next] {
		joined.WriteString(t.String(n.Content))
	}
	return joined.String(), next
}

// isSameNode compares two nodes without their children.
func isSameNode(t *store.Tree, n *store.Node, u *store.Tree, m *store.Node) bool {
	if n.Kind != m.Kind || n.Namespace != m.Namespace {
		return false
	}
	if !n.HasName() {
		return t.String(n.Content) == u.String(m.Content)
	}
	attrs := t.Attributes(n)
	if n.Flags&(store.Changed|store.Added) != 0 && n.Namespace == tag.InHTML && n.Tag.Rule() == tag.AsFormatting {
		// The parser sorts these, while an edit puts a new one last.
		attrs = slices.SortedFunc(slices.Values(attrs), func(a, b store.Attr) int { return strings.Compare(t.String(a.Key), t.String(b.Key)) })
	}
	return t.Name(n) == u.Name(m) && slices.EqualFunc(attrs, u.Attributes(m), func(a, b store.Attr) bool {
		return t.String(a.Key) == u.String(b.Key) && t.String(a.Value) == u.String(b.Value)
	})
}
