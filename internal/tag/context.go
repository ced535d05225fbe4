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
