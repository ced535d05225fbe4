package charref

import (
	"hash/maphash"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/net/html"
)

type known struct {
	text string
	Reference
}

// The cache holds only real references. It has room for all 2,125 that end in
// ';', so it never evicts one, and a search always ends at an empty slot.
var (
	cache [4096]atomic.Pointer[known]
	seed  = maphash.MakeSeed()
)

// terminated takes '&', a name and ';'. It allocates only the first time that the
// process sees a real name.
func terminated(s string) Reference {
	for i := maphash.String(seed, s); ; i++ {
		slot := &cache[i%uint64(len(cache))]
		switch k := slot.Load(); {
		case k == nil:
			r := resolve(s)
			if r.Length != 0 {
				// If another goroutine takes the slot first, a later call tries again.
				slot.CompareAndSwap(nil, &known{strings.Clone(s), r})
			}
			return r
		case k.text == s:
			return k.Reference
		}
	}
}

// A resolver asks x/net/html what a reference means. html.UnescapeString would
// allocate for each question; a Tokenizer on an input that never ends does not.
type resolver struct {
	tokenizer *html.Tokenizer
	question  string
}

var resolvers sync.Pool

// Read gives the question, and a tag that ends its text. The Tokenizer has used up
// its buffer by then, which is far longer than any name.
func (r *resolver) Read(p []byte) (int, error) {
	n := copy(p, r.question)
	r.question = ""
	return n + copy(p[n:], "<i>"), nil
}

func resolve(s string) Reference {
	r, ok := resolvers.Get().(*resolver)
	if !ok {
		r = new(resolver)
		r.tokenizer = html.NewTokenizer(r)
	}
	defer resolvers.Put(r)
	r.question = s
	r.tokenizer.Next()
	defer r.tokenizer.Next()

	// A name stands for one or two characters. No match, or a match of only a
	// prefix, leaves at least three: one, a letter and the ';'.
	text := r.tokenizer.Text()
	first, n := utf8.DecodeRune(text)
	second, m := utf8.DecodeRune(text[n:])
	switch len(text) {
	case n:
		return Reference{First: first, Length: len(s)}
	case n + m:
		return Reference{First: first, Second: second, Length: len(s)}
	}
	return Reference{}
}
