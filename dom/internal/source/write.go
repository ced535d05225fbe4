package source

import (
	"slices"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// Write returns the source of a tree with the edits made in it.
func Write(old *store.Tree, log *edit.Log) (string, error) {
	text, _, err := write(old, log)
	return text, err
}

// write also returns how many times it has parsed a result.
func write(old *store.Tree, log *edit.Log) (text string, parses int, err error) {
	if log.IsEmpty() && !old.IsEdited {
		return old.Source, 0, nil
	}
	canSplice := old.HasPositions && !old.IsEdited
	var tags editedTags
	if canSplice {
		tags = editTags(old, log)
		if log.HasOnlyAttributes() && !tags.mayChangeShape {
			return tags.applyTo(old.Source), 0, nil
		}
	}
	draft, err := log.Draft(old)
	switch {
	case err != nil:
		return "", 0, err
	case !canSplice || len(traceOf(old).Nodes) != len(old.Nodes):
		return writeWhole(draft.Tree), 0, nil
	}
	r := repairer{writer: newWriter(old, draft, &tags)}
	return r.run(), r.parses, nil
}

// writeWhole writes a tree anew, but for its own doctype, whose exact form decides on quirks mode.
func writeWhole(t *store.Tree) string {
	end, doctype := uint32(len(t.Nodes)), markup.FirstDoctype(t.Source)
	for i := uint32(1); i < end && doctype != ""; i = t.Nodes[i].End {
		if n := &t.Nodes[i]; n.Kind == store.Doctype && n.Flags&store.Added == 0 {
			return serialize.Reparsable(t, 1, i) + doctype + serialize.Reparsable(t, i+1, end)
		}
	}
	return serialize.Reparsable(t, 1, end)
}

// editedTags are the start tags whose attributes have edits, each as a splice.
type editedTags struct {
	splices
	tagless        []uint32 // the elements with such edits that have no tag in the source
	mayChangeShape bool     // the source may parse to another tree than the edited one
}

func editTags(t *store.Tree, log *edit.Log) (tags editedTags) {
	editor := tagEditor{tree: t}
	editsLinks := false
	for i, list := range log.Attributes(t) {
		if !editor.spliceElement(&tags.splices, i, list) {
			tags.tagless, tags.mayChangeShape = append(tags.tagless, i), true
		}
		n := &t.Nodes[i]
		editsLinks = editsLinks || n.Tag == tag.A
		tags.mayChangeShape = tags.mayChangeShape || attributesShapeTree(n, list)
	}
	if editsLinks && !tags.mayChangeShape { // A clone would get the new attributes too.
		tags.mayChangeShape = slices.ContainsFunc(t.Nodes, func(n store.Node) bool { return n.Tag == tag.A && n.Flags&store.Clone != 0 })
	}
	return tags
}

// attributesShapeTree reports whether a rule of the parser may depend on the edited attributes of n.
func attributesShapeTree(n *store.Node, list []edit.Attribute) bool {
	switch {
	case n.Namespace != tag.InHTML: // A font may end foreign content, and an annotation-xml may hold HTML.
		return n.Tag == tag.Font || n.Tag == tag.AnnotationXML
	case n.Tag == tag.Input: // One that is hidden stays in a table.
		return slices.ContainsFunc(list, func(a edit.Attribute) bool { return a.Name == "type" && (a.SetBy != nil || a.IsRemoved) })
	}
	// Formatting is cloned, and how often depends on which elements have the same attributes.
	return n.Tag.Rule() == tag.AsFormatting && n.Tag != tag.A
}
