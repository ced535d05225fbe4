package dom

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/dom/internal/source"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// An Editor collects changes to one tree, which itself never changes. [Editor.Tree] then
// builds a new tree, and [Editor.Source] the markup with only those changes. An Editor
// serves one goroutine at a time.
//
// Each edit names a node of the original tree, so a loop over [Node.QueryAll] may edit as it
// goes. An edit inside a node that is removed, or whose children are replaced, has no effect,
// unless it moves something out. A bad call changes nothing, and is reported by [Editor.Tree].
//
// A string that you pass stays text: no serializer of this package lets it become markup.
// For text in a noscript element to stay text to a reader that runs no scripts, the tree
// must have been parsed with DisableScripting.
type Editor struct {
	tree       *store.Tree
	generation uint32
	log        edit.Log
	err        error
}

// A Place is where [Editor.Insert] puts content, as in a browser's insertAdjacentHTML.
type Place uint8

// The places, in document order.
const (
	BeforeBegin Place = iota // just before the node
	AfterBegin               // inside it, before its children
	BeforeEnd                // inside it, after its children
	AfterEnd                 // just after it
)

func (p Place) check() error {
	if p > AfterEnd {
		return fmt.Errorf("%d is not a Place", p)
	}
	return nil
}

func (p Place) op() edit.Op { return edit.BeforeBegin + edit.Op(p) }

// Edit returns an Editor for t. If t came from a reused Parser, call [Editor.Tree] before
// that Parser's next call.
func (t *Tree) Edit() *Editor {
	if t == nil {
		return new(Editor)
	}
	tree := t.Root().tree
	return &Editor{tree: tree, generation: tree.Generation}
}

// SetAttr gives an element an attribute. A new one goes last. As with setAttribute in a
// browser, the name is put in lower case on an HTML element, and stays as it is on one of
// SVG or MathML: "viewBox", "xlink:href".
func (e *Editor) SetAttr(n Node, name, value string) {
	err := e.checkElement(n)
	if err == nil && !isAttributeName(name) {
		err = fmt.Errorf("%.40q is not a name for an attribute", name)
	}
	if e.accepts("SetAttr", err) {
		e.log.Add(edit.Edit{Node: n.index, Op: edit.SetAttr, Name: storedName(n, name), Text: value})
	}
}

// RemoveAttr takes an attribute from an element, if it has it. The name is as for SetAttr.
func (e *Editor) RemoveAttr(n Node, name string) {
	if e.accepts("RemoveAttr", e.checkElement(n)) {
		e.log.Add(edit.Edit{Node: n.index, Op: edit.RemoveAttr, Name: storedName(n, name)})
	}
}

// SetText replaces the children of an element or the document with text, as setting textContent
// does. For a text node or a comment it replaces the node's own text.
func (e *Editor) SetText(n Node, text string) {
	err := e.check(n)
	if err == nil && n.record().Kind != store.Text && n.record().Kind != store.Comment {
		err = checkParent(n, text != "")
	}
	if e.accepts("SetText", err) {
		e.log.Add(edit.Edit{Node: n.index, Op: edit.SetText, Text: text})
	}
}

// SetChildren replaces the children of n with content, as setting innerHTML does. That
// includes anything that has been inserted in n so far.
//
// content may come from any tree, and is copied at the call. A document node stands for its
// children, so pass the Root of a tree from fastpath.Fragment.
func (e *Editor) SetChildren(n, content Node) {
	e.addContent("SetChildren", n, edit.SetChildren, content)
}

// Insert puts content at a place in or beside n. Insertions at one place stand in the order of
// the calls. content is as for [Editor.SetChildren].
func (e *Editor) Insert(n Node, at Place, content Node) {
	if e.accepts("Insert", at.check()) {
		e.addContent("Insert", n, at.op(), content)
	}
}

