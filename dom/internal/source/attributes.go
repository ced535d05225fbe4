package source

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// fewAttributes is the most for which a search is quicker than a map.
const fewAttributes = 32

// keyOf returns what two spellings of an attribute's name have in common.
func keyOf(name string) string { return ascii.ToLower(withoutNULs(name)) }

func withoutNULs(name string) string {
	if strings.IndexByte(name, 0) < 0 {
		return name
	}
	return strings.ReplaceAll(name, "\x00", "\uFFFD")
}

// isSpelling reports whether a name in the source is that of an attribute in the tree.
func isSpelling(written, name string) bool {
	return ascii.EqualFold(written, name) || len(written) < len(name) && ascii.EqualFold(withoutNULs(written), name)
}

// mayRepeatTag reports whether further start tags can give n attributes.
func mayRepeatTag(n *store.Node) bool { return n.Is(tag.HTML) || n.Is(tag.Body) }

// startTags returns the offsets of the tags that gave element i its attributes.
func startTags(t *store.Tree, i uint32, offsets []int) []int {
	n := &t.Nodes[i]
	if n.Offset != store.NoOffset {
		offsets = append(offsets, int(n.Offset))
	}
	if mayRepeatTag(n) && !t.IsEdited {
		for _, token := range traceOf(t).Tokens {
			if token.Role == store.RepeatedTag && token.Node == i {
				offsets = append(offsets, int(token.Start))
			}
		}
	}
	return offsets
}

type attributeRanges struct{ key, value Range }

// Attribute returns the ranges of the name and the value of an attribute of node i.
func Attribute(t *store.Tree, i uint32, name string) (key, value Range, ok bool) {
	n := &t.Nodes[i]
	if n.Kind != store.Element {
		return Range{}, Range{}, false
	}
	var found attributeRanges
	if n.Content.Len() > fewAttributes || mayRepeatTag(n) {
		found, ok = indexOf(t, i)[keyOf(name)]
	} else {
		found, ok = findInTag(t, n, name)
	}
	return found.key, found.value, ok
}

func findInTag(t *store.Tree, n *store.Node, name string) (attributeRanges, bool) {
	for _, stored := range t.Attributes(n) {
		if n.Offset == store.NoOffset || !ascii.EqualFold(t.String(stored.Key), name) {
			continue
		}
		for a := markup.AttributesAt(t.Source, int(n.Offset)); a.ReadNext(t.Source); {
			if isSpelling(a.Name, name) {
				return rangesOf(t, n, stored, a)
			}
		}
	}
	return attributeRanges{}, false
}

// rangesOf reports false if an edit may have given the stored attribute another value than the written one.
func rangesOf(t *store.Tree, n *store.Node, stored store.Attr, written markup.Attribute) (attributeRanges, bool) {
	if n.Flags&store.Changed != 0 && stored.Value.Start >= t.DecodedBase() {
		return attributeRanges{}, false
	}
	nameEnd := written.NameStart + len(written.Name)
	return attributeRanges{Range{written.NameStart, nameEnd}, Range{max(written.Start, nameEnd), max(written.End, nameEnd)}}, true
}

type attributeIndex map[string]attributeRanges

// indexOf returns the ranges of all attributes of element i. The tree keeps them, so that to
// ask for each of many is linear.
func indexOf(t *store.Tree, i uint32) attributeIndex {
	kept := &traceOf(t).Indexes
	if index, ok := kept.Load(i); ok {
		return index.(attributeIndex) //nolint:errcheck // The map holds nothing else.
	}
	n, stored, index := &t.Nodes[i], map[string]store.Attr{}, attributeIndex{}
	for _, a := range t.Attributes(n) {
		stored[keyOf(t.String(a.Key))] = a
	}
	for _, offset := range startTags(t, i, nil) {
		for a := markup.AttributesAt(t.Source, offset); a.ReadNext(t.Source); {
			key := keyOf(a.Name)
			if record, isFirst := stored[key]; isFirst {
				delete(stored, key)
				if ranges, ok := rangesOf(t, n, record, a); ok {
					index[key] = ranges
				}
			}
		}
	}
	kept.Store(i, index)
	return index
}
