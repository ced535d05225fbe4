package syntax_test

import (
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/dom/internal/selector/syntax"
)

var badSelectors = []struct {
	source   string
	offset   int
	expected string
}{
	{``, 0, "a selector"},
	{` `, 1, "a selector"},
	{`div >`, 5, "a selector"},
	{`> p`, 0, "a selector"},
	{`a,,b`, 2, "a selector"},
	{`a > > b`, 4, "a selector"},
	{`a)`, 1, "a combinator"},
	{`[a]b`, 3, "a combinator"},
	{`.2col`, 1, "a class name"},
	{`p#`, 2, "an id"},
	{`svg|a`, 3, "no namespace is declared"},
	{`*|`, 2, "an element name"},
	{`p[`, 2, "an attribute name"},
	{`[a b]`, 3, "an operator"},
	{`[a=1]`, 3, "a quoted string"},
	{"[a='b\nc']", 5, "a closing quote"},
	{`[a=b c]`, 5, `the flag "i"`},
	{`[a='b'.]`, 6, `"]"`},
	{`p:`, 2, "the name of a pseudo-class"},
	{`p:frist-child`, 1, "a known pseudo-class"},
	{`p:not`, 1, "a known pseudo-class"},
	{`p:root()`, 1, "a known pseudo-class"},
	{`p::bfore`, 1, "a known pseudo-element"},
	{`p::before b`, 10, "after a pseudo-element"},
	{`p::before:root`, 9, "after a pseudo-element"},
	{`:not(::before)`, 5, "no pseudo-element"},
	{`::part()`, 7, "an argument"},
	{`:not()`, 5, "a selector"},
	{`:has(a, :x)`, 8, "a known pseudo-class"},
	{`:nth-child(x)`, 11, "a position"},
	{`:nth-child(+ n)`, 11, "a position"},
	{`:nth-child(2n+)`, 14, "an integer"},
	{`:nth-child(1.5)`, 12, `")"`},
	{`:nth-child(1 in p)`, 13, `"of"`},
	{`:nth-of-type(1 of p)`, 15, `")"`},
	{`:lang()`, 6, "a language"},
	{`:contains(a b)`, 12, `")"`},
	{`:matches(a**)`, 9, "invalid nested repetition"},
	{`:is(p, :matches(*))`, 16, "a regular expression"},
	{`:is(p, :valid)`, 7, "no form validation"},
	{strings.Repeat("a", syntax.MaxLength+1), syntax.MaxLength, "at most 131072 bytes"},
	{strings.Repeat(":not(", syntax.MaxNesting+1) + "p", 5 * (syntax.MaxNesting + 1), "at most 1024 levels"},
	{strings.Repeat(":is(", 10_000) + "p", 4 * (syntax.MaxNesting + 1), "at most 1024 levels"},
	{":matches(" + strings.Repeat(".{1000}", 300) + ")", 9, "may expand to"},
}

func TestErrorsSayWhereAndWhat(t *testing.T) {
	for _, c := range badSelectors {
		if _, err := syntax.Parse(c.source); err == nil || err.Offset != c.offset || !strings.Contains(err.Expected, c.expected) {
			t.Errorf("%.40q: got %+v, want %q at %d", c.source, err, c.expected, c.offset)
		}
	}
}

func TestPositions(t *testing.T) {
	for source, want := range map[string][2]int32{
		"3": {0, 3}, "+3": {0, 3}, "-3": {0, -3}, "ODD": {2, 1}, " even ": {2, 0}, "n": {1, 0}, "+N": {1, 0}, "-n": {-1, 0},
		"2n+1": {2, 1}, "2n + 1": {2, 1}, "2n +1": {2, 1}, "2n-1": {2, -1}, "2n- 1": {2, -1}, "2n -1": {2, -1},
		"-n-10": {-1, -10}, "-2n+05": {-2, 5}, `2\6e/**/+/**/1`: {2, 1}, "+/**/n": {1, 0},
	} {
		list, err := syntax.Parse(":nth-child(" + source + ")")
		if err != nil {
			t.Errorf("%q: %+v", source, err)
		} else if nth := list[0][0].Nth; [2]int32{nth.A, nth.B} != want {
			t.Errorf("%q: got %+v, want %v", source, nth, want)
		}
	}
}

func TestEscapes(t *testing.T) {
	for source, want := range map[string]string{
		`.a\:b`: "a:b", `.\31 0`: "10", ".\\31\r\n0": "10", `.\0000310`: "10", `.\é`: "é", `.--`: "--", `.a\`: "a\ufffd",
		`.\0`: "\ufffd", `.\d800`: "\ufffd", `.\110000`: "\ufffd", ".\x00": "\ufffd", `#1`: "1", `./**/a/*`: "a",
		`[a='b\'"']`: `b'"`, "[a='b\\\r\nc']": "bc", `[a="b`: "b", `[a="b\`: "b", `[a="/**/"]`: "/**/",
	} {
		list, err := syntax.Parse(source)
		if err != nil {
			t.Errorf("%q: %+v", source, err)
		} else if got := list[0][0].Attribute.Value; got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

// size counts the tests of a formula.
func size(list syntax.List) (n int) {
	for _, c := range list {
		for _, t := range c {
			n += 1 + size(t.List) + size(syntax.List{t.Arg})
		}
	}
	return n
}

func FuzzParse(f *testing.F) {
	for _, c := range badSelectors {
		f.Add(c.source[:min(len(c.source), 100)])
	}
	f.Add(`a.b#c > *|d[e="f" i]:nth-child(2n+1 of :is(g, h ~ i)):has(+ j), k/**/:not([l#=^m$]):contains('n')::before`)
	f.Fuzz(func(t *testing.T, source string) {
		list, err := syntax.Parse(source)
		if err != nil {
			if err.Offset < 0 || err.Offset > len(source) || err.Expected == "" || err.Found == "" {
				t.Fatalf("%q: %+v", source, err)
			}
			return
		}
		if len(list) == 0 || size(list) > 2*len(source) {
			t.Fatalf("%q gives %d tests in %d compounds", source, size(list), len(list))
		}
		if _, err := syntax.Parse("p, " + source); err != nil && len(source) < syntax.MaxLength-3 {
			t.Fatalf("%q is valid, but not at the end of a list: %+v", source, err)
		}
	})
}
