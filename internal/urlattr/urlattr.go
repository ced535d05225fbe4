// Package urlattr is the one table of which attributes hold URLs, and knows where the URLs
// stand in their values. Packages links and sanitize share it.
// https://html.spec.whatwg.org/multipage/indices.html#attributes-3
package urlattr

import (
	"slices"
	"strings"
)

// A Kind says how an attribute holds URLs, and what they are for. The zero Kind holds none.
type Kind struct {
	Syntax Syntax
	Use    Use
}

// A Syntax is the form of a value.
type Syntax uint8

// The forms.
const (
	None     Syntax = iota
	Single          // one URL, which may be empty
	NonEmpty        // one URL, or none if the value is blank
	List            // URLs with whitespace between them
	Srcset          // image candidates, each a URL and its descriptors
	Refresh         // a time and a URL, but only in a meta whose http-equiv is "refresh"
)

// A Use is what a browser does with a URL.
type Use uint8

// The uses.
const (
	Link     Use = iota // it goes there, or sends something there, if the user asks
	Image               // it shows a picture, which runs no script
	Media               // it plays sound, video or captions
	Frame               // it shows a page in a frame
	Resource            // it loads a script, a style sheet, a part of a drawing or the like
)

type row struct {
	elements []string
	Kind
}

func on(elements string, syntax Syntax, use Use) row {
	return row{strings.Fields(elements), Kind{syntax, use}}
}

// The table has the obsolete attributes that browsers have followed, too.
var (
	href = []row{on("a area base", Single, Link), on("link", NonEmpty, Resource)}
	src  = []row{
		on("img input", NonEmpty, Image), on("audio source track video bgsound", NonEmpty, Media),
		on("frame iframe", NonEmpty, Frame), on("embed script", NonEmpty, Resource),
	}
	others = map[string][]row{
		"action":         {on("form", NonEmpty, Link)},
		"attributionsrc": {on("a area img script", List, Link)},
		"dynsrc":         {on("img", NonEmpty, Media)},
		"background":     {on("body table tbody td tfoot th thead tr col colgroup", NonEmpty, Image)},
		"cite":           {on("blockquote del ins q", Single, Link)},
		"codebase":       {on("applet object", NonEmpty, Resource)},
		"data":           {on("object", NonEmpty, Resource)},
		"formaction":     {on("button input", NonEmpty, Link)},
		"imagesrcset":    {on("link", Srcset, Image)},
		"longdesc":       {on("frame iframe img", NonEmpty, Link)},
		"lowsrc":         {on("img", NonEmpty, Image)},
		"manifest":       {on("html", NonEmpty, Resource)},
		"content":        {on("meta", Refresh, Link)},
		"ping":           {on("a area", List, Link)},
		"poster":         {on("video", NonEmpty, Image)},
		"srcset":         {on("img source", Srcset, Image)},
	}
)

// Of returns the kind of an attribute of an element in the namespace "", "svg" or "math".
// The names are as a tree has them.
func Of(namespace, element, attribute string) Kind {
	var rows []row
	switch {
	case namespace != "":
		return ofForeign(namespace, element, attribute)
	case attribute == "href":
		rows = href
	case attribute == "src":
		rows = src
	case attribute != "class": // That is the commonest by far, and is spared the map.
		rows = others[attribute]
	}
	for i := range rows {
		if slices.Contains(rows[i].elements, element) {
			return rows[i].Kind
		}
	}
	return Kind{}
}

// OfName returns the kind that an attribute has on some HTML element, for a caller that would
// rather check too much. It leaves out content, which is seldom a URL.
func OfName(attribute string) Kind {
	switch rows := others[attribute]; {
	case attribute == "href", attribute == "xlink:href":
		return href[0].Kind
	case attribute == "src":
		return src[1].Kind
	case len(rows) == 0, attribute == "content":
		return Kind{}
	default:
		return rows[0].Kind
	}
}

func ofForeign(namespace, element, attribute string) Kind {
	switch {
	case attribute == "ping" && element == "a":
		return Kind{List, Link}
	case attribute != "href" && attribute != "xlink:href":
		return Kind{}
	case namespace == "math" || element == "a":
		return Kind{Single, Link}
	case element == "image" || element == "feImage":
		return Kind{NonEmpty, Image}
	}
	return Kind{NonEmpty, Resource}
}
