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
	if log.Len() == 0 && !old.IsEdited {
		return old.Source, 0, nil
	}
	canSplice := old.HasPositions && !old.IsEdited
	if canSplice && log.HasOnlyAttributes() {
		if tags := editTags(&tagEditor{tree: old, splicesValues: true}, log); !tags.mayChangeShape {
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
	tags := editTags(&tagEditor{tree: old}, log)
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

// editedTags are the start tags whose attributes have edits, as splices.
type editedTags struct {
	splices
	tagless        []uint32 // the elements with such edits that the parser has implied
	mayChangeShape bool     // the source may parse to another tree than the edited one
}

const usualEditLength = 96

func editTags(editor *tagEditor, log *edit.Log) (tags editedTags) {
	t := editor.tree
	tags.list, tags.text = make([]splice, 0, log.Len()), make([]byte, 0, min(log.Len()*usualEditLength, len(t.Source)))
	var clones linkClones
	for i, list := range log.Attributes(t) {
		n := &t.Nodes[i]
		hasTag := editor.spliceElement(&tags.splices, i, list)
		if !hasTag && n.Flags&store.Clone == 0 {
			tags.tagless = append(tags.tagless, i)
		}
		if n.Is(tag.A) {
			clones.note(t, i, list)
		} else if !hasTag || attributesShapeTree(n, list) {
			tags.mayChangeShape = true
		}
	}
	if !clones.areEditedAlike(t) {
		tags.mayChangeShape = true
	}
	return tags
}

// attributesShapeTree reports whether a rule of the parser may depend on the edited attributes of n,
// which is no link.
func attributesShapeTree(n *store.Node, list []edit.Attribute) bool {
	switch {
	case n.Namespace != tag.InHTML: // A font may end foreign content, and an annotation-xml may hold HTML.
		return n.Tag == tag.Font || n.Tag == tag.AnnotationXML
	case n.Tag == tag.Input: // One that is hidden stays in a table.
		return slices.ContainsFunc(list, func(a edit.Attribute) bool { return a.Name == "type" && (a.SetBy != nil || a.IsRemoved) })
	}
	// Formatting is cloned, and how often depends on which elements have the same attributes.
	return n.Tag.Rule() == tag.AsFormatting
}
