package sanitize

import (
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// What no policy may keep. Each function returns the reason, or "".

// A name is that of an element, as a tree has it.
type name struct {
	namespace tag.Namespace
	local     string
}

var (
	runsScript = strings.Fields(`script style object embed applet frame frameset base link meta portal fencedframe
		use handler listener animate animatecolor animatemotion animatetransform set discard`)

	// A parser gives these, or their content, a meaning that depends on more than the output shows.
	parsesUnreliably = strings.Fields(`html head body template selectedcontent annotation-xml mglyph malignmark`)
)

func unsafeElement(n name) string {
	lower := ascii.ToLower(n.local)
	switch id := tag.Exact(lower); {
	case slices.Contains(runsScript, lower):
		return "it can run script, or change the page around it"
	case slices.Contains(parsesUnreliably, lower), n.namespace == tag.InHTML && (id == tag.Image || id.Rule() == tag.AsMetadata):
		return "a browser may parse it to another tree than the one that was checked"
	case n == iframe, n.namespace == tag.InSVG && (id == tag.A || id == tag.Title):
		return ""
	case id.Is(tag.Literal | tag.Escapable):
		return "its content is text to one parser and markup to another"
	case n.namespace != tag.InHTML && (id.Is(tag.Special|tag.Breakout|tag.HTMLOnly) || id.Rule() == tag.AsFormatting):
		return "a parser takes it for HTML"
	}
	return ""
}

var iframe = name{tag.InHTML, "iframe"}

// hidesContent reports whether the content of an element is code, or is otherwise not for reading.
// Such an element is never unwrapped.
func hidesContent(id tag.ID) bool {
	return id == tag.Template || id == tag.AnnotationXML || id == tag.Title || id.Is(tag.Literal) && id != tag.Xmp && id != tag.Plaintext
}

func unsafeAttribute(attribute string) string {
	switch lower := ascii.ToLower(attribute); {
	case strings.HasPrefix(lower, "on"), lower == "srcdoc", lower == "is", lower == "nonce":
		return "it can run script"
	case lower == "xml:base":
		return "it changes what the checked URLs mean"
	}
	return ""
}

func unsafeScheme(scheme string) string {
	if urlattr.RunsScript(scheme) {
		return "such a URL can run script"
	}
	return ""
}

func unsafeProperty(property string) string {
	if strings.HasSuffix(property, "behavior") && !strings.Contains(property, "scroll") || strings.HasSuffix(property, "-binding") {
		return "it can run script"
	}
	return ""
}
