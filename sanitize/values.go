package sanitize

import (
	"iter"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// valueRules are the part of a Policy that is about the values of attributes.
type valueRules struct {
	linkSchemes, mediaSchemes, frameHosts, properties, classes []string
	relativeURLs, dataImages                                   bool
	idPrefix                                                   string
}

func newValueRules(p *Policy) valueRules {
	return valueRules{
		linkSchemes: slices.Clone(p.LinkSchemes), mediaSchemes: slices.Clone(p.MediaSchemes), frameHosts: slices.Clone(p.FrameHosts),
		properties: slices.Clone(p.StyleProperties), classes: slices.Clone(p.Classes),
		relativeURLs: p.RelativeURLs, dataImages: p.DataImages, idPrefix: p.IDPrefix,
	}
}

// checkURLs returns a value without the URLs that are not allowed, and whether there were none.
func (v *valueRules) checkURLs(value string, kind urlattr.Kind) (checked string, isWhole bool) {
	if kind.Syntax == urlattr.Single || kind.Syntax == urlattr.NonEmpty {
		if !v.allowsURL(value, kind.Use) {
			return "", false
		}
		return v.withPrefixAfterHash(value), true
	}
	for p := range kind.Syntax.Places(value) {
		// Descriptors such as "2x" are numbers. Anything else might be a URL to a parser that splits otherwise.
		if strings.Trim(value[p.End:p.Next], ascii.Whitespace+",0123456789.ewxh") != "" {
			return "", false
		}
	}
	checked = kind.Syntax.Replace(value, func(url string) string {
		if !v.allowsURL(url, kind.Use) {
			return ""
		}
		return url
	})
	return checked, checked == value
}

func (v *valueRules) allowsURL(url string, use urlattr.Use) bool {
	url = urlattr.Clean(url)
	scheme, schemes := urlattr.Scheme(url), v.mediaSchemes
	switch {
	case use == urlattr.Frame:
		return v.allowsFrame(url)
	case use == urlattr.Resource:
		return strings.HasPrefix(url, "#")
	case scheme == "":
		return v.relativeURLs || v.idPrefix != "" && strings.HasPrefix(url, "#")
	case scheme == "data" && use == urlattr.Image:
		return v.dataImages && isRasterImage(url[len("data:"):])
	case use == urlattr.Link:
		schemes = v.linkSchemes
	}
	return slices.Contains(schemes, scheme) || slices.Contains(schemes, "*") && !urlattr.RunsScript(scheme)
}

// allowsFrame takes only the plainest spelling of a host, so that no parser can find another in the URL.
func (v *valueRules) allowsFrame(url string) bool {
	rest, hasHost := strings.CutPrefix(strings.TrimPrefix(url, "https:"), "//")
	if end := strings.IndexAny(rest, "/?#"); end >= 0 {
		rest = rest[:end]
	}
	return hasHost && slices.Contains(v.frameHosts, ascii.ToLower(rest))
}

// isRasterImage takes what follows "data:". SVG is left out, as it can run script when it is opened by itself.
func isRasterImage(data string) bool {
	end := strings.IndexAny(data, ";,")
	return end >= 0 && slices.Contains([]string{"image/png", "image/gif", "image/jpeg", "image/jpg", "image/webp", "image/avif"}, ascii.ToLower(data[:end]))
}

func (v *valueRules) withPrefix(id string) string {
	if id == "" || strings.HasPrefix(id, v.idPrefix) {
		return id
	}
	return v.idPrefix + id
}

// withPrefixAfterHash gives the prefix to a URL that is only a fragment.
func (v *valueRules) withPrefixAfterHash(url string) string {
	if v.idPrefix != "" {
		if id, isFragment := strings.CutPrefix(urlattr.Clean(url), "#"); isFragment {
			return "#" + v.withPrefix(id)
		}
	}
	return url
}

// words iterates over the parts of a value between HTML's whitespace.
func words(value string) iter.Seq[string] {
	return strings.FieldsFuncSeq(value, func(r rune) bool { return r <= ' ' && ascii.IsSpace(byte(r)) })
}

// appendWord adds a word to a list that has spaces between them.
func appendWord(list *strings.Builder, word string) {
	if list.Len() > 0 {
		list.WriteByte(' ')
	}
	list.WriteString(word)
}

// checkClasses returns the classes that are allowed, and whether those are all.
func (v *valueRules) checkClasses(value string) (checked string, isWhole bool) {
	var kept strings.Builder
	isWhole = true
	for class := range words(value) {
		if v.allowsClass(class) {
			appendWord(&kept, class)
		} else {
			isWhole = false
		}
	}
	return kept.String(), isWhole
}

func (v *valueRules) allowsClass(class string) bool {
	return slices.ContainsFunc(v.classes, func(allowed string) bool {
		prefix, isPattern := strings.CutSuffix(allowed, "*")
		return class == allowed || isPattern && strings.HasPrefix(class, prefix)
	})
}

// withPrefixes takes references to ids.
func (v *valueRules) withPrefixes(value string) string {
	if v.idPrefix == "" {
		return value
	}
	var ids strings.Builder
	for id := range words(value) {
		appendWord(&ids, v.withPrefix(id))
	}
	return ids.String()
}

// withPrefixInFunction takes an SVG attribute such as fill, which can refer to an id as "url(#a)".
func (v *valueRules) withPrefixInFunction(value string) string {
	for _, start := range [...]string{"url(#", `url("#`, "url('#"} {
		if id, refers := strings.CutPrefix(value, start); refers && v.idPrefix != "" {
			return start + v.withPrefix(id)
		}
	}
	return value
}
