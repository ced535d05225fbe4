package sanitize

import "strings"

// A Policy says what stays. It is plain data: copy [UserContent] and change it, or keep it as JSON.
// What it does not list goes, so the zero Policy leaves only the text outside all elements.
//
// An element is named in lower case, as "p". One of SVG or MathML has its namespace first, as
// "svg path", "svg linearGradient" and "math mi"; "svg" and "math" alone are the two roots.
type Policy struct {
	// Elements are those that stay, each with the attributes that it may have beyond those in Attributes.
	Elements map[string][]string `json:"elements,omitempty"`

	// Attributes may stand on every element. Here and in Elements, a name such as "data-*" stands
	// for all that start so.
	Attributes []string `json:"attributes,omitempty"`

	// An element in Drop goes with its content. Of one in Unwrap, the content stays. Any other is
	// dropped, or with UnwrapOthers unwrapped. The content of script, style, template, noscript and
	// the like never stays.
	Drop         []string `json:"drop,omitempty"`
	Unwrap       []string `json:"unwrap,omitempty"`
	UnwrapOthers bool     `json:"unwrapOthers,omitempty"`

	// LinkSchemes are those of URLs that a user follows, such as "https" and "mailto". "*" is any that
	// runs no script. MediaSchemes are those of pictures, sound and video.
	LinkSchemes  []string `json:"linkSchemes,omitempty"`
	MediaSchemes []string `json:"mediaSchemes,omitempty"`

	// RelativeURLs lets links and media have URLs without a scheme, "//host/path" included.
	RelativeURLs bool `json:"relativeURLs,omitempty"`

	// DataImages lets a picture be a data: URL of PNG, GIF, JPEG, WebP or AVIF.
	DataImages bool `json:"dataImages,omitempty"`

	// FrameHosts are the hosts, such as "www.youtube.com", whose https pages an iframe may show.
	// Any other iframe is dropped.
	FrameHosts []string `json:"frameHosts,omitempty"`

	// StyleProperties are what a style attribute may declare. A value may have words, numbers,
	// strings and colours, but no url() and no escape.
	StyleProperties []string `json:"styleProperties,omitempty"`

	// Classes are the words that a class attribute may have. "language-*" stands for all that start
	// so, and "*" for any.
	Classes []string `json:"classes,omitempty"`

	// IDPrefix goes before each id and name that does not have it yet, and before what refers to one,
	// such as href="#note". That keeps them apart from the page's own. It also changes the names
	// of a form's fields, and a link to "#top".
	IDPrefix string `json:"idPrefix,omitempty"`

	// SetAttributes gives elements attributes, in place of any that they have of those names.
	// A link without an href is left without them.
	SetAttributes map[string]map[string]string `json:"setAttributes,omitempty"`

	// MaxBytes is the longest input, and the longest output. Zero means 16 MiB.
	MaxBytes int `json:"maxBytes,omitempty"`
}

// elementsOf takes the attributes for each of some lists of names. A namespace goes before each name.
func elementsOf(elements map[string][]string, namespace string, lists map[string]string) map[string][]string {
	for names, attributes := range lists {
		for name := range strings.FieldsSeq(names) {
			elements[namespace+name] = strings.Fields(attributes)
		}
	}
	return elements
}

// UserContent returns a policy for comments, posts and feed entries. It keeps text markup, lists,
// tables, links, pictures, sound and video, and unwraps other elements. It has no forms, frames, styles
// or ids, and no classes but the language of code. Links get rel="nofollow noopener ugc".
func UserContent() Policy {
	return Policy{
		Elements: elementsOf(map[string][]string{}, "", map[string]string{
			`abbr acronym address article aside b bdi bdo big br caption cite dd dfn div dl dt em figcaption figure
			footer h1 h2 h3 h4 h5 h6 header hgroup hr i kbd mark p picture pre rp rt ruby s samp section small span
			strike strong sub summary sup table tbody tfoot thead tr tt u ul var wbr`: "",
			"a":            "href hreflang",
			"audio":        "src controls loop",
			"blockquote q": "cite",
			"code":         "class",
			"col colgroup": "span",
			"del ins":      "cite datetime",
			"details":      "open",
			"img":          "src srcset sizes alt width height loading",
			"li":           "value",
			"ol":           "start reversed type",
			"source":       "src srcset sizes type media width height",
			"td":           "colspan rowspan align",
			"th":           "colspan rowspan align scope abbr",
			"time":         "datetime",
			"track":        "src kind srclang label",
			"video":        "src poster controls loop muted width height",
		}),
		Attributes:    []string{"dir", "lang", "title"},
		Drop:          []string{"datalist", "math annotation", "svg desc", "svg metadata", "svg title"}, // No reader sees their text.
		UnwrapOthers:  true,
		LinkSchemes:   []string{"http", "https", "mailto", "tel"},
		MediaSchemes:  []string{"http", "https"},
		RelativeURLs:  true,
		Classes:       []string{"language-*"},
		SetAttributes: map[string]map[string]string{"a": {"rel": "nofollow noopener ugc"}},
	}
}
