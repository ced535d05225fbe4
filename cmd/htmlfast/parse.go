package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/choose"
	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/input"
	"github.com/htmlfast/htmlfast/cmd/htmlfast/internal/output"
	"github.com/htmlfast/htmlfast/dom"
	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/markup"
	"github.com/htmlfast/htmlfast/simd"
)

func (o *parseOptions) run(c *console, operands []string) error {
	if len(operands) == 0 {
		operands = []string{input.Stdin}
	}
	hasSeveralFiles := len(operands) > 1 || input.IsFolder(operands[0])
	if err := o.settle(hasSeveralFiles); err != nil {
		return err
	}
	for _, message := range o.warnings {
		c.remark("htmlfast parse: " + message)
	}
	inOrder(c, input.Files(operands), func() func(string, *transcript) {
		return o.newFileParser(hasSeveralFiles).do
	})
	return nil
}

// A fileParser does all the work for one file at a time, and keeps its memory for the next.
type fileParser struct {
	*parseOptions
	reader  input.Reader
	parser  fastpath.Parser
	printer output.Printer
}

func (o *parseOptions) newFileParser(hasSeveralFiles bool) *fileParser {
	return &fileParser{
		parseOptions: o, reader: o.reader,
		// The parser lowers both limits to its ceilings. The reader has the limit on the size.
		parser:  fastpath.Parser{DisableScripting: o.disableScripting, MaxDepth: math.MaxInt, MaxBytes: math.MaxInt},
		printer: output.Printer{Out: bufio.NewWriterSize(nil, chunkSize), IsOneOfSeveral: hasSeveralFiles},
	}
}

func (f *fileParser) do(path string, t *transcript) {
	f.printer.File = input.NameOf(path)
	f.printer.Out.Reset(t)
	f.reader.Warn = func(message string) { t.remark(f.printer.File + ": " + message) }
	err := f.readAndPrint(path)
	_ = f.printer.Out.Flush() // A transcript takes everything.
	if _, isTooLarge := errors.AsType[*input.TooLargeError](err); isTooLarge {
		err = fmt.Errorf("%w; -max-bytes sets another", err)
	}
	if err != nil {
		t.fail(f.printer.File, err)
	}
}

const largeFile = 8 << 20

// collectSooner keeps the heap from growing to twice what is in use, unless the user has set GOGC.
// It costs little time, because a tree has no pointers for the collector to follow.
var collectSooner = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
	}
})

func (f *fileParser) readAndPrint(path string) error {
	source, err := f.reader.Source(path)
	if err != nil {
		return err
	}
	if len(source.Markup) >= largeFile {
		collectSooner()
	}
	tree, err := f.parse(source)
	if err != nil {
		return err
	}
	if warning := source.XMLWarning(tree.Root()); warning != "" {
		f.reader.Warn(warning)
	}
	if source.WasXHTML && f.format.ShowsSource {
		f.reader.Warn("this XHTML is written as HTML, which an XML parser may refuse")
	}
	f.printer.Links = choose.NewLinks(f.base, tree) // A base element counts even if it is removed.
	f.printer.Doctype, f.printer.Sanitized = markup.FirstDoctype(source.Markup), ""
	if f.format.WritesBack {
		return f.writeBack(tree, source)
	}
	if f.sanitizer != nil {
		if tree, err = f.sanitized(tree); err != nil {
			return err
		}
	}
	return f.print(tree, source)
}

// sanitized returns the tree of the sanitized markup. The other edits come first, so that
// the selectors of -remove see every attribute, and what is checked is what is printed.
func (f *fileParser) sanitized(tree *dom.Tree) (*dom.Tree, error) {
	edited, err := f.editedSource(tree)
	f.printer.Links = nil
	if err == nil {
		f.printer.Sanitized, err = f.sanitizer.HTML(edited, nil)
	}
	if err != nil {
		return nil, err
	}
	return f.parser.Fragment(f.printer.Sanitized, "div")
}

func (f *fileParser) parse(s input.Source) (*dom.Tree, error) {
	var fallback *fastpath.Fallback
	f.parser.OnFallback = func(why fastpath.Fallback) { fallback = &why }
	tree, err := s.Parse(&f.parser)
	switch {
	case !f.showPath:
	case fallback != nil:
		f.reader.Warn(fmt.Sprintf("fallback to x/net/html: %v at %s; %s", fallback.Reason, positionIn(s.Markup, fallback.Offset), s.Describe()))
	case err == nil:
		f.reader.Warn(fmt.Sprintf("fast path, %s kernel; %s", simd.Kernel(), s.Describe()))
	}
	return tree, err
}

// editedSource returns the markup of a tree with -remove and -base done.
func (f *fileParser) editedSource(tree *dom.Tree) (string, error) {
	e := tree.Edit()
	f.choice.RemoveFrom(e, tree.Root())
	f.printer.Links.Rewrite(e, tree.Root())
	return e.Source()
}

// writeBack prints the file with only the edits changed.
func (f *fileParser) writeBack(tree *dom.Tree, s input.Source) error {
	text, err := f.editedSource(tree)
	if err != nil {
		return err
	}
	_, _ = f.printer.Out.Write(f.reader.InOriginalForm(s, text))
	return nil
}

// edit returns the tree in which to select, and the one to show. Selectors see the links as the
// page has them. If nothing is selected, one tree serves for both.
func (f *fileParser) edit(tree *dom.Tree, s input.Source) (searched, shown *dom.Tree, err error) {
	showsLinks, selects := f.printer.Links != nil && f.format.ShowsAttributes, f.choice.Select != nil
	if f.sanitizer == nil && (len(f.choice.Remove) > 0 || f.format.ShowsSource || showsLinks && !selects) {
		e := tree.Edit()
		f.choice.RemoveFrom(e, tree.Root())
		if f.format.ShowsSource {
			output.RestoreComments(e, tree.Root(), s.Markup, f.disableScripting)
		}
		if showsLinks && !selects {
			f.printer.Links.Rewrite(e, tree.Root())
		}
		tree, err = e.Tree()
	}
	if err != nil || !showsLinks || !selects {
		return tree, tree, err
	}
	e := tree.Edit()
	f.printer.Links.Rewrite(e, tree.Root())
	shown, err = e.Tree()
	return tree, shown, err
}

var errNoMatch = errors.New("nothing matches")

func (f *fileParser) print(tree *dom.Tree, s input.Source) error {
	tree, shown, err := f.edit(tree, s)
	if err != nil {
		return err
	}
	if f.printer.IsOneOfSeveral && f.format.NeedsHeading {
		_, _ = fmt.Fprintf(f.printer.Out, "==> %s <==\n", f.printer.File)
	}
	matches, matched := f.choice.Matches(tree.Root()), false
	if shown != tree {
		matches = choose.Counterparts(matches, tree, shown)
	}
	for n := range matches {
		if err := f.format.Print(&f.printer, n); err != nil {
			return err
		}
		matched = true
	}
	if f.mustMatch && (!matched || f.choice.Select == nil && f.hasOnlyEmptyFields(tree.Root())) {
		return errNoMatch
	}
	return nil
}

// hasOnlyEmptyFields reports whether there are fields, and none has a value for n.
func (f *fileParser) hasOnlyEmptyFields(n dom.Node) bool {
	return len(f.fields) > 0 && !slices.ContainsFunc(f.fields, func(field choose.Field) bool {
		_, ok := field.Value(n, nil)
		return ok
	})
}
