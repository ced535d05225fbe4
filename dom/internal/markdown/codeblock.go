package markdown

import (
	"bytes"
	"strings"

	"github.com/htmlfast/htmlfast/dom/internal/layout"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A codeBlock collects the text of a pre.
type codeBlock struct {
	text     []byte
	language string
}

// noteLanguage looks for a class such as "language-go" on a pre, or on a code element at its start.
func (b *codeBlock) noteLanguage(t *store.Tree, i uint32) {
	if id := t.Nodes[i].Tag; b.language != "" || roles[id] != code && roles[id] != preformatted || !layout.IsBlank(string(b.text[:min(len(b.text), 32)])) {
		return
	}
	classes, _ := attribute(t, i, "class")
	for class := range strings.FieldsSeq(classes[:min(len(classes), 1<<10)]) {
		for _, prefix := range [...]string{"language-", "lang-"} {
			if name, ok := strings.CutPrefix(class, prefix); ok && b.language == "" && !strings.ContainsAny(name, "`\\&") {
				b.language = strings.Clone(name)
			}
		}
	}
}

// endLine takes the edge of a block inside the pre.
func (b *codeBlock) endLine() {
	if len(b.text) > 0 && b.text[len(b.text)-1] != '\n' {
		b.text = append(b.text, '\n')
	}
}

func (c *converter) endCodeBlock() {
	c.leaf = noRole
	c.line.clear()
	c.code.endLine()
	text := c.code.text
	if bytes.IndexByte(text, '\r') >= 0 { // It would end a line that has no prefix.
		text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	fence := "```"
	if bytes.Contains(text, []byte(fence)) {
		fence = strings.Repeat("`", longestRun(text)+1)
	}
	c.startBlock(true)
	c.out = append(append(c.out, fence...), c.code.language...)
	for line := range bytes.Lines(text) {
		if len(line) == len("\n") {
			c.newBlankLine(c.prefix)
		} else {
			c.newLine(c.prefix)
		}
		c.out = append(c.out, line[:len(line)-1]...)
	}
	c.newLine(c.prefix)
	c.out = append(c.out, fence...)
}
