package source

import (
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/edit"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/internal/serialize"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A tagEditor writes start tags again with the edits of their attributes.
type tagEditor struct {
	tree *store.Tree

	// splicesValues allows a splice to be of a value alone. Otherwise each is of a whole tag.
	splicesValues bool

	changes []change       // of the current element
	byKey   map[string]int // 1 plus the index in changes, if those are many
}

// A change is to an attribute that the source has.
type change struct {
	*edit.Attribute
	isDone bool // the value has been set, and any later attribute of the name is a duplicate
}

// spliceElement adds a splice for each start tag of element i. It reports false if there is none.
func (e *tagEditor) spliceElement(out *splices, i uint32, list []edit.Attribute) bool {
	e.changes, e.byKey = e.changes[:0], nil
	for k := range list {
		if a := &list[k]; a.Old != nil && (a.IsRemoved || a.SetBy != nil && a.SetBy.Text != e.tree.String(a.Old.Value)) {
			e.changes = append(e.changes, change{Attribute: a})
		}
	}
	if e.splicesValues && len(e.changes) == 1 && len(list) == e.tree.Nodes[i].Content.Len() && e.spliceValue(out, i) {
		return true
	}
	if len(e.changes) > fewAttributes {
		e.byKey = make(map[string]int, len(e.changes))
		for k := range e.changes {
			e.byKey[keyOf(e.changes[k].Name)] = k + 1
		}
	}
	var room [1]int
	offsets := startTags(e.tree, i, room[:0])
	for k, offset := range offsets {
		var added []edit.Attribute
		if k == len(offsets)-1 {
			added = list
		}
		var end int
		out.text, end = e.appendTag(out.text, offset, added)
		out.add(offset, end)
	}
	return len(offsets) > 0
}

// spliceValue is the quick way for the commonest edit: one new value for an attribute that stands
// in quotes and has nothing to decode, so that the tree knows its bytes.
func (e *tagEditor) spliceValue(out *splices, i uint32) bool {
	s, c := e.tree.Source, e.changes[0]
	old := rangeOf(c.Old.Value)
	if c.IsRemoved || e.tree.Nodes[i].Offset == store.NoOffset || old.Start == old.End || old.End >= len(s) {
		return false
	}
	quote := s[old.End]
	if quote != '"' && quote != '\'' || s[old.Start-1] != quote {
		return false
	}
	out.text = serialize.AppendValue(out.text, c.SetBy.Text, quote)
	out.add(old.Start, old.End)
	return true
}

func (e *tagEditor) changeOf(written string) *change {
	if e.byKey != nil {
		if k := e.byKey[keyOf(written)]; k > 0 {
			return &e.changes[k-1]
		}
		return nil
	}
	for k := range e.changes {
		if isSpelling(written, e.changes[k].Name) {
			return &e.changes[k]
		}
	}
	return nil
}

// A form is how an attribute is written, which decides what may follow it.
type form uint8

const (
	tagName  form = iota // no attribute has come yet
	bare                 // name
	noValue              // name=, which only the end of the tag can follow
	unquoted             // name=value
	quoted               // name="value" or name='value'
)

// formOf returns the form of an attribute of s, and where it ends.
func formOf(s string, a *markup.Attribute) (f form, end int) {
	nameEnd := a.NameStart + len(a.Name)
	switch {
	case a.End > 0 && a.Next > a.End:
		return quoted, a.Next
	case a.End > 0:
		return unquoted, a.Next
	}
	if equals := strings.IndexByte(s[nameEnd:a.Next], '='); equals >= 0 {
		return noValue, nameEnd + equals + 1
	}
	return bare, nameEnd
}

// appendTag appends the start tag at an offset with the changes made, and with those of the
// attributes in added that are new. It also returns where the tag ends in the source.
func (e *tagEditor) appendTag(dst []byte, offset int, added []edit.Attribute) (result []byte, end int) {
	s := e.tree.Source
	a := markup.AttributesAt(s, offset)
	dst, end = append(dst, s[offset:a.Next]...), a.Next
	last := tagName
	for a.ReadNext(s) {
		gap, c := s[end:a.NameStart], e.changeOf(a.Name)
		var f form
		f, end = formOf(s, &a)
		if c != nil && c.IsRemoved { // The whitespace before it goes with it.
			continue
		}
		dst = appendGap(dst, last, gap, a.Name[0])
		if c == nil || c.isDone {
			dst, last = append(dst, s[a.NameStart:end]...), f
			continue
		}
		dst, last = appendWithValue(dst, s, &a, f, end, c.SetBy.Text)
		c.isDone = true
	}
	for _, attr := range added {
		if attr.Old != nil || attr.IsRemoved {
			continue
		}
		if last == noValue {
			dst = append(dst, `""`...)
		}
		dst, last = serialize.AppendAttribute(dst, attr.Name, attr.SetBy.Text), quoted
	}
	return append(appendGap(dst, last, s[end:a.Next], '>'), '>'), a.Next + len(">")
}

// appendGap appends the separators that stood before a name or the '>', which starts with next.
// If an attribute before them has gone, they may need one more to keep their neighbours apart.
func appendGap(dst []byte, last form, gap string, next byte) []byte {
	switch {
	case last == bare && next == '=' && !strings.Contains(gap, "/"):
		dst = append(dst, " /"...)
	case last == unquoted && strings.HasPrefix(gap, "/"), last != quoted && gap == "" && next != '>':
		dst = append(dst, ' ')
	}
	return append(dst, gap...)
}

// appendWithValue appends an attribute of s, which has the form f and ends at end, with another value.
func appendWithValue(dst []byte, s string, a *markup.Attribute, f form, end int, value string) ([]byte, form) {
	quote := byte('"')
	switch f {
	case quoted:
		dst, quote = append(dst, s[a.NameStart:a.Start-1]...), s[a.End]
	case unquoted:
		dst = append(dst, s[a.NameStart:a.Start]...)
		if value != "" && !strings.ContainsAny(value, ascii.Whitespace+"\"'=<>`") {
			return serialize.AppendValue(dst, value, quote), unquoted
		}
	case noValue:
		dst = append(dst, s[a.NameStart:end]...)
	case bare, tagName:
		dst = append(append(dst, a.Name...), '=')
	}
	return append(serialize.AppendValue(append(dst, quote), value, quote), quote), quoted
}

// closesItself reports whether a start tag ends in a "/>" whose slash is no part of a value.
func closesItself(startTag string) bool {
	if !strings.HasSuffix(startTag, "/>") {
		return false
	}
	for a := markup.AttributesAt(startTag, 0); a.ReadNext(startTag); {
		if a.End == len(startTag)-len(">") {
			return false
		}
	}
	return true
}
