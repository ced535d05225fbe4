package sanitize

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/htmlfast/htmlfast/fastpath"
	"github.com/htmlfast/htmlfast/internal/pooled"
	"github.com/htmlfast/htmlfast/simd"
)

// A Sanitizer applies one policy. It never changes, and is safe for concurrent use.
type Sanitizer struct {
	elements elementRules
	values   valueRules
	maxBytes int
}

// Options are what may vary from call to call. The zero Options do nothing.
type Options struct {
	// RewriteURL gets each URL of an attribute that the policy allows, and returns what is to be
	// checked in its place, or "" to remove it. Use it to make URLs absolute with package links,
	// or to send pictures through a proxy.
	RewriteURL func(element, attribute, url string) string

	// OnRemove is told of each element that is dropped or unwrapped, and of each attribute that goes
	// in whole or in part. It is not told of comments, nor of what is in a dropped element.
	OnRemove func(Removal)
}

// A Removal is something that the output lacks. Its strings are a stranger's, so escape them to show them.
type Removal struct {
	Element string

	// These are empty if it is the element that has gone.
	Attribute, Value string
}

// New returns a Sanitizer for a copy of p. It refuses a policy that is unsafe or contradicts itself,
// with an error that names the entry.
func New(p Policy) (*Sanitizer, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	return &Sanitizer{newElementRules(&p), newValueRules(&p), p.MaxBytes}, nil
}

var userContent = sync.OnceValues(func() (*Sanitizer, error) { return New(UserContent()) })

// HTML is [Sanitizer.HTML] with the policy [UserContent].
func HTML(markup string) (string, error) {
	s, err := userContent()
	if err != nil {
		return "", err
	}
	return s.HTML(markup, nil)
}

// The limits. Those on clones and on the output are far above what real pages need.
const (
	defaultMaxBytes = 16 << 20
	maxInputDepth   = 1 << 16
	maxOutputDepth  = 200 // Browsers stop nesting at 512, and the page around the output needs some.

	freeClones, bytesPerClone = 12 << 10, 2
	freeOutput, outputPerByte = 32 << 10, 8
)

var errNoSanitizer = errors.New("sanitize: the Sanitizer is nil")

// HTML returns what the policy keeps of markup, which is parsed as the content of a div. Bytes
// that are not UTF-8 become U+FFFD. o may be nil.
//
// With an error there is no output. It matches [fastpath.ErrTooLarge] if the input or the output is
// longer than the policy's MaxBytes, or if the output before its escapes would be over 8 times the
// input plus 32 KiB. Other errors are those of the parser, with a lower budget for copies of
// unclosed formatting; docs/sanitizing.md lists them.
func (s *Sanitizer) HTML(markup string, o *Options) (string, error) {
	if s == nil {
		return "", errNoSanitizer
	}
	maxBytes, size := cmp.Or(s.maxBytes, defaultMaxBytes), len(markup)
	if size <= maxBytes && simd.UTF8Prefix(markup) < size {
		markup = strings.ToValidUTF8(markup, "\uFFFD")
	}
	parser := pooled.Borrow(pooled.Options{
		MaxBytes: maxBytes, MaxDepth: maxInputDepth, MaxClones: freeClones + size/bytesPerClone,
		LendsText: o == nil, // A hook may keep what it gets.
	})
	defer parser.GiveBack()
	tree, err := parser.Tree(markup, "div")
	if err != nil {
		return "", fmt.Errorf("sanitize: %w", err)
	}
	limit := int(min(freeOutput+outputPerByte*int64(size), int64(maxBytes)))
	output, ok := s.walk(tree, o, limit)
	if ok {
		limit = maxBytes
	}
	if !ok || len(output) > limit {
		return "", outputError(limit)
	}
	return output, nil
}

// An outputError is fastpath.ErrTooLarge for output that is past the limit which it holds.
type outputError int

func (e outputError) Error() string {
	return fmt.Sprintf("sanitize: the output would be longer than %d bytes", int(e))
}

func (outputError) Unwrap() error { return fastpath.ErrTooLarge }

// cleanText replaces what a parser would not read back: NULs, and bytes that are not UTF-8.
func cleanText(s string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(s, "\uFFFD"), "\x00", "\uFFFD")
}
