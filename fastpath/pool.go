package fastpath

import (
	"sync"

	"github.com/htmlfast/htmlfast/fastpath/internal/builder"
	"github.com/htmlfast/htmlfast/internal/pooled"
	"github.com/htmlfast/htmlfast/internal/store"
)

// A pooledParser is a Parser that serves one call of a function after another.
type pooledParser struct{ Parser }

var pool = sync.Pool{New: func() any {
	return &pooledParser{Parser{builder: new(builder.Builder), pooled: true}}
}}

// maxPooled is the most memory that an idle Parser in the pool may hold.
const maxPooled = 4 << 20

func init() { pooled.Borrow = func(o pooled.Options) pooled.Parser { return borrow(o) } }

func borrow(o pooled.Options) *pooledParser {
	p := pool.Get().(*pooledParser) //nolint:errcheck // The pool holds nothing else.
	p.DisableScripting, p.MaxBytes, p.MaxDepth = o.DisableScripting, o.MaxBytes, o.MaxDepth
	p.maxClones, p.lendsText = o.MaxClones, o.LendsText
	return p
}

func (p *pooledParser) Tree(markup, context string) (*store.Tree, error) {
	if context == "" {
		return p.document(markup)
	}
	return p.fragment(markup, context)
}

func (p *pooledParser) Trace(markup, context string) *store.Trace {
	ctx := builder.DocumentContext
	if context != "" {
		var err error
		if ctx, err = builder.ContextOfName(context); err != nil {
			return nil
		}
	}
	return p.builder.Trace(markup, p.options(ctx))
}

// GiveBack keeps p for another call, unless a large or a hostile input has made it large.
func (p *pooledParser) GiveBack() {
	if b := p.builder; b.Footprint()+cap(p.input) <= maxPooled {
		b.Forget()
		pool.Put(p)
	}
}
