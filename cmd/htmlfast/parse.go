package main

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"slices"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/simd"
)

var parseCommand = command{
	name: "parse", operands: "[FILE...]", summary: "print the tree, HTML, text or JSON of files or standard input",
	help: `Parse decodes each file, or standard input if there is none or it is "-", and
prints its tree. Input with a doctype or an html, head, body or frameset tag near
its start, or that starts with a title, is a document. Anything else is a
fragment, in a context that suits its first tag. Gzipped input is unpacked.

Examples:
  printf '<tr><td>a&amp;b' | htmlfast parse -format html
  htmlfast parse -select 'h1, h2' -format text page.html
  htmlfast parse -path -context select options.html`,
	setUp: setUpParse,
}

type parseOptions struct {
	context, charset             string
	document, fragment, showPath bool
	format                       format
	selector                     cascadia.SelectorGroup
	parser                       fastpath.Parser
}

func setUpParse(flags *flag.FlagSet) func(*console, []string) error {
	o := &parseOptions{format: formats["tree"]}
	contextFlag(flags, &o.context, "parse a fragment inside this `tag`, such as tbody or \"svg g\"")
	flags.BoolVar(&o.document, "document", false, "parse a whole document, whatever the input looks like")
	flags.BoolVar(&o.fragment, "fragment", false, "parse a fragment, whatever the input looks like")
	flags.BoolVar(&o.showPath, "path", false, "say on standard error whether the fast path or the fallback ran, and why")
	flags.BoolVar(&o.parser.DisableScripting, "disable-scripting", false, "parse the content of noscript as markup")
	flags.Func("charset", "decode from this `encoding` instead of detecting one", func(label string) error {
		if _, _, err := decode.BytesAs(nil, label); err != nil {
			return errors.New(cause(err))
		}
		o.charset = label
		return nil
	})
	flags.Func("format", "print in this `form`: tree (the default), html, text or json", func(name string) error {
		var ok bool
		if o.format, ok = formats[name]; !ok {
			return errors.New("want tree, html, text or json")
		}
		return nil
	})
	flags.Func("select", "print only the elements that match this CSS `selector`", func(css string) (err error) {
		o.selector, err = cascadia.ParseGroup(css)
		return err
	})
	return o.run
}

func (o *parseOptions) run(c *console, operands []string) error {
	if o.document && (o.fragment || o.context != "") {
		return errors.New("-document cannot go with -fragment or -context")
	}
	if len(operands) == 0 {
		operands = []string{stdinOperand}
	}
	for i := 0; i < len(operands) && !c.broken; i++ {
		c.progress(fmt.Sprintf("parsing file %d of %d", i+1, len(operands)))
		name, data, err := readOperand(operands[i], o.charset)
		if err != nil {
			c.fail(err)
			continue
		}
		nodes, err := o.nodesToPrint(c, name, data)
		if err != nil {
			c.failIn(name, err)
			continue
		}
		if c.clearProgress(); len(operands) > 1 && o.format.needsHeading {
			c.printf("==> %s <==\n", name)
		}
		for _, n := range nodes {
			o.format.print(c, name, n)
		}
		c.flush()
	}
	return nil
}

func (o *parseOptions) nodesToPrint(c *console, name string, data []byte) ([]dom.Node, error) {
	markup, encoding, err := decodeAs(data, o.charset)
	if err != nil {
		return nil, err
	}
	if lostBytes(data, markup, encoding) {
		c.remark(fmt.Sprintf("%s: bytes that are not valid %s became U+FFFD; if the encoding is another, give -charset", name, encoding))
	}
	s := source{markup: unpadded(markup), context: o.context}
	s.isPage = o.document || !o.fragment && o.context == "" && isPage(s.markup)
	tree, err := o.parse(c, name, s, encoding)
	if err != nil {
		return nil, err
	}
	nodes := slices.Collect(o.selected(tree))
	if o.format.prepare != nil && len(nodes) > 0 {
		err = o.format.prepare(tree, s, &o.parser)
	}
	return nodes, err
}

func (o *parseOptions) parse(c *console, name string, s source, encoding string) (*dom.Tree, error) {
	var fallback *fastpath.Fallback
	o.parser.OnFallback = func(f fastpath.Fallback) { fallback = &f }
	tree, err := s.parse(&o.parser)
	switch {
	case !o.showPath:
	case fallback != nil:
		c.remark(fmt.Sprintf("%s: fallback to x/net/html: %v at %s; %s, %s", name, fallback.Reason, positionIn(s.markup, fallback.Offset), s.kind(), encoding))
	case err == nil:
		c.remark(fmt.Sprintf("%s: fast path, %s kernel; %s, %s", name, simd.Kernel(), s.kind(), encoding))
	}
	return tree, err
}

// selected iterates over the elements that -select matches, or else yields the root.
func (o *parseOptions) selected(tree *dom.Tree) iter.Seq[dom.Node] {
	return func(yield func(dom.Node) bool) {
		if o.selector == nil {
			yield(tree.Root())
			return
		}
		// Selectors need linked nodes, but only compact ones know their position.
		// Both forms have the same order.
		var matches []bool
		linked := tree.HTMLNode()
		lowerNames(linked)
		for n := range linked.Descendants() {
			matches = append(matches, n.Type == html.ElementNode && o.selector.Match(n))
		}
		for n := range tree.Root().Descendants() {
			if matches[0] && !yield(n) {
				return
			}
			matches = matches[1:]
		}
	}
}

// lowerNames lets selectors, whose names cascadia puts in lower case, match
// SVG's clipPath and viewBox.
func lowerNames(root *html.Node) {
	for n := range root.Descendants() {
		if n.Namespace == "" {
			continue
		}
		n.Data = ascii.ToLower(n.Data)
		n.DataAtom = atom.Lookup([]byte(n.Data))
		for i := range n.Attr {
			n.Attr[i].Key = ascii.ToLower(n.Attr[i].Key)
		}
	}
}
