package tag

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// SplitContext takes the name of a context, such as "div" or "svg g", apart.
func SplitContext(name string) (ns Namespace, local string) {
	if prefix, local, found := strings.Cut(name, " "); found {
		if ns, _ := ParseNamespace(ascii.ToLower(prefix)); ns != InHTML {
			return ns, local
		}
	}
	return InHTML, name
}

// ContextNode returns a new element for the name of a context.
func ContextNode(name string) *html.Node {
	ns, local := SplitContext(name)
	local = ascii.ToLower(local)
	if ns == InSVG && local == Foreignobject.Name() {
		local = ForeignObject.Name()
	}
	return &html.Node{Type: html.ElementNode, Namespace: ns.String(), Data: local, DataAtom: atom.Lookup([]byte(local))}
}

// ContextFor names the context in which markup keeps its first element.
func ContextFor(markup string) string {
	switch id := First(markup); {
	case id == Col:
		return "colgroup"
	case id == Tr:
		return "tbody"
	case id.Is(Cell):
		return "tr"
	case id.Is(TablePart):
		return "table"
	}
	return "div"
}

// First returns the first start tag in markup outside comments, or Unknown.
func First(markup string) ID {
	for rest := markup; rest != ""; {
		if rest[0] == '<' {
			rest = rest[1:]
		} else {
			_, rest, _ = strings.Cut(rest, "<")
		}
		if strings.HasPrefix(rest, "!--") {
			_, rest, _ = strings.Cut(rest, "-->")
		} else if rest != "" && ascii.IsLetter(rest[0]) {
			end := 1
			for end < len(rest) && !ascii.EndsTagName(rest[end]) {
				end++
			}
			return Fold(rest[:end])
		}
	}
	return Unknown
}
