package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"

	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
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
  htmlfast parse -select article -format readable page.html
  htmlfast parse -select 'nav a' -attr href page.html
  htmlfast parse -path -context select options.html`,
	setUp: setUpParse,
}

type parseOptions struct {
	context, charset, attribute  string
	document, fragment, showPath bool
	format                       format
	selector                     *dom.Selector
	parser                       fastpath.Parser
}

func setUpParse(flags *flag.FlagSet) func(*console, []string) error {
	o := new(parseOptions)
	o.parser.MaxDepth = math.MaxInt // The parser lowers it to its ceiling.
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
	flags.Func("format", "print in this `form`: tree (the default), html, text, readable or json", func(name string) error {
		var ok bool
		o.format, ok = formats[name]
		if !ok {
			return errors.New("want tree, html, text, readable or json")
		}
		return nil
	})
	flags.Func("select", "print only the elements that match this CSS `selector`", func(css string) (err error) {
		o.selector, err = dom.Compile(css)
		if err != nil {
			return errors.New(cause(err))
		}
		return nil
	})
	flags.Func("attr", "print the value of the attribute with this `name`, a line for each element that has it", func(name string) error {
		o.attribute = name
		if name == "" {
			return errors.New("want the name of an attribute")
		}
		return nil
	})
	return o.run
}

// settle refuses flags that contradict each other, and fills in the defaults that
// depend on other flags.
func (o *parseOptions) settle() error {
	switch {
	case o.document && (o.fragment || o.context != ""):
		return errors.New("-document cannot go with -fragment or -context")
	case o.attribute != "" && o.format.print != nil:
		return errors.New("-attr cannot go with -format")
	case o.attribute != "":
		o.format = attributeFormat(o.attribute)
		if o.selector == nil {
			o.selector = dom.MustCompile("*")
		}
	case o.format.print == nil:
		o.format = formats["tree"]
	}
	return nil
}

func (o *parseOptions) run(c *console, operands []string) error {
	if err := o.settle(); err != nil {
		return err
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
		c.clearProgress()
		if len(operands) > 1 && o.format.needsHeading {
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
	markup, encoding, err := decodePadded(data, o.charset)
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
	nodes := []dom.Node{tree.Root()}
	if o.selector != nil {
		nodes = slices.Collect(tree.Root().QueryAll(o.selector))
	}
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
