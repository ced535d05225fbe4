package input

import (
	"fmt"
	"iter"
	"regexp"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// XMLWarning returns a warning if HTML's rules have given s another tree than XML's would, and
// its author seems to have meant XML. Otherwise it returns "". root is that of the tree of s.
func (s Source) XMLWarning(root dom.Node) string {
	warning := s.otherXMLWarning()
	if warning == "" && s.WasXHTML {
		warning = s.nestingWarning(root)
	}
	if warning == "" {
		warning = s.swallowWarning(root)
	}
	return warning
}

var htmlNamespace = regexp.MustCompile(`(?i)html|svg|mathml|\A\z`)

// otherXMLWarning goes by the outermost element.
func (s Source) otherXMLWarning() string {
	tokens := html.NewTokenizer(strings.NewReader(s.Markup))
	for kind := tokens.Next(); kind != html.StartTagToken && kind != html.SelfClosingTagToken; kind = tokens.Next() {
		if kind == html.ErrorToken {
			return ""
		}
	}
	outermost := tokens.Token()
	isOther := outermost.Data == "rss" || outermost.Data == "feed" || outermost.Data == "rdf:rdf" || outermost.Data == "opml" ||
		outermost.DataAtom == 0 && xmlStart.MatchString(s.Markup)
	for _, a := range outermost.Attr {
		isOther = isOther || a.Key == "xmlns" && outermost.Data != "html" && !htmlNamespace.MatchString(a.Val)
	}
	if !isOther {
		return ""
	}
	return fmt.Sprintf("<%.40s> is XML but not XHTML, and HTML's rules may misread it: a link element, for one, loses its text", outermost.Data)
}

// nestingWarning compares the parent that each start tag has in XML with that of its element.
// It passes over html, head and body, and over implied elements such as a tbody.
func (s Source) nestingWarning(root dom.Node) string {
	type openElement struct {
		name string
		node dom.Node
	}
	var open []openElement
	next, stop := iter.Pull(root.Descendants())
	defer stop()
	tokens := html.NewTokenizer(strings.NewReader(s.Markup))
	for end := 0; ; {
		kind, start := tokens.Next(), end
		raw := s.Markup[start : start+len(tokens.Raw())]
		end += len(raw)
		nameBytes, _ := tokens.TagName()
		name, isTag := string(nameBytes), kind == html.StartTagToken || kind == html.SelfClosingTagToken
		isTextInTable := kind == html.TextToken && len(open) > 0 && tag.Exact(open[len(open)-1].name).HoldsOnlyTableParts() &&
			strings.Trim(html.UnescapeString(raw), ascii.Whitespace) != ""
		switch {
		case kind == html.ErrorToken:
			return ""
		case isTextInTable:
			return nestedOtherwise("text", s.Markup[:start])
		case isOutermost(name):
		case kind == html.EndTagToken && len(open) > 0 && open[len(open)-1].name == name:
			open = open[:len(open)-1]
		case isTag:
			n, hasPositions := nodeFrom(next, start)
			if !hasPositions {
				return ""
			}
			parent := dom.Node{}
			if len(open) > 0 {
				parent = open[len(open)-1].node
			}
			if offset, _ := n.Offset(); n.Type() != html.ElementNode || offset != start || writtenParent(n) != parent {
				return nestedOtherwise(fmt.Sprintf("<%.40s>", name), s.Markup[:start])
			}
			if kind == html.StartTagToken && (n.Namespace() != "" || !tag.Exact(name).Is(tag.Void)) {
				open = append(open, openElement{name, n})
			}
		}
	}
}

func isOutermost(name string) bool { return name == "html" || name == "head" || name == "body" }

// nodeFrom returns the next node that starts at an offset or later, or else the zero Node.
// It reports false if it saw nodes, and none had a position, as in a tree from the fallback.
func nodeFrom(next func() (dom.Node, bool), offset int) (n dom.Node, hasPositions bool) {
	sawNodes := false
	for n, ok := next(); ok; n, ok = next() {
		start, hasPosition := n.Offset()
		if hasPosition && start >= offset {
			return n, true
		}
		sawNodes, hasPositions = true, hasPositions || hasPosition
	}
	return dom.Node{}, hasPositions || !sawNodes
}

// writtenParent returns the nearest ancestor that nestingWarning does not pass over, or the zero Node.
func writtenParent(n dom.Node) dom.Node {
	for parent, ok := n.Parent(); ok; parent, ok = parent.Parent() {
		if _, isWritten := parent.Offset(); isWritten && !isOutermost(parent.Name()) {
			return parent
		}
	}
	return dom.Node{}
}

func nestedOtherwise(what, before string) string {
	return fmt.Sprintf("HTML's rules nest the %s on line %d differently from XML's", what, 1+strings.Count(before, "\n"))
}

var (
	holdsText    = dom.MustCompile("script, style, title, textarea, iframe, noscript, noembed, noframes, xmp")
	hidesContent = dom.MustCompile("template, video, audio, canvas, object")
	canSwallow   = dom.MustCompile(holdsText.String() + ", " + hidesContent.String())
)

// swallowWarning returns a warning if a tag such as <script/> has made text of the markup
// after it, or one such as <video/> has hidden it.
func (s Source) swallowWarning(root dom.Node) string {
	lastEndTag := map[string]int{}
	for n := range root.QueryAll(canSwallow) {
		content, _ := n.FirstChild()
		start, hasPosition := n.Offset()
		end, hasContent := content.Offset()
		if !hasContent || !hasPosition || n.Namespace() != "" || end < start || !isSelfClosed(s.Markup[start:end]) {
			continue
		}
		text, became := strings.Trim(content.Data(), ascii.Whitespace), "text"
		hasSwallowed := strings.Contains(text, "<") || text != "" && !strings.Contains(s.Markup[end:], "<")
		if n.Matches(hidesContent) {
			if _, ok := lastEndTag[n.Name()]; !ok {
				lastEndTag[n.Name()] = strings.LastIndex(ascii.ToLower(s.Markup), "</"+n.Name())
			}
			_, hasMore := content.NextSibling()
			hasSwallowed, became = lastEndTag[n.Name()] < start && (text != "" || hasMore), "content"
		}
		if hasSwallowed {
			line, _, _ := n.Position()
			return fmt.Sprintf("in HTML, <%s/> on line %d does not close the element, so what follows became its %s; if this is XHTML, give -xhtml", n.Name(), line, became)
		}
	}
	return ""
}

// isSelfClosed reports whether some markup is a tag such as <p/>, but for a line break after it.
func isSelfClosed(markup string) bool {
	markup = strings.TrimRight(markup, "\r\n")
	return strings.HasSuffix(markup, "/>") && html.NewTokenizer(strings.NewReader(markup)).Next() == html.SelfClosingTagToken
}
