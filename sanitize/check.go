package sanitize

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// What New refuses. The entries are checked in a fixed order, so a policy always gives the same error.

var (
	elementName   = regexp.MustCompile(`^([a-z][a-z0-9_.:-]*|svg [a-z][A-Za-z0-9-]*|math [a-z][a-z0-9-]*)$`)
	attributeName = regexp.MustCompile(`^([a-z][A-Za-z0-9_.:-]*|[a-z]+-[a-z0-9-]*\*)$`)
	schemeName    = regexp.MustCompile(`^([a-z][a-z0-9+.-]*|\*)$`)
	hostName      = regexp.MustCompile(`^[a-z0-9-]+(\.[a-z0-9-]+)*(:[0-9]+)?$`)
	propertyName  = regexp.MustCompile(`^-?[a-z][a-z-]*$`)
	className     = regexp.MustCompile(`^([^\s*]+\*?|\*)$`)
	idPrefix      = regexp.MustCompile(`^([A-Za-z][A-Za-z0-9_-]{0,31})?$`)
)

func refusal(field, entry, reason string) error {
	return fmt.Errorf("sanitize: the policy has %.60q in %s, but %s", entry, field, reason)
}

// checkList refuses the first entry that has another form than the examples, or that is unsafe.
func checkList(field string, list []string, form *regexp.Regexp, examples string, unsafe func(string) string) error {
	for _, entry := range list {
		if !form.MatchString(entry) {
			return refusal(field, entry, "an entry must look like "+examples)
		}
		if reason := unsafe(entry); reason != "" {
			return refusal(field, entry, reason)
		}
	}
	return nil
}

func neverUnsafe(string) string { return "" }

// nameOf takes an element as a Policy names it.
func nameOf(entry string) name {
	if entry == "svg" || entry == "math" {
		entry += " " + entry
	}
	namespace, local := tag.SplitContext(entry)
	return name{namespace, local}
}

func (p *Policy) check() error {
	const elements, attributes = `"p" or "svg path"`, `"title" or "data-*"`
	kept := slices.Sorted(maps.Keys(p.Elements))
	errs := []error{
		checkList("Elements", kept, elementName, elements, func(entry string) string { return cmp.Or(unsafeElement(nameOf(entry)), whyNeverMatched(entry)) }),
		checkList("Drop", p.Drop, elementName, elements, whyNeverMatched),
		checkList("Unwrap", p.Unwrap, elementName, elements, whyNotUnwrapped),
		checkList("Attributes", p.Attributes, attributeName, attributes, p.whyNotAllowed(tag.SVGAttributes, tag.MathAttributes)),
		checkList("LinkSchemes", p.LinkSchemes, schemeName, `"https"`, unsafeScheme),
		checkList("MediaSchemes", p.MediaSchemes, schemeName, `"https"`, unsafeScheme),
		checkList("FrameHosts", p.FrameHosts, hostName, `"www.example.com"`, neverUnsafe),
		checkList("StyleProperties", p.StyleProperties, propertyName, `"text-align"`, unsafeProperty),
		checkList("Classes", p.Classes, className, `"note" or "language-*"`, neverUnsafe),
		checkList("IDPrefix", []string{p.IDPrefix}, idPrefix, `"user-", in at most 32 bytes`, neverUnsafe),
	}
	for _, element := range kept {
		errs = append(errs, checkList(fmt.Sprintf("Elements[%.60q]", element), p.Elements[element], attributeName, attributes, p.whyNotAllowed(spellingsOn(element)...)))
	}
	if p.MaxBytes < 0 {
		errs = append(errs, refusal("MaxBytes", fmt.Sprint(p.MaxBytes), "it is negative"))
	}
	return cmp.Or(append(errs, p.checkEachOnce(kept), p.checkSetAttributes(), p.checkFrames(), p.checkTable())...)
}

func whyNotUnwrapped(entry string) string {
	if hidesContent(tag.Exact(nameOf(entry).local)) {
		return "its content is never shown"
	}
	return whyNeverMatched(entry)
}

// whyNeverMatched refuses an SVG element in another case than a parser gives it.
func whyNeverMatched(entry string) string {
	if n := nameOf(entry); n.namespace == tag.InSVG && n.local != tag.ForeignObject.Name() {
		if tag.Fold(n.local) == tag.Foreignobject {
			return `a parser writes that name as "foreignObject"`
		}
		return whyMisspelt(n.local, tag.SVGElements)
	}
	return ""
}

