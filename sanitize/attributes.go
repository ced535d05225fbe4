package sanitize

import (
	"strings"

	"github.com/htmlfast/htmlfast/internal/store"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// chooseAttributes sets w.kept to the attributes that an element is written with. It reports
// false for a frame that is left without its page.
func (w *walker) chooseAttributes(n *store.Node, element *elementRule) bool {
	w.kept = w.kept[:0]
	if n.Content.Len() == 0 && len(element.set) == 0 {
		return !n.Tag.Is(tag.Literal)
	}
	for _, a := range w.tree.Attributes(n) {
		name := w.tree.String(a.Key)
		rule, isAllowed := element.ruleOf(name)
		if !isAllowed && w.OnRemove == nil {
			continue
		}
		value := w.tree.String(a.Value)
		if name == "name" && n.Tag.Name() == "details" { // Of several with one name, a browser's parser closes all but one.
			isAllowed = false
		}
		if set := indexOf(element.set, name); set >= 0 {
			if value != element.set[set].value {
				w.report(n, name, value)
			}
			continue
		}
		checked, isWhole := "", false
		if isAllowed {
			if w.checked += len(value); w.checked > w.limit {
				return true
			}
			checked, isWhole = w.checkValue(element.name.local, value, rule)
		}
		if isWhole || checked != "" {
			w.kept = append(w.kept, attribute{name, checked})
		}
		if !isWhole {
			w.report(n, name, value)
		}
	}
	if n.Tag.Is(tag.Literal) && indexOf(w.kept, "src") < 0 {
		return false
	}
	if len(element.set) > 0 && (n.Tag != tag.A || indexOf(w.kept, "href") >= 0 || indexOf(w.kept, "xlink:href") >= 0) {
		w.kept = append(w.kept, element.set...)
		// Our parser sorts those of a formatting element, and a second run must change nothing. Only
		// the few that are set can be out of order.
		if n.Namespace == tag.InHTML && n.Tag.Rule() == tag.AsFormatting {
			for i := 1; i < len(w.kept); i++ {
				for j := i; j > 0 && w.kept[j].name < w.kept[j-1].name; j-- {
					w.kept[j], w.kept[j-1] = w.kept[j-1], w.kept[j]
				}
			}
		}
	}
	return true
}

func indexOf(list []attribute, name string) int {
	for i := range list {
		if list[i].name == name {
			return i
		}
	}
	return -1
}

// checkValue returns what stays of a value, and whether that is all of it.
func (w *walker) checkValue(element, value string, rule attributeRule) (checked string, isWhole bool) {
	switch v := &w.values; rule.kind {
	case holdsURLs:
		if w.RewriteURL != nil {
			hadURL := value != ""
			value = rule.urls.Syntax.Replace(value, func(url string) string { return cleanText(w.RewriteURL(element, rule.name, url)) })
			if value == "" && hadURL {
				return "", false
			}
		}
		return v.checkURLs(value, rule.urls)
	case holdsStyle:
		return v.checkStyle(value)
	case holdsClasses:
		return v.checkClasses(value)
	case holdsID:
		return v.withPrefix(value), true
	case holdsIDs:
		return v.withPrefixes(value), true
	case holdsPaint:
		return v.withPrefixInFunction(value), true
	case holdsMapID:
		if !strings.HasPrefix(value, "#") {
			return "", false
		}
		return v.withPrefixAfterHash(value), true
	default:
		return value, true
	}
}
