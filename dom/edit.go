package dom

import (
	"errors"
	"fmt"
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// An Editor collects changes to one tree, which itself never changes. [Editor.Tree] then
// builds a new tree. An Editor serves one goroutine at a time.
//
// Each edit names a node of the original tree, so a loop over [Node.QueryAll] may edit as it
// goes. An edit inside a node that is removed, or whose children are replaced, has no effect.
// A bad call changes nothing, and is reported by [Editor.Tree].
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
	if at > AfterEnd {
		e.accepts("Insert", fmt.Errorf("%d is not a Place", at))
		return
	}
	e.addContent("Insert", n, edit.BeforeBegin+edit.Op(at), content)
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

func (e *Editor) checkTree() error {
	switch {
	case e.tree == nil:
		return errors.New("the Editor has no tree")
	case e.tree.Generation != e.generation:
		return errEnded
	}
	return nil
}

var errEnded = errors.New("the tree has ended, because its Parser has been used again")

// check returns an error unless n is a node of e's tree.
func (e *Editor) check(n Node) error {
	switch err := e.checkTree(); {
	case err != nil:
		return err
	case n.tree == nil:
		return errors.New("the node is the zero Node")
	case n.tree != e.tree || int(n.index) >= len(n.tree.Nodes):
		return errors.New("the node belongs to another tree")
	}
	return nil
}

func (e *Editor) checkElement(n Node) error {
	err := e.check(n)
	if err == nil && n.record().Kind != store.Element {
		return fmt.Errorf("%s is not an element", describe(n))
	}
	return err
}

func (e *Editor) checkContent(n Node, op edit.Op, content Node) error {
	switch err := e.check(n); {
	case err != nil:
		return err
	case content.tree == nil:
		return errors.New("the content is the zero Node")
	case int(content.index) >= len(content.tree.Nodes):
		return fmt.Errorf("the content is gone: %w", errEnded)
	case op != edit.BeforeBegin && op != edit.AfterEnd:
		return checkParent(n, content.index != 0 || content.record().End > 1)
	case n.index == 0:
		return errors.New("the document node cannot have a sibling")
	}
	return nil
}

// checkParent returns an error unless n can have children, or is void and gets none.
func checkParent(n Node, getsChildren bool) error {
	switch r := n.record(); {
	case r.Kind != store.Element && r.Kind != store.Document:
		return fmt.Errorf("%s cannot have children", describe(n))
	case getsChildren && r.Namespace == tag.InHTML && r.Tag.Is(tag.Void):
		return fmt.Errorf("the void element <%s> cannot have children", r.Tag.Name())
	}
	return nil
}

// describe names a node that is not an element.
func describe(n Node) string {
	return map[store.Kind]string{store.Document: "the document node", store.Doctype: "a doctype", store.Text: "a text node", store.Comment: "a comment"}[n.record().Kind]
}

// isAttributeName is https://dom.spec.whatwg.org/#valid-attribute-local-name.
func isAttributeName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(c rune) bool { return c <= '>' && (c == 0 || c == '=' || ascii.EndsTagName(byte(c))) })
}

func storedName(n Node, name string) string {
	if n.record().Namespace == tag.InHTML {
		return ascii.ToLower(name)
	}
	return name
}
