package dom

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// What an Editor refuses.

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

func checkOther(content Node, what string) error {
	switch {
	case content.tree == nil:
		return fmt.Errorf("the %s is the zero Node", what)
	case int(content.index) >= len(content.tree.Nodes):
		return fmt.Errorf("the %s is gone: %w", what, errEnded)
	}
	return nil
}

var errInnerDoctype = errors.New("a doctype cannot go into an element")

func (e *Editor) checkContent(n Node, op edit.Op, content Node) error {
	err := cmp.Or(e.check(n), checkOther(content, "content"))
	switch {
	case err != nil:
	case op != edit.BeforeBegin && op != edit.AfterEnd:
		err = checkParent(n, content.index != 0 || content.record().End > 1)
	case n.index == 0:
		err = errors.New("the document node cannot have a sibling")
	}
	if err == nil && e.log.ParentAt(e.tree, op, n.index) != 0 && hasDoctype(content) {
		return errInnerDoctype
	}
	return err
}

// hasDoctype reports whether n is a doctype, or a document node that has one.
func hasDoctype(n Node) bool {
	if n.index == 0 {
		for child := range n.Children() {
			if child.record().Kind == store.Doctype {
				return true
			}
		}
	}
	return n.record().Kind == store.Doctype
}

// checkWrapper also returns the wrapper's element.
func (e *Editor) checkWrapper(n, wrapper Node) (Node, error) {
	switch err := cmp.Or(e.check(n), checkOther(wrapper, "wrapper")); {
	case err != nil:
		return Node{}, err
	case n.index == 0:
		return Node{}, errors.New("the document node cannot be wrapped")
	case hasDoctype(n):
		return Node{}, errInnerDoctype
	}
	if wrapper.index == 0 {
		children := slices.DeleteFunc(slices.Collect(wrapper.Children()), func(child Node) bool {
			return child.record().Kind == store.Text && strings.Trim(child.Data(), ascii.Whitespace) == ""
		})
		if len(children) != 1 {
			return Node{}, fmt.Errorf("the wrapper is %d nodes, not one element", len(children))
		}
		wrapper = children[0]
	}
	if wrapper.record().Kind != store.Element {
		return Node{}, fmt.Errorf("the wrapper is %s, not an element", describe(wrapper))
	}
	return wrapper, checkParent(wrapper, true)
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
