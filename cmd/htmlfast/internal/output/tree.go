package output

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
)

// printTree prints a line for each node. All text is quoted, so that none can
// pass for a line of the tree or reach the terminal as a control sequence.
func printTree(out *bufio.Writer, n dom.Node, depth int) {
	if n.Type() != html.DocumentNode {
		printLine(out, indentation(depth)+treeLine(n))
		depth++
	}
	for child := range n.Children() {
		printTree(out, child, depth)
	}
}

// maxIndented is the depth past which a number stands for further indentation,
// so that the output of a deep tree is not quadratic in its size.
const maxIndented = 1024

var blanks = strings.Repeat("  ", maxIndented)

func indentation(depth int) string {
	if depth > maxIndented {
		return blanks + "(depth " + strconv.Itoa(depth) + ") "
	}
	return blanks[:2*depth]
}

func treeLine(n dom.Node) string {
	var line strings.Builder
	switch n.Type() {
	case html.TextNode:
		return strconv.Quote(n.Data())
	case html.CommentNode:
		return "<!-- " + strconv.Quote(n.Data()) + " -->"
	case html.DoctypeNode:
		line.WriteString("<!DOCTYPE " + escaped(n.Data()))
	default:
		line.WriteString("<" + escaped(qualified(n.Namespace(), n.Name())))
	}
	for a := range n.Attrs() {
		line.WriteString(" " + escaped(qualified(a.Namespace, a.Key)) + "=" + strconv.Quote(a.Val))
	}
	return line.String() + ">"
}

func qualified(namespace, name string) string {
	if namespace == "" {
		return name
	}
	return namespace + ":" + name
}

// escaped escapes a name as strconv.Quote does.
func escaped(name string) string {
	quoted := strconv.Quote(name)
	return quoted[1 : len(quoted)-1]
}
