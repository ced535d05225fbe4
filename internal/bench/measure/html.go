package measure

import (
	"bytes"
	"errors"
	"io"
	"strings"

	xhtml "golang.org/x/net/html"

	"github.com/htmlfast/htmlfast/html"
	"github.com/htmlfast/htmlfast/internal/bench/corpus"
	"github.com/htmlfast/htmlfast/internal/tag"
)

// A Pair is one job, done with x/net/html and with htmlfast.
type Pair struct{ Theirs, Ours Contender }

// Next returns the two Tokenizers, each set to call only Next.
func (w Workload) Next() Pair {
	return Pair{
		w.Each("xnet-next", func(r io.Reader) error {
			z := xhtml.NewTokenizer(r)
			for z.Next() != xhtml.ErrorToken {
				continue
			}
			return unlessEOF(z.Err())
		}),
		w.Each("next", func(r io.Reader) error {
			z := html.NewTokenizer(r)
			for z.Next() != html.ErrorToken {
				continue
			}
			return unlessEOF(z.Err())
		}),
	}
}

// Tokens returns the two Tokenizers, each set to call Next and Token.
func (w Workload) Tokens() Pair {
	return Pair{
		w.Each("xnet-token", func(r io.Reader) error {
			z := xhtml.NewTokenizer(r)
			for z.Next() != xhtml.ErrorToken {
				z.Token()
			}
			return unlessEOF(z.Err())
		}),
		w.Each("token", func(r io.Reader) error {
			z := html.NewTokenizer(r)
			for z.Next() != html.ErrorToken {
				z.Token()
			}
			return unlessEOF(z.Err())
		}),
	}
}

func unlessEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// Render returns the two Render functions, each set to write the trees of all the inputs
// to a reused buffer. x/net/html has made the trees. Those that it cannot render are left out.
func (w Workload) Render() Pair {
	var out bytes.Buffer
	var trees [][]*xhtml.Node
	var sources []int
	for i, in := range w.Inputs {
		roots, err := parseWithXNet(in)
		if err == nil && renderAll(xhtml.Render, &out, roots) == nil {
			trees, sources = append(trees, roots), append(sources, i)
		}
	}
	contender := func(name string, render func(io.Writer, *xhtml.Node) error) Contender {
		return Contender{name, func() {
			for i, roots := range trees {
				if err := renderAll(render, &out, roots); err != nil {
					w.OnError(w.Inputs[sources[i]], err)
				}
			}
		}}
	}
	return Pair{contender("xnet-render", xhtml.Render), contender("render", html.Render)}
}

func parseWithXNet(in corpus.Input) ([]*xhtml.Node, error) {
	if in.Context != "" {
		return xhtml.ParseFragment(strings.NewReader(in.HTML), tag.ContextNode(in.Context))
	}
	root, err := xhtml.Parse(strings.NewReader(in.HTML))
	return []*xhtml.Node{root}, err
}

func renderAll(render func(io.Writer, *xhtml.Node) error, out *bytes.Buffer, roots []*xhtml.Node) error {
	out.Reset()
	for _, root := range roots {
		if err := render(out, root); err != nil {
			return err
		}
	}
	return nil
}
