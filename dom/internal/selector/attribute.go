package selector

import (
	"encoding/binary"
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

func (m *matcher) hasAttribute(want *syntax.Attribute, n *store.Node) bool {
	attrs := m.tree.Attributes(n)
	m.steps += int64(uint(len(attrs)) / attributesPerStep)
	if n.Namespace != tag.InHTML {
		return m.hasForeignAttribute(want, attrs)
	}
	for i := range attrs {
		if a := &attrs[i]; a.Key.Len() == len(want.Name) && m.isNamed(a, want) {
			return want.Operator == syntax.Exists || m.valuePasses(want, a.Value, true)
		}
	}
	return false
}

// isNamed compares the names of two attributes, which are equally long.
func (m *matcher) isNamed(a *store.Attr, want *syntax.Attribute) bool {
	if source, size := m.tree.Source, len(want.Name); size <= 8 && hasBytes(source, a.Key.Start, probeWidth) {
		return (binary.LittleEndian.Uint64(view(source, a.Key.Start)[:])^want.NameWord)<<((64-8*size)&63) == 0
	}
	return m.tree.String(a.Key) == want.Name
}

// hasForeignAttribute is for SVG and MathML, where a name can have capitals or a namespace.
func (m *matcher) hasForeignAttribute(want *syntax.Attribute, attrs []store.Attr) bool {
	seen := false
	for _, a := range attrs {
		if a.Key.Len() != len(want.Name) && !want.AnyNamespace {
			continue
		}
		namespace, local := tag.SplitAttribute(m.tree.String(a.Key))
		if !ascii.EqualFold(local, want.Name) {
			continue
		}
		// x/net/html leaves xmlns without the namespace that a browser gives it.
		plain := namespace == "" && local != "xmlns"
		if (plain && !seen || !plain && want.AnyNamespace) && m.valuePasses(want, a.Value, false) {
			return true
		}
		seen = seen || plain
	}
	return false
}

func (m *matcher) valuePasses(want *syntax.Attribute, value store.Span, onHTML bool) bool {
	m.read(value.Len())
	if want.Operator == syntax.Word || want.Operator == syntax.Substring {
		if p := newProbe(want.Value); !p.mayOccur(m.tree.From(value), value.End-value.Start) {
			return false
		}
	}
	return compare(want, m.tree.String(value), m.folds(want, onHTML))
}

func (m *matcher) folds(want *syntax.Attribute, onHTML bool) bool {
	return want.Case == syntax.Fold || want.Case == syntax.FoldInHTML && onHTML || want.Case == syntax.FoldInQuirks && m.tree.Quirks
}

// compare applies an operator, ignoring ASCII case if fold is set.
func compare(want *syntax.Attribute, value string, fold bool) bool {
	size := len(want.Value)
	if len(value) < size && want.Operator != syntax.UnicodeFold {
		return false
	}
	switch want.Operator {
	case syntax.Equals:
		return equal(value, want.Value, fold)
	case syntax.Word:
		return hasWord(value, want.Value, fold)
	case syntax.Substring:
		return index(value, want.Value, fold) >= 0
	case syntax.Prefix:
		return equal(value[:size], want.Value, fold)
	case syntax.Suffix:
		return equal(value[len(value)-size:], want.Value, fold)
	case syntax.DashPrefix:
		return (len(value) == size || value[size] == '-') && equal(value[:size], want.Value, fold)
	case syntax.Regexp:
		return want.Pattern.MatchString(value)
	case syntax.UnicodeFold:
		return strings.EqualFold(value, want.Value)
	default:
		return true
	}
}

func equal(a, b string, fold bool) bool {
	if fold {
		return ascii.EqualFold(a, b)
	}
	return a == b
}

// index returns the first position in s of part, which is not empty, or -1.
func index(s, part string, fold bool) int {
	if !fold {
		return strings.Index(s, part)
	}
	for i := range len(s) - len(part) + 1 {
		if s[i]|0x20 == part[0]|0x20 && ascii.EqualFold(s[i:i+len(part)], part) {
			return i
		}
	}
	return -1
}

// HasWord reports whether word is one of the parts of list that whitespace separates.
func HasWord(list, word string) bool {
	return word != "" && hasWord(list, word, false) && !strings.ContainsAny(word, ascii.Whitespace)
}

func hasWord(list, word string, fold bool) bool {
	for from := 0; len(list)-from >= len(word); {
		i := index(list[from:], word, fold)
		if i < 0 {
			break
		}
		start, end := from+i, from+i+len(word)
		if (start == 0 || ascii.IsSpace(list[start-1])) && (end == len(list) || ascii.IsSpace(list[end])) {
			return true
		}
		from = end + 1 // The next word starts after a space, and this match has none.
	}
	return false
}
