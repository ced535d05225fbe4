package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/choose"
	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/output"
	"github.com/htmlfast/htmlfast/decode"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/sanitize"
)

var parseCommand = command{
	name: "parse", operands: "[PATH...]", summary: "print the tree, HTML, text or records of files, folders or standard input",
	help: `Parse reads each file, or standard input if there is none or it is "-", and
prints its tree. A folder gives its pages, saved pages and mails at any depth.
Gzipped input is unpacked, and of MHTML or a mail the HTML is read. Input with
a doctype or an html, head, body or frameset tag near its start, or that starts
with a title, is a document. Anything else is a fragment, in a context that suits
its first tag.

Examples:
  printf '<tr><td>a&amp;b' | htmlfast parse -format html
  htmlfast parse -remove 'nav, footer' -format visible page.html
  htmlfast parse -base https://example.com/ -select a -attr href page.html
  htmlfast parse -select li -field name=a -field link=a@href -field price=b menu.html
  htmlfast parse -sanitize user-content -format html message.eml
  htmlfast parse -remove script -format source page.html > clean.html
  htmlfast parse -field title=title site/`,
	setUp: setUpParse,
}

type parseOptions struct {
	reader           input.Reader
	disableScripting bool
	showPath         bool

	choice    choose.Choice
	mustMatch bool
	base      string
	sanitizer *sanitize.Sanitizer

	fields []choose.Field
	format output.Format

	warnings []string // about the command line
}

func setUpParse(flags *flag.FlagSet) func(*console, []string) error {
	o := new(parseOptions)
	o.declareReading(flags)
	o.declareChoosing(flags)
	o.declarePrinting(flags)
	return o.run
}

// checked declares a flag whose function's errors may come from the library.
func checked(flags *flag.FlagSet, name, usage string, set func(string) error) {
	flags.Func(name, usage, func(value string) error {
		if err := set(value); err != nil {
			return errors.New(cause(err))
		}
		return nil
	})
}

func (o *parseOptions) declareReading(flags *flag.FlagSet) {
	r := &o.reader
	r.MaxBytes = input.DefaultMaxBytes
	contextFlag(flags, &r.Context, "parse a fragment inside this `tag`, such as tbody or \"svg g\"")
	flags.BoolVar(&r.Document, "document", false, "parse a whole document, whatever the input looks like")
	flags.BoolVar(&r.Fragment, "fragment", false, "parse a fragment, whatever the input looks like")
	flags.BoolVar(&r.XHTML, "xhtml", false, "read XHTML, in which <title/> is closed and CDATA is text, whatever the input looks like")
	flags.BoolVar(&o.showPath, "path", false, "say on standard error whether the fast path or the fallback ran, and why")
	flags.BoolVar(&o.disableScripting, "disable-scripting", false, "parse the content of noscript as markup")
	checked(flags, "charset", "decode from this `encoding` instead of detecting one", func(label string) error {
		r.Charset = label
		_, _, err := decode.BytesAs(nil, label)
		return err
	})
	checked(flags, "max-bytes", "refuse a file of more than this `size`, such as 500000 or 10M (default 256M)", func(size string) (err error) {
		r.MaxBytes, err = parseSize(size)
		return err
	})
}

func (o *parseOptions) declareChoosing(flags *flag.FlagSet) {
	c := &o.choice
	checked(flags, "select", "print only the elements that match this CSS `selector`", func(css string) (err error) {
		if c.Select != nil {
			o.warn("only the last -select counts; join selectors with a comma, or use -field for several values of each match")
		}
		c.Select, err = dom.Compile(css)
		return err
	})
	checked(flags, "remove", "drop the elements that match this CSS `selector` before anything is selected; repeatable", func(css string) error {
		s, err := dom.Compile(css)
		c.Remove = append(c.Remove, s.IntoTemplates())
		return err
	})
	flags.BoolVar(&c.First, "first", false, "print only the first match in each file")
	flags.BoolVar(&o.mustMatch, "must-match", false, "exit with status 1 if nothing matches in a file")
	checked(flags, "sanitize", "keep only what this `policy` allows: user-content, browser, or a JSON file", func(policy string) (err error) {
		o.sanitizer, err = sanitizerFor(policy)
		return err
	})
	checked(flags, "base", "make links absolute, for a page at this `URL`", func(address string) error {
		o.base = address
		return choose.CheckBase(address)
	})
}

func (o *parseOptions) declarePrinting(flags *flag.FlagSet) {
	checked(flags, "format", "print in this `form`: "+output.FormatNames+" (default tree)", func(name string) error {
		var ok bool
		o.format, ok = output.Formats[name]
		if !ok {
			return errors.New("want " + output.FormatNames)
		}
		return nil
	})
	checked(flags, "attr", "print the value of the attribute with this `name`, a line for each element that has it", func(name string) error {
		const advice = "; for several attributes use -field, as in -field link=@href -field title=@title"
		if o.choice.Attribute != "" {
			o.warn("only the last -attr counts" + advice)
		}
		if strings.Contains(name, ",") {
			o.warn(fmt.Sprintf("-attr takes %q for one name", name) + advice)
		}
		o.choice.Attribute = name
		if name == "" {
			return errors.New("want the name of an attribute")
		}
		return nil
	})
	checked(flags, "field", "print a JSON object for each match, with a field `NAME=CSS` for text or NAME=CSS@ATTR for an attribute; repeatable", func(text string) error {
		f, err := choose.ParseField(text)
		if err == nil && o.hasField(f.Name) {
			return fmt.Errorf("there is a field %q already", f.Name)
		}
		o.fields = append(o.fields, f)
		return err
	})
}

func (o *parseOptions) warn(message string) {
	if !slices.Contains(o.warnings, message) {
		o.warnings = append(o.warnings, message)
	}
}

func (o *parseOptions) hasField(name string) bool {
	return slices.ContainsFunc(o.fields, func(f choose.Field) bool { return f.Name == name })
}

// settle refuses flags that contradict each other, and chooses the format.
func (o *parseOptions) settle(hasSeveralFiles bool) error {
	hasFormat, hasAttribute, hasFields := o.format.Print != nil || o.format.WritesBack, o.choice.Attribute != "", len(o.fields) > 0
	switch chooses := o.choice.Select != nil || hasAttribute; {
	case o.reader.Document && (o.reader.Fragment || o.reader.Context != ""):
		return errors.New("-document cannot go with -fragment or -context")
	case hasAttribute && hasFormat:
		return errors.New("-attr cannot go with -format")
	case hasFields && (hasAttribute || hasFormat):
		return errors.New("-field cannot go with -attr or -format")
	case o.format.WritesBack && o.choice.Select != nil:
		return errors.New("-format source writes the whole file; for the elements of -select, use -format html")
	case o.format.WritesBack && o.sanitizer != nil:
		return errors.New("-sanitize writes all markup anew, so it cannot go with -format source; use -format html")
	case o.choice.First && !chooses:
		return errors.New("-first needs -select or -attr")
	case o.mustMatch && !chooses && !hasFields:
		return errors.New("-must-match needs -select, -attr or -field")
	case hasSeveralFiles && o.hasField(output.FileField):
		return fmt.Errorf("with several inputs, the field %q names the file: call yours something else", output.FileField)
	case hasAttribute:
		o.format = output.Attribute(o.choice.Attribute)
	case hasFields:
		o.format = output.Records(o.fields)
	case !hasFormat:
		o.format = output.Formats["tree"]
	}
	return nil
}
