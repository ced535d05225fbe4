package dom

import (
	"iter"

	"github.com/htmlfast/htmlfast/internal/store"
)

// FirstChild returns the node's first child, which may be text or a comment.
// Like the other steps to a child or a sibling, it takes constant time, amortized.
func (n Node) FirstChild() (Node, bool) { return n.step((*store.Tree).FirstChild) }

// LastChild returns the node's last child, which may be text or a comment.
func (n Node) LastChild() (Node, bool) { return n.step((*store.Tree).LastChild) }

// NextSibling returns the node after n in its parent, which may be text or a comment.
func (n Node) NextSibling() (Node, bool) { return n.step((*store.Tree).NextSibling) }

// PrevSibling returns the node before n in its parent, which may be text or a comment.
func (n Node) PrevSibling() (Node, bool) { return n.step((*store.Tree).PrevSibling) }

func (n Node) step(to func(*store.Tree, uint32) uint32) (Node, bool) {
	if n.tree == nil {
		return Node{}, false
	}
	return n.found(to(n.tree, n.index))
}

// found turns the result of a search, in which 0 means nothing, into a node.
func (n Node) found(index uint32) (Node, bool) {
	if index == 0 {
		return Node{}, false
	}
	return Node{n.tree, index}, true
}

// Elements iterates over the node's children that are elements.
func (n Node) Elements() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := range n.Children() {
			if child.record().Kind == store.Element && !yield(child) {
				return
			}
		}
	}
}

// NextElement returns the first element among the siblings after n.
func (n Node) NextElement() (Node, bool) { return n.stepToElement((*store.Tree).NextSibling) }

// PrevElement returns the last element among the siblings before n.
func (n Node) PrevElement() (Node, bool) { return n.stepToElement((*store.Tree).PrevSibling) }

func (n Node) stepToElement(to func(*store.Tree, uint32) uint32) (Node, bool) {
	for {
		var ok bool
		if n, ok = n.step(to); !ok || n.record().Kind == store.Element {
			return n, ok
		}
	}
}
