package main

import (
	"encoding/json"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
)

// A format prints a document node or a selected element.
type format struct {
	print        func(c *console, file string, n dom.Node)
	needsHeading bool // among several files, each gets a line with its name

	// prepare, if set, edits a tree after the selection and before the printing.
	prepare func(*dom.Tree, source, *fastpath.Parser) error
}

var formats = map[string]format{
	"tree": {print: func(c *console, _ string, n dom.Node) { printTree(c, n, 0) }, needsHeading: true},
	"html": {print: printHTML, prepare: restoreForHTML},
	"text": {print: func(c *console, _ string, n dom.Node) { c.printf("%s\n", n.Text()) }},
	"json": {print: printJSON},

	"readable": {print: func(c *console, _ string, n dom.Node) { c.printf("%s\n", n.InnerText()) }},
}

var lineEnds = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")

// attributeFormat prints the value of an attribute, if the element has it. Line
// ends become spaces, so that no part of a value can pass for another value.
func attributeFormat(name string) format {
	return format{print: func(c *console, _ string, n dom.Node) {
		if value, ok := n.Attr(name); ok {
			c.printf("%s\n", lineEnds.Replace(value))
		}
	}}
}

// printTree prints a line for each node. All text is quoted, so that none can
// pass for a line of the tree or reach the terminal as a control sequence.
func printTree(c *console, n dom.Node, depth int) {
	if n.Type() != html.DocumentNode {
		c.printf("%s%s\n", indentation(depth), treeLine(n))
		depth++
	}
	for child := range n.Children() {
		printTree(c, child, depth)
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
		line.WriteString("<!DOCTYPE " + visible(n.Data()))
	default:
		line.WriteString("<" + visible(qualified(n.Namespace(), n.Name())))
	}
	for a := range n.Attrs() {
		line.WriteString(" " + visible(qualified(a.Namespace, a.Key)) + "=" + strconv.Quote(a.Val))
	}
	return line.String() + ">"
}

func qualified(namespace, name string) string {
	if namespace == "" {
		return name
	}
	return namespace + ":" + name
}

// visible escapes a name as strconv.Quote does.
func visible(name string) string {
	quoted := strconv.Quote(name)
	return quoted[1 : len(quoted)-1]
}

type jsonNode struct {
	File       string          `json:"file,omitempty"`
	Type       string          `json:"type"`
	Name       string          `json:"name,omitempty"`
	Namespace  string          `json:"namespace,omitempty"`
	Data       *string         `json:"data,omitempty"`
	Attributes []jsonAttribute `json:"attributes,omitempty"`
	Position   jsonPosition    `json:"position,omitzero"`
	Children   []*jsonNode     `json:"children,omitempty"`
}

type jsonAttribute struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

type jsonPosition struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

var jsonTypes = map[html.NodeType]string{
	html.DocumentNode: "document", html.DoctypeNode: "doctype",
	html.ElementNode: "element", html.TextNode: "text", html.CommentNode: "comment",
}

func printJSON(c *console, file string, n dom.Node) {
	root := toJSON(n)
	root.File = file
	line, err := json.Marshal(root)
	if err != nil {
		c.failIn(file, err)
		return
	}
	c.printf("%s\n", line)
}

func toJSON(n dom.Node) *jsonNode {
	out := &jsonNode{Type: jsonTypes[n.Type()], Namespace: n.Namespace()}
	if n.Type() == html.TextNode || n.Type() == html.CommentNode {
		out.Data = new(n.Data())
	} else {
		out.Name = n.Data()
	}
	for a := range n.Attrs() {
		out.Attributes = append(out.Attributes, jsonAttribute{qualified(a.Namespace, a.Key), a.Val})
	}
	out.Position.Offset, _ = n.Offset()
	out.Position.Line, out.Position.Column, _ = n.Position()
	for child := range n.Children() {
		out.Children = append(out.Children, toJSON(child))
	}
	return out
}