// whyMisspelt takes the lists of the names that have capitals, where the name is to stand.
func whyMisspelt(name string, lists ...*tag.Spellings) string {
	spelling := ascii.ToLower(name)
	for _, list := range lists {
		spelling = cmp.Or(list.Find(name), spelling)
	}
	if spelling != name {
		return fmt.Sprintf("a parser writes that name as %.60q", spelling)
	}
	return ""
}

// spellingsOn returns the lists of the attributes that have capitals on an element.
func spellingsOn(element string) []*tag.Spellings {
	return map[tag.Namespace][]*tag.Spellings{tag.InSVG: {tag.SVGAttributes}, tag.InMath: {tag.MathAttributes}}[nameOf(element).namespace]
}

// whyNotAllowed returns the check of an attribute, given the lists for whyMisspelt.
func (p *Policy) whyNotAllowed(lists ...*tag.Spellings) func(string) string {
	return func(attribute string) string {
		switch {
		case attribute == "style" && len(p.StyleProperties) == 0:
			return "StyleProperties is empty"
		case attribute == "class" && len(p.Classes) == 0:
			return `Classes is empty; "*" there allows any`
		}
		return cmp.Or(unsafeAttribute(attribute), whyMisspelt(attribute, lists...))
	}
}

// checkEachOnce refuses an element that has two treatments.
func (p *Policy) checkEachOnce(kept []string) error {
	fieldOf := map[name]string{}
	for i, list := range [][]string{kept, p.Drop, p.Unwrap} {
		field := [...]string{"Elements", "Drop", "Unwrap"}[i]
		for _, entry := range list {
			if other := fieldOf[nameOf(entry)]; other != "" && (other != field || i == 0) {
				return refusal(field, entry, "it is in "+other+" already")
			}
			fieldOf[nameOf(entry)] = field
		}
	}
	return nil
}

const longestSetValue = 1 << 10

func (p *Policy) checkSetAttributes() error {
	for _, element := range slices.Sorted(maps.Keys(p.SetAttributes)) {
		if _, isKept := p.Elements[element]; !isKept {
			return refusal("SetAttributes", element, "it is not in Elements")
		}
		values := p.SetAttributes[element]
		whyNotSet := func(attribute string) string {
			switch rule := ruleOfAttribute(nameOf(element), attribute); {
			case rule.kind == holdsURLs, rule.kind == holdsStyle, strings.HasSuffix(attribute, "*"):
				return "only a plain attribute can be set, not a URL or a style"
			case element == "details" && attribute == "name":
				return "a browser's parser would close all of them but one"
			case len(values[attribute]) > longestSetValue:
				return fmt.Sprintf("its value is longer than %d bytes", longestSetValue)
			case cleanText(values[attribute]) != values[attribute]:
				return "its value has a NUL or is not UTF-8"
			}
			return cmp.Or(unsafeAttribute(attribute), whyMisspelt(attribute, spellingsOn(element)...))
		}
		field := fmt.Sprintf("SetAttributes[%.60q]", element)
		if err := checkList(field, slices.Sorted(maps.Keys(values)), attributeName, `"rel"`, whyNotSet); err != nil {
			return err
		}
	}
	return nil
}

func (p *Policy) checkFrames() error {
	attributes, hasFrames := p.Elements[iframe.local]
	switch {
	case hasFrames && len(p.FrameHosts) == 0:
		return refusal("Elements", iframe.local, "FrameHosts is empty")
	case len(p.FrameHosts) > 0 && (!hasFrames || !slices.Contains(attributes, "src") && !slices.Contains(p.Attributes, "src")):
		return refusal("FrameHosts", p.FrameHosts[0], `Elements has no "iframe" with a "src"`)
	}
	return nil
}

// checkTable refuses to keep a table and unwrap one of its parts, whose text would have no place to stand.
func (p *Policy) checkTable() error {
	if _, hasTable := p.Elements["table"]; !hasTable {
		return nil
	}
	if _, hasSection := p.Elements["tbody"]; !hasSection && !slices.Contains(p.Drop, "tbody") {
		return refusal("Elements", "table", `not "tbody", which a parser puts around the rows`)
	}
	for part := range strings.FieldsSeq("caption thead tbody tfoot tr th td") {
		_, isKept := p.Elements[part]
		if slices.Contains(p.Unwrap, part) || p.UnwrapOthers && !isKept && !slices.Contains(p.Drop, part) {
			return refusal("Elements", "table", fmt.Sprintf("%q would be unwrapped: put it in Elements or in Drop", part))
		}
	}
	return nil
}
