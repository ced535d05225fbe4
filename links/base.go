package links

import (
	"fmt"
	"strings"

	whatwg "github.com/nlnwa/whatwg-url/url"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// The time that package whatwg takes grows with the square of a URL's length, and each relative
// link repeats its base. These limits keep a page's cost linear.
const (
	longestUnusual     = 4 << 10 // of a URL that the quick path declines, and of a base with its query
	longestBase        = 2 << 10 // without its query
	longestUnusualBase = 256     // of one that a base element gives, if its scheme is not http or https
)

// A Base makes the URLs of one page absolute. It never changes, and is safe for concurrent use.
// A nil or zero Base takes only absolute URLs.
type Base struct {
	page *Base // for the page's own address, if a base element has replaced that

	// These are starts of the base URL. The first three are set only for http and https.
	scheme    string // with its colon
	origin    string // up to the path
	directory string // up to the path's last segment
	withPath  string // up to the query
	withQuery string // up to the fragment

	parsed *whatwg.Url // set only for other schemes
}

var baseElement = dom.MustCompile("base[href]")

// NewBase returns the Base of the page at pageURL, whose tree is t. As in a browser, the first base
// element that has an href counts. t may be nil. It is an error if pageURL is no absolute URL
// that a path can be relative to.
// https://html.spec.whatwg.org/multipage/semantics.html#frozen-base-url
func NewBase(pageURL string, t *dom.Tree) (*Base, error) {
	href, ok := new(Base).Resolve(pageURL)
	if !ok || !strings.HasPrefix(href[urlattr.SchemeLength(href):], ":/") {
		return nil, fmt.Errorf("links: %.100q is not an absolute URL such as https://example.com/page", pageURL)
	}
	page := newBase(href, longestBase)
	if t == nil {
		return page, nil
	}
	for n := range t.Root().QueryAll(baseElement) {
		if n.Namespace() != "" {
			continue
		}
		declared, _ := n.Attr("href")
		href, ok := page.Resolve(declared)
		if scheme := urlattr.Scheme(href); ok && scheme != "data" && scheme != "javascript" {
			base := newBase(href, longestUnusualBase)
			base.page = page
			return base, nil
		}
		if !ok && len(declared) > longestUnusual { // A browser may well take it.
			return &Base{page: page}, nil
		}
		break
	}
	return page, nil
}

// newBase takes an absolute URL in its standard form, and the limit on its length if that is not
// one of http or https.
func newBase(href string, longest int) *Base {
	b := new(Base)
	b.withQuery, _, _ = strings.Cut(href, "#")
	b.withPath, _, _ = strings.Cut(b.withQuery, "?")
	switch scheme := urlattr.Scheme(href); {
	case (scheme == "http" || scheme == "https") && len(b.withPath) <= longestBase:
		host := len(scheme) + len("://")
		b.scheme, b.origin = href[:len(scheme)+1], href[:host+strings.IndexByte(href[host:], '/')]
		b.directory = href[:strings.LastIndexByte(b.withPath, '/')+1]
	case len(b.withQuery) <= longest:
		if parsed, err := whatwg.Parse(b.withQuery); err == nil {
			parsed.SearchParams() // Otherwise the first Resolve would store these, and race with others.
			b.parsed = parsed
		}
	}
	return b
}

// Resolve returns a URL of the page as an absolute one, in the form that the URL standard gives
// it: what a browser's href property has. A query is encoded as UTF-8.
//
// It returns url as it is, and false, if that is no valid URL or is past a limit. URLs of http and
// https with a plain host, those relative to one, and those such as mailto: and data: may have any
// length. Any other may have 4 KiB. A relative URL also fails if its base is longer than 2 KiB;
// docs/links.md has the details.
func (b *Base) Resolve(url string) (string, bool) {
	if b == nil {
		b = new(Base)
	}
	if resolved, ok := b.resolveQuickly(url); ok {
		return resolved, true
	}
	if len(url) <= longestUnusual {
		if resolved, ok := b.resolveFully(url); ok {
			return resolved, true
		}
	}
	return url, false
}

func (b *Base) resolveFully(url string) (string, bool) {
	parse, url := whatwg.Parse, urlattr.Clean(url)
	if b.parsed != nil {
		parse = b.parsed.Parse
	}
	// Under http and https the quick path declines only a URL that is past a limit, or one that
	// has a host and so needs no more of the base than its scheme.
	if rest, isRelative := b.relativePart(url); isRelative && b.scheme != "" {
		if !startsWithHost(rest) {
			return "", false
		}
		url = b.scheme + rest
	}
	resolved, err := parse(url)
	if err != nil {
		return "", false
	}
	return resolved.Href(false), true
}

// Absolute returns the URL of a Link as it must be written to mean the same wherever the page is
// shown, so it suits [Rewrite]. That is what [Base.Resolve] gives, with two exceptions. A base element's
// own URL counts from the page. And "#id" in SVG, outside a link, names a shape in the same page and stays.
func (b *Base) Absolute(l Link) string {
	switch name, namespace := l.Node.Name(), l.Node.Namespace(); {
	case namespace == "svg" && name != "a" && strings.HasPrefix(urlattr.Trim(l.URL), "#"):
		return l.URL
	case namespace == "" && name == "base" && b != nil && b.page != nil:
		b = b.page
	}
	url, _ := b.Resolve(l.URL)
	return url
}