// Move takes n from where it stands, and puts it at a place in or beside target, as Insert
// would. n keeps all its edits and those inside it, whether they come before this call or after.
// Only what has been put beside n so far stays behind, as in a browser.
//
// A node that ends up inside itself is an error from [Editor.Tree].
func (e *Editor) Move(n Node, at Place, target Node) {
	err := cmp.Or(at.check(), e.check(n))
	if err == nil && n.index == 0 {
		err = errors.New("the document node cannot be moved")
	}
	if err == nil {
		err = e.checkContent(target, at.op(), n)
	}
	if e.accepts("Move", err) {
		e.log.AddMove(e.tree, n.index, at.op(), target.index)
	}
}

// Wrap puts a copy of wrapper in the place of n, and n inside that. wrapper is an element of any
// tree, or a document node with one element. If it has elements in it, n goes last in the
// innermost first one, as in goquery.
//
// A later wrapper goes inside an earlier one. Wrappers move and are removed with n, and what is
// put beside n stands outside them.
func (e *Editor) Wrap(n, wrapper Node) {
	wrapper, err := e.checkWrapper(n, wrapper)
	if e.accepts("Wrap", err) {
		e.accepts("Wrap", e.log.AddContent(n.index, edit.Wrap, wrapper.tree, wrapper.index))
	}
}

// Remove drops n with all that is in it or is put in it. What is put beside it stays.
func (e *Editor) Remove(n Node) {
	err := e.check(n)
	if err == nil && n.index == 0 {
		err = errors.New("the document node cannot be removed")
	}
	if e.accepts("Remove", err) {
		e.log.Add(edit.Edit{Node: n.index, Op: edit.Remove})
	}
}

// Unwrap drops an element, and its children take its place. Those are the children that it has
// after all other edits, whether they come before this call or after it.
func (e *Editor) Unwrap(n Node) {
	if e.accepts("Unwrap", e.checkElement(n)) {
		e.log.Add(edit.Edit{Node: n.index, Op: edit.Unwrap})
	}
}

// Tree returns a new tree with the changes made, or the error of the first bad call. It takes
// time linear in the tree and the edits. The Editor keeps its changes, and can take more.
//
// The new tree is an ordinary one, in which adjacent text is joined, and it is valid for good.
// Nodes from the original keep their positions. The edits may add at most 1 GiB.
func (e *Editor) Tree() (*Tree, error) {
	if !e.accepts("Tree", e.checkTree()) {
		return nil, e.err
	}
	tree, err := e.log.Apply(e.tree)
	if err != nil {
		return nil, fmt.Errorf("htmlfast: Editor.Tree: %w", err)
	}
	return (*Tree)(tree.Handle()), nil
}

// Source returns the tree's source with the edits made in it, and all other bytes as they were.
// Its errors are those of [Editor.Tree], and it takes linear time.
//
// The result parses to the edited tree, with the context and options of the original. Where that
// takes more than the edit's own bytes, Source adds a tag that the source left out, or else writes
// a small enclosing part anew. If no markup gives the edited tree, as for a div in a p, the result
// parses as that tree's serialization does. A tree without positions, or one that came from
// [Editor.Tree] with edits, is written whole after any edit.
func (e *Editor) Source() (string, error) {
	if !e.accepts("Source", e.checkTree()) {
		return "", e.err
	}
	text, err := source.Write(e.tree, &e.log)
	if err != nil {
		return "", fmt.Errorf("htmlfast: Editor.Source: %w", err)
	}
	return text, nil
}

// accepts reports whether a call is to be carried out, and keeps the first error.
func (e *Editor) accepts(call string, err error) bool {
	if err != nil && e.err == nil {
		e.err = fmt.Errorf("htmlfast: Editor.%s: %w", call, err)
	}
	return e.err == nil
}

func (e *Editor) addContent(call string, n Node, op edit.Op, content Node) {
	err := e.checkContent(n, op, content)
	if err == nil && e.err == nil {
		err = e.log.AddContent(n.index, op, content.tree, content.index)
	}
	e.accepts(call, err)
}

func storedName(n Node, name string) string {
	if n.record().Namespace == tag.InHTML {
		return ascii.ToLower(name)
	}
	return name
}
