package measure

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// The names of the contenders that Parsers returns, in its order.
const (
	XNet    = "xnet"
	DropIn  = "dropin"
	Compact = "compact"
)

// Parsers returns x/net/html, the drop-in functions and a reused Parser, each
// set to parse all the inputs. An input that fails to parse goes to onError.
func Parsers(inputs []corpus.Input, onError func(corpus.Input, error)) []Contender {
	w := Workload{inputs, onError}
	return []Contender{
		w.Linked(XNet, html.Parse, html.ParseFragment),
		w.Linked(DropIn, fastpath.Parse, fastpath.ParseFragment),
		Trees(w, new(fastpath.Parser), nil),
	}
}

// A Workload is the inputs that a contender parses in one run.
type Workload struct {
	Inputs  []corpus.Input
	OnError func(corpus.Input, error)
}

// Each returns a contender that calls use with a reader of each input.
func (w Workload) Each(name string, use func(io.Reader) error) Contender {
	var reader plainReader
	return Contender{name, func() {
		for i := range w.Inputs {
			reader.source.Reset(w.Inputs[i].HTML)
			if err := use(&reader); err != nil {
				w.OnError(w.Inputs[i], err)
			}
		}
	}}
}

// A plainReader has only the method Read, as an HTTP body does.
type plainReader struct{ source strings.Reader }

func (r *plainReader) Read(p []byte) (int, error) { return r.source.Read(p) }

// Linked returns a contender that calls functions in the form of x/net/html's.
func (w Workload) Linked(name string, document func(io.Reader) (*html.Node, error), fragment func(io.Reader, *html.Node) ([]*html.Node, error)) Contender {
	contexts := make([]*html.Node, len(w.Inputs))
	for i, in := range w.Inputs {
		contexts[i] = tag.ContextNode(in.Context)
	}
	var reader plainReader
	return Contender{name, func() {
		for i := range w.Inputs {
			var err error
			in := &w.Inputs[i]
			reader.source.Reset(in.HTML)
			if in.Context == "" {
				_, err = document(&reader)
			} else {
				_, err = fragment(&reader, contexts[i])
			}
			if err != nil {
				w.OnError(*in, err)
			}
		}
	}}
}

// A TreeParser is a fastpath.Parser of any version.
type TreeParser[Tree any] interface {
	Document(markup string) (Tree, error)
	Fragment(markup, context string) (Tree, error)
}

// Trees returns a contender that builds compact trees with p, and gives each to
// use unless that is nil.
func Trees[Tree any](w Workload, p TreeParser[Tree], use func(Tree)) Contender {
	return Contender{Compact, func() {
		for i := range w.Inputs {
			var tree Tree
			var err error
			in := &w.Inputs[i]
			if in.Context == "" {
				tree, err = p.Document(in.HTML)
			} else {
				tree, err = p.Fragment(in.HTML, in.Context)
			}
			if err != nil {
				w.OnError(*in, err)
			} else if use != nil {
				use(tree)
			}
		}
	}}
}
