package output

import (
	"encoding/json"

	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/html"
)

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

func printJSON(p *Printer, n dom.Node) error {
	root := toJSON(n)
	root.File = p.File
	return json.NewEncoder(p.Out).Encode(root)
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
