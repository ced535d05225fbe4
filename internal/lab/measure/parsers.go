package measure

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/lab/corpus"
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
	contexts := make([]*html.Node, len(inputs))
	for i, in := range inputs {
		contexts[i] = tag.ContextNode(in.Context)
	}
	var reader strings.Reader
	linked := func(document func(io.Reader) (*html.Node, error), fragment func(io.Reader, *html.Node) ([]*html.Node, error)) func() {
		return func() {
			for i := range inputs {
				var err error
				if reader.Reset(inputs[i].HTML); inputs[i].Context == "" {
					_, err = document(&reader)
				} else {
					_, err = fragment(&reader, contexts[i])
				}
				if err != nil {
					onError(inputs[i], err)
				}
			}
		}
	}
	var p fastpath.Parser
	compact := func() {
		for i := range inputs {
			var err error
			if in := &inputs[i]; in.Context == "" {
				_, err = p.Document(in.HTML)
			} else {
				_, err = p.Fragment(in.HTML, in.Context)
			}
			if err != nil {
				onError(inputs[i], err)
			}
		}
	}
	return []Contender{
		{XNet, linked(html.Parse, html.ParseFragment)},
		{DropIn, linked(fastpath.Parse, fastpath.ParseFragment)},
		{Compact, compact},
	}
}
